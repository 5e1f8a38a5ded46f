import { join } from 'node:path';
import { pay, setUpStore } from '../support/cafe.ts';
import { BIN, commandsOf, startListening } from '../support/processes.ts';
import { processClock } from '../support/wrong-clock.ts';
import { expect, test } from './fixtures.ts';
import { dialog, tap } from './steps.ts';

test('a till with a wrong clock asks for the date, and a manager corrects the answer', async ({
  shop,
  page,
}) => {
  const clock = processClock(shop.root);
  clock.setTo('2001-01-01T09:00:00Z');
  const args = [BIN, 'till', '--no-open', '--data', join(shop.root, 'till')];
  const till = await startListening(args, { env: { ...process.env, ...clock.env } });
  const run = commandsOf(till.url);
  const nextYear = new Date().getFullYear() + 1;
  try {
    await page.setViewportSize({ width: 1024, height: 768 });
    await page.goto(till.url);
    await expect(page.getByRole('heading', { name: 'What is today’s date?' })).toBeVisible();
    await expect(page.getByRole('button', { name: 'That is right' })).toHaveCount(0);
    clock.setOffBy(0);
    await setUpStore(run, { autoLockMinutes: 0 });

    // The page runs on the same computer, so its clock jumps too.
    await page.clock.setSystemTime(Date.now() + 400 * 86_400_000);
    clock.setOffBy(400 * 86_400_000);
    await run('clock.status');
    await expect(dialog(page)).toContainText('may have been changed');
    await tap(dialog(page), 'Close');
    await tap(page, 'Check the date');
    await page.getByLabel('Today’s date', { exact: true }).fill(`${nextYear}-07-01`);
    await page.getByLabel('Time', { exact: true }).fill('09:30');
    await tap(page, 'Use this date');
    await expect(page.getByRole('button', { name: 'Check the date' })).toHaveCount(0);
    await run('cart.addCustom', { name: 'Gift', priceMinor: 5000 });
    await pay(run);

    await tap(page, 'Manage', 'This till');
    await expect(page.getByRole('heading', { name: `July 1, ${nextYear}` })).toBeVisible();
    await tap(page, 'Change the date');
    await page
      .getByLabel('Today’s date', { exact: true })
      .fill(new Date().toISOString().slice(0, 10));
    await page.getByLabel('Time', { exact: true }).fill('12:00');
    await tap(page, 'Use this date', 'Reports');
    await expect(page.getByText('may be missing from these figures: 1, for $50.00')).toBeVisible();
  } finally {
    await till.kill();
  }
});
