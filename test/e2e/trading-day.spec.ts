// One day in a Danish café, entirely on screen and with the server down.
import { tillBackupsOf } from '../../src-main/backups/folder-notes.ts';
import { openServerContext } from '../../src-server/open-database.ts';
import { latestShifts, reportOn } from '../../src-store/shifts/shifts.ts';
import { expect, test } from './fixtures.ts';
import {
  button,
  choose,
  dialog,
  fill,
  goTo,
  manage,
  press,
  region,
  scan,
  sellItems,
  setUpPrinter,
  signIn,
  submit,
  tap,
  tile,
} from './steps.ts';

const OWNER_PIN = '4321';
const MANAGER_PIN = '2222';
const pinTwice = (pin) => ({ 'PIN (4 to 8 digits)': pin, 'PIN again': pin });

/** The drawer in øre, kept here by hand from what the cashier takes and gives. */
const DRAWER = {
  float: 500_00,
  // Three coffees and 1.234 kg of cheese at 129.00 come to 255.19, which is 255.00 in cash.
  firstSale: 300_00 - 45_00,
  // Half of a 211.20 tab is 105.60; with a 10.00 tip that is 115.50 in cash.
  halfOfTab: 200_00 - 84_50,
  // Flowers at 85.25 and a 20.00 card, less 10%, are 94.72 or 94.50 in cash.
  flowers: 94_50,
  // One bag of beans at its offer price.
  beans: 75_00,
  refundedCoffee: -32_00,
  paidIn: 100_00,
  paidOut: -42_50,
};
const EXPECTED_MINOR = Object.values(DRAWER).reduce((total, amount) => total + amount);

async function add(page, section, action, values, prepare) {
  await manage(page, section);
  await tap(page, action);
  await prepare?.(dialog(page));
  await submit(page, values);
}

function withRules(checks, selects = {}) {
  return async (form) => {
    await press(form.getByText('Weight, stock and other rules'));
    for (const label of checks) await press(form.getByLabel(label));
    await choose(form, selects);
  };
}

async function approve(page, name, pin) {
  await choose(page, { 'Approved by': name });
  await submit(page, { PIN: pin }, 'Approve');
}

async function setUpStore(page, run) {
  await tap(page, /^Set up my store/);
  await choose(page, { Country: 'Denmark' });
  await fill(page, {
    'Store name': 'Havnens Kaffebar',
    'Owner’s name': 'Owner',
    ...pinTwice(OWNER_PIN),
  });
  await tap(page, 'Open the till', 'I have written it down');

  await manage(page, 'Features');
  await press(page.getByLabel('Labels from a scale'));
  await press(page.getByLabel('Service charges'));
  await tap(page, 'Save');
  await expect(page.getByText('Saved.')).toBeVisible();

  await manage(page, 'Store');
  await press(page.getByText('Scale labels'));
  await choose(page, { 'Ready-made layout': 'Swedish' });
  await fill(page, { 'Tax number': 'DK12345678', 'Delivery fee': '29' });
  await tap(page, 'Save');
  await expect.poll(async () => (await run('app.status')).settings.taxNumber).toBe('DK12345678');

  await add(page, 'Items', 'New item', { Name: 'Coffee', Price: '32', Barcodes: '4006381333931' });
  await add(page, 'Items', 'New item', { Name: 'Sandwich', Price: '64,00' });
  await add(
    page,
    'Items',
    'New item',
    { Name: 'Cheese', Price: '129', Barcodes: '880601' },
    withRules([], { Sold: 'By the kilogram' }),
  );
  await add(
    page,
    'Items',
    'New item',
    { Name: 'Flowers', Price: '0' },
    withRules(['Ask for the price']),
  );
  await add(
    page,
    'Items',
    'New item',
    { Name: 'Beans', Price: '89', 'Offer price': '75' },
    withRules(['Track stock', 'Goes to the kitchen']),
  );
  await add(page, 'Discounts', 'New discount', {
    Name: 'Neighbour',
    Percentage: '10',
    Code: 'NABO',
  });
  await add(
    page,
    'Service charges',
    'New service charge',
    { Name: 'Service', Percentage: '10' },
    (form) => choose(form, { Added: 'To dine-in orders' }),
  );
  await add(page, 'Payment methods', 'New payment method', { Name: 'Bank transfer' });
  await add(page, 'Staff', 'New staff member', { Name: 'Cashier', ...pinTwice('1111') });
  await add(
    page,
    'Staff',
    'New staff member',
    { Name: 'Shift manager', ...pinTwice(MANAGER_PIN) },
    (form) => choose(form, { Role: 'Manager' }),
  );
  await manage(page, 'Stock');
  await tap(page, /^Beans/);
  await submit(page, { 'How much came in?': '1' });
}

