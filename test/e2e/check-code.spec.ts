import { addItem, closeShift, sell, setUpStore } from '../support/cafe.ts';
import { editFile } from '../checking/edits.ts';
import { expect, test } from './fixtures.ts';
import { button, dialog, fill, manage, tap } from './steps.ts';

test('an owner verifies a Z report’s code, and is told of an edited sale', async ({ shop }) => {
  const { page, run } = await shop.openTill('till');
  await setUpStore(run);
  await run('shifts.open', { floatMinor: 0 });
  await sell(run, await addItem(run, 'Wine', 2000));
  const { shift } = await closeShift(run, 2000);
  const head = await run('shifts.head', { shiftId: shift.id });

  await tap(page, 'Cash');
  await page.getByRole('button', { name: /Z report/ }).click();
  await expect(dialog(page)).toContainText(`Check code: ${head}`);
  await page.keyboard.press('Escape');

  await manage(page, 'Backups');
  await tap(page, 'Check a Z report');
  await fill(page, { 'Check code': head });
  await button(dialog(page), 'Check the books').click();
  await expect(page.getByText(`The check code ${head} matches`)).toBeVisible();

  editFile(
    `${shop.root}/till/till.db`,
    `update orders set data = replace(data, 'Minor":2000', 'Minor":200')`,
  );
  await tap(page, 'Check the books');
  await expect(page.getByText(/-0001 differs from the log in: lines/)).toBeVisible();
});
