import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { ordersOf } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import {
  button,
  dialog,
  fill,
  goTo,
  joinStore,
  manage,
  region,
  setUpPrinter,
  signIn,
  tap,
  tile,
} from './steps.ts';

const PIN = '4321';

async function setUpCafe(page) {
  await page.getByLabel('Country').selectOption({ label: 'United States' });
  await page.getByLabel('Cash rounding').selectOption({ label: 'To the nearest $0.05' });
  await fill(page, {
    'Tax rate (%)': '8.25',
    'Owner’s name': 'Owner',
    'PIN (4 to 8 digits)': PIN,
    'PIN again': PIN,
  });
  await tap(page, 'Open the till', 'I have written it down');

  await manage(page, 'Options');
  await tap(page, 'New option group');
  await fill(dialog(page), {
    Name: 'Milk',
    'Choose at least (0 if optional)': '1',
    Choice: 'Whole milk',
  });
  await tap(page, 'Add a choice');
  await dialog(page).getByLabel('Choice', { exact: true }).last().fill('Oat milk');
  await dialog(page).getByLabel('Extra price').last().fill('0.70');
  await tap(page, 'Save');

  await manage(page, 'Items');
  await tap(page, 'New item');
  await fill(dialog(page), { Name: 'Latte', Price: '4.50' });
  await tap(page, 'Add a size or variant', 'Milk');
  await dialog(page).getByLabel('Variant', { exact: true }).first().fill('Small');
  await dialog(page).getByLabel('Variant', { exact: true }).last().fill('Large');
  await dialog(page).getByLabel('Price', { exact: true }).last().fill('5.50');
  await tap(page, 'Save');
}

function ordersInServerFile(root) {
  const db = new Sqlite(join(root, 'server', 'server.db'), { readonly: true });
  const rows = db.prepare('select data from orders').all();
  db.close();
  return rows.map((row) => JSON.parse(row.data));
}

test('a sale made with the server down prints, and reaches everyone exactly once', async ({
  shop,
}) => {
  const { pairingCode } = shop.serverCommand('init', '--name', 'Harbour Café', '--currency', 'USD');
  const server = await shop.startServer();
  const printer = await shop.startPrinter();

  const firstRun = await shop.openTill('counter');
  await joinStore(firstRun.page, server.url, pairingCode);
  await setUpCafe(firstRun.page);
  await setUpPrinter(firstRun.page, printer.port);
  await expect(button(firstRun.page, 'Synced')).toBeVisible();

  const other = await shop.openTill('terrace');
  await joinStore(other.page, server.url, shop.serverCommand('pair').pairingCode);
  await signIn(other.page, 'Owner', PIN);
  await expect(tile(other.page, 'Latte')).toBeVisible();

  await server.stop();
  await firstRun.kill();
  const { page, run } = await shop.openTill('counter');
  await signIn(page, 'Owner', PIN);

  await tile(page, 'Latte').click();
  await tap(dialog(page), /^Large/, /^Oat milk/, 'Add · $6.20');
  await tap(page, 'Discount', '1', '0', 'Apply discount');
  // 6.20 less 10% is 5.58; 8.25% tax is 0.46; 6.04 rounds to 6.05 in cash.
  await tap(page, 'Charge $6.04', '$10.00');
  await expect(region(page, 'Finished sale')).toContainText('Change due $3.95');

  await expect.poll(() => printer.jobs).toHaveLength(1);
  const [receipt] = printer.jobs;
  const printed = receipt.lines.map((line) => line.trim().replace(/ +/g, ' '));
  expect(printed).toEqual(
    expect.arrayContaining([
      '1 x Latte, Large 6.20',
      'Oat milk (+0.70)',
      'Discount 10% -0.62',
      'Sales tax 8.25% 0.46',
      'Total USD 6.04',
      'Cash rounding 0.01',
      'Change 3.95',
    ]),
  );
  expect(receipt).toMatchObject({ pulses: 1, cuts: 1 });

  await goTo(page, 'Kitchen');
  await tap(page, 'Confirm', 'Start', 'Mark ready');
  await expect(region(page, 'Ready')).toContainText('Large · Oat milk');
  // The shift that the sale opened, the sale, and three moves.
  await expect(button(page, 'Working with 1 other till · 5 waiting')).toBeVisible();

  await shop.startServer(server.port);
  const afterBackOff = { timeout: 60_000 };
  await expect(button(page, 'Synced')).toBeVisible(afterBackOff);
  await expect(button(other.page, 'Synced')).toBeVisible(afterBackOff);
  await goTo(other.page, 'Orders');
  await expect(other.page.getByText('1 order · $6.04')).toBeVisible();
  await expect(
    other.page.getByRole('list', { name: 'Timeline' }).getByRole('listitem'),
  ).toContainText(['Received · Owner', 'Confirmed · Owner', 'Preparing · Owner', 'Ready · Owner']);

  const onServer = ordersInServerFile(shop.root);
  expect(onServer).toMatchObject([
    { number: 'A-0001', discountMinor: 62, taxMinor: 46, totalMinor: 604, flags: [] },
  ]);
  await expect.poll(() => ordersOf(other.run)).toEqual(onServer);
  await expect.poll(() => ordersOf(run)).toEqual(onServer);
  expect(printer.jobs).toHaveLength(1);
});