async function sellScannedGoods(page) {
  await page.keyboard.type('3*', { delay: 150 });
  await scan(page, '4006381333931');
  await scan(page, '2388060112344');
  await tap(page, 'Charge 255,19 kr.', '300,00 kr.');
  await expect(region(page, 'Finished sale')).toContainText('Change due 45,00 kr.');
}

async function openTab(page) {
  await sellItems(page, 'Sandwich', 'Sandwich', 'Sandwich');
  await tap(page, 'Dine in', 'Details');
  await submit(page, { 'Tab name': 'Rowing club', Table: '4' });
  await tap(page, 'Pay later');
  await expect(region(page, 'Finished sale')).toContainText('To pay later 211,20 kr.');
}

async function parkThenSellFlowers(page) {
  await sellItems(page, 'Beans');
  await tap(page, 'Park');
  await sellItems(page, 'Flowers');
  await submit(page, { Price: '85,25' }, 'Add');
  await tap(page, 'Custom item');
  await submit(page, { Name: 'Greeting card', Price: '20' }, 'Add');
  await scan(page, 'NABO');
  await tap(page, 'Charge 94,72 kr.', 'Exact', /^Open orders/);
  await tap(dialog(page), /^Beans/);
  await tap(page, 'Charge 75,00 kr.', 'Exact');
  await expect(tile(page, 'Beans')).toContainText('None in stock');
}

async function settleTab(page) {
  await tap(page, /^Open orders/, /^Rowing club · Table 4/);
  await tap(region(page, 'Current order'), /Sandwich/);
  await fill(page, { Reason: 'Rung up twice' });
  await tap(page, 'Void');
  await approve(page, 'Shift manager', MANAGER_PIN);
  await sellItems(page, 'Coffee', 'Coffee');

  await tap(page, 'Charge 211,20 kr.', 'Split', 'Take this part', 'Tip');
  await submit(page, { Tip: '10' }, 'Add tip');
  await tap(page, '200,00 kr.');
  await expect(region(page, 'Payment')).toContainText('Change due 84,50 kr.');
  await tap(page, 'Card');
  await fill(page, { Reference: 'OK 7731' });
  await tap(page, 'Record payment');
  await expect(region(page, 'Finished sale')).toContainText('Card 105,60 kr.');
}

async function deliverAtAChangedPrice(page) {
  await sellItems(page, 'Sandwich');
  await tap(region(page, 'Current order'), /Sandwich/);
  await tap(page, 'Change price', '5', '0', 'Save');
  await approve(page, 'Shift manager', MANAGER_PIN);
  await tap(page, 'Done', 'Add customer', 'New customer');
  await submit(page, {
    Name: 'Boatyard',
    Phone: '20 12 34 56',
    Address: 'Kajen 1',
    'Tax number': 'DK87654321',
  });
  await tap(page, 'Delivery');
  await submit(page, {});
  await tap(page, 'Details');
  await press(page.getByLabel('Phone order'));
  await submit(page, { 'Wanted at': '2031-06-01T12:30' });
  await tap(page, 'Charge 79,00 kr.', 'Card', 'Record payment');
  await expect(region(page, 'Finished sale')).toBeVisible();

  await goTo(page, 'Orders');
  await fill(page, { 'Number, name, item or amount': '79,00' });
  await expect(page.getByText('1 order · 79,00 kr.')).toBeVisible();
  await tap(page, 'Tax invoice', 'Issue invoice');
  await expect(region(page, 'Order details')).toContainText(/INV-[A-Z]+-0001/);
}

async function refundACoffee(page, receiptNumber) {
  await goTo(page, 'Sell');
  await scan(page, receiptNumber);
  await tap(page, 'Refund', 'Some items', 'More: Coffee', 'Give back 32,00 kr.');
  await approve(page, 'Owner', OWNER_PIN);
  await expect(region(page, 'Order details')).toContainText(
    'Paid out · Cashier, approved by Owner',
  );
}

