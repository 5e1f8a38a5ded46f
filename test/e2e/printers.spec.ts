import { setUpStore } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { dialog, fill, manage, tap } from './steps.ts';

test('a printer’s dialog shows only the latest mistake, and why a test page waits', async ({
  shop,
}) => {
  const { page, run } = await shop.openTill('till');
  const printer = await shop.startPrinter();
  await setUpStore(run);
  await manage(page, 'Printers');
  await tap(page, 'New printer', 'Print a test page');
  await expect(dialog(page).getByRole('alert')).toHaveText(['Name must be filled in.']);
  await fill(dialog(page), { Name: 'Counter' });
  await tap(dialog(page), 'Save');
  await expect(dialog(page).getByRole('alert')).toHaveText(['Printer address must be filled in.']);

  printer.state = 'noPaper';
  await fill(dialog(page), { 'Printer address': `127.000.000.001:${printer.port}` });
  await tap(dialog(page), 'Print a test page');
  await expect(dialog(page).getByLabel('Printer address')).toHaveValue('127.0.0.1');
  await expect(dialog(page).getByLabel('Port', { exact: true })).toHaveValue(String(printer.port));
  await expect(dialog(page).getByText('It is out of paper.')).toBeInViewport();

  printer.state = 'ready';
  await expect.poll(() => printer.jobs.at(0)?.text).toContain('Test page');
  await expect(dialog(page).getByText('It is out of paper.')).toBeHidden();
});