async function moveCash(page, action, values) {
  await tap(page, action);
  await fill(page, values);
  await tap(page, 'Save and open the drawer');
  await approve(page, 'Shift manager', MANAGER_PIN);
  await expect(region(page, 'This shift')).toContainText(values.Reason);
}

test('a whole trading day with the server down, and the server agrees afterwards', async ({
  shop,
}) => {
  const { pairingCode, storeId } = shop.serverCommand(
    'init',
    '--name',
    'Kaffebar',
    '--currency',
    'DKK',
  );
  const printer = await shop.startPrinter();
  const { page, run } = await shop.openTill('till');

  await test.step('set up an empty store', () => setUpStore(page, run));
  await setUpPrinter(page, printer.port);
  await tap(page, 'Owner', 'Sign out');
  await signIn(page, 'Cashier', '1111');
  await tap(page, 'Open shift');
  await submit(page, { Float: '500' }, 'Start the shift');

  await test.step('scan, with a quantity and a scale label', () => sellScannedGoods(page));
  await test.step('open a tab', () => openTab(page));
  await test.step('park, sell with a code, and resume', () => parkThenSellFlowers(page));
  await test.step('void, add, and split with a tip', () => settleTab(page));
  await test.step('deliver a phone order, and invoice it', () => deliverAtAChangedPrice(page));
  await test.step('refund by a receipt’s barcode', () =>
    refundACoffee(page, printer.jobs[0].barcodes[0]));

  await goTo(page, 'Cash');
  await moveCash(page, 'Paid in', { Reason: 'More coins', Amount: '100' });
  await moveCash(page, 'Paid out', { Reason: 'Milk', Amount: '42,50' });
  await moveCash(page, 'No sale', { Reason: 'Changed a note' });

  await tap(page, 'Count and close');
  await expect(dialog(page)).not.toContainText('1.065,50');
  await fill(dialog(page), {
    '500,00 kr.': '1',
    '100,00 kr.': '5',
    '20,00 kr.': '3',
    '5,00 kr.': '1',
  });
  await tap(page, 'Close with 1.065,00 kr.', 'Close the shift');
  expect(EXPECTED_MINOR).toBe(1065_50);
  await expect(region(page, 'Drawer')).toContainText(
    /Expected1.065,50\skr.Counted1.065,00\skr.Short-0,50/,
  );
  await expect
    .poll(() => printer.jobs.at(-1).text)
    .toMatch(/Z report [A-Z]+-0001[^]*Expected +1.065,50/);
  await tap(page, 'Close', 'Cashier', 'Sign out');

  await signIn(page, 'Shift manager', MANAGER_PIN);
  await expect.poll(() => tillBackupsOf(`${shop.root}/till`).length).toBeGreaterThan(0);
  await manage(page, 'Audit log');
  for (const entry of ['Void', 'Price changed', 'Refund paid out', 'Drawer opened']) {
    await expect(page.getByRole('listitem').filter({ hasText: entry })).toContainText(
      'Cashier, approved by',
    );
  }

  const server = await shop.startServer();
  await manage(page, 'Sync');
  await tap(page, 'Connect to a server');
  await submit(page, { 'Server address': server.url, 'Pairing code': pairingCode }, 'Connect');
  await expect(button(page, 'Synced')).toBeVisible();

  const { db } = await openServerContext({ dataDir: `${shop.root}/server` });
  const [shift] = await latestShifts({ db, storeId }, 10);
  const onServer = await reportOn({ db, storeId }, shift.id);
  await db.destroy();
  expect(onServer.drawer).toMatchObject({ expectedMinor: EXPECTED_MINOR, overMinor: -50 });
  expect(onServer.taken).toContainEqual({ name: 'Card', amountMinor: 105_60 + 79_00 });
  await expect.poll(() => run('shifts.report', { shiftId: shift.id })).toEqual(onServer);
  expect(shop.serverCommand('status')).toMatchObject({ orderCount: 5, parkedCount: 0 });
  expect((await run('orders.list', { view: 'flagged' })).count).toBe(0);
});
