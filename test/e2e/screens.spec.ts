// Walks every screen. Each is checked with axe and for touch-target size, and its picture is left
// in test-results/screens to be looked at.
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { setUpStore, sell, stockCafe } from '../support/cafe.ts';
import { freePort } from '../support/ports.ts';
import { expect, test } from './fixtures.ts';
import { dialog, fill, goTo, manage, region, tap, tile } from './steps.ts';

function smallTargets() {
  const controls = [...document.querySelectorAll('button, select, input:not([type=checkbox])')];
  return controls
    .filter((control) => control.checkVisibility())
    .filter(({ offsetWidth, offsetHeight }) => Math.min(offsetWidth, offsetHeight) < 48)
    .map((control) => control.outerHTML);
}

async function inspect(page, name) {
  // Legacy mode is the one that also works in Electron.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  await page.screenshot({ path: join('test-results', 'screens', `${name}.png`) });
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect
    .soft(
      serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      name,
    )
    .toEqual([]);
  expect.soft(await page.evaluate(smallTargets), name).toEqual([]);
}

async function ringUpBreakfast(page) {
  await tile(page, 'Latte').click();
  await tap(dialog(page), /^Large/, /^Oat milk/, /^Add ·/);
  await tile(page, 'Croissant').click();
  await tile(page, 'Croissant').click();
  await tile(page, 'Avocado toast').click();
  await fill(dialog(page), { Note: 'No chilli' });
  await tap(dialog(page), /^Poached egg/, /^Add ·/);
  await tap(
    page,
    'Dine in',
    'Add customer',
    /^Corner Bookshop/,
    'Discount',
    '1',
    '0',
    'Apply discount',
  );
  await expect(dialog(page)).toBeHidden();
  await page.mouse.move(0, 0);
}

test('the first screens', async ({ shop }) => {
  const { page } = await shop.openTill('till');
  await expect(page.getByText('Welcome to Evertill')).toBeVisible();
  await inspect(page, 'welcome');
  await tap(page, /^Join a store/, 'Connect');
  await inspect(page, 'join');
  await tap(page, 'Back', /^Set up my store/);
  await page.getByLabel('Country').selectOption({ label: 'Denmark' });
  await fill(page, { 'Store name': 'Havnens Kaffebar', 'Owner’s name': 'Owner' });
  await fill(page, { 'PIN (4 to 8 digits)': '4321', 'PIN again': '4321' });
  await inspect(page, 'set-up');
  await tap(page, 'Open the till');
  await expect(page.getByText('No items here yet')).toBeVisible();
  await inspect(page, 'sell-empty');
  await tap(page, 'Owner');
  await inspect(page, 'staff-menu');
  await tap(page, 'Sign out');
  await expect(page.getByText('Who is at the till?')).toBeVisible();
  await inspect(page, 'sign-in');
  await tap(page, /^Owner/, '1', '2');
  await inspect(page, 'pin');
});

for (const colorScheme of ['light', 'dark']) {
  test(`a sale, ${colorScheme}`, async ({ shop }) => {
    const { page } = await shop.openTill('till', '--demo');
    const look = (name) => inspect(page, `${name}-${colorScheme}`);
    await page.emulateMedia({ colorScheme });

    await ringUpBreakfast(page);
    await look('sell');
    await tap(region(page, 'Current order'), /Latte/);
    await expect(dialog(page)).toBeVisible();
    await look('line');
    await tap(page, 'Discount this line');
    await look('discount');
    await tap(dialog(page), 'Close');
    await tap(dialog(page), 'Close');
    await tap(page, /^Charge/);
    await look('payment');
    await tap(page, '$40.00');
    await expect(page.getByText('Change due')).toBeVisible();
    await look('change');
    await tap(page, 'Receipt');
    await expect(dialog(page)).toBeVisible();
    await look('receipt');
    await tap(page, 'Close');

    await tile(page, 'Espresso').click();
    await tap(page, 'Pay later');
    await goTo(page, 'Kitchen');
    await tap(page.getByRole('article', { name: 'Order 1' }), 'Confirm', 'Start');
    await look('kitchen');
    await goTo(page, 'Orders');
    await tap(page, /^A-0001/);
    await look('orders');
  });
}

test('the sell screen on wider screens', async ({ shop }) => {
  const { page } = await shop.openTill('till', '--demo');
  await ringUpBreakfast(page);
  await page.setViewportSize({ width: 1366, height: 768 });
  await inspect(page, 'sell-1366');
  await page.setViewportSize({ width: 1920, height: 1080 });
  await inspect(page, 'sell-1920');
});

test('managing the store', async ({ shop }) => {
  const { page } = await shop.openTill('till', '--demo');
  const editors = {
    Items: /^Latte/,
    Categories: /^Bakery/,
    Options: /^Milk/,
    Customers: /^Corner/,
    Staff: /^Cashier/,
    Taxes: /^Sales tax/,
  };
  for (const [section, row] of Object.entries(editors)) {
    await manage(page, section);
    await tap(page, row);
    await inspect(page, `manage-${section.toLowerCase()}`);
    await tap(page, 'Close');
  }
  for (const section of ['Items', 'Store', 'Printer']) {
    await manage(page, section);
    await inspect(page, `manage-${section.toLowerCase()}-page`);
  }
});

test('offline, with a printer that is off', async ({ shop }) => {
  const { pairingCode } = shop.serverCommand('init', '--name', 'Harbour', '--currency', 'USD');
  const server = await shop.startServer();
  const { page, run } = await shop.openTill('till');
  await setUpStore(run);
  const { water } = await stockCafe(run);
  await run('sync.pair', { address: server.url, code: pairingCode });
  await run('sync.now');
  await server.stop();
  await run('printing.setPrinter', { printer: { host: '127.0.0.1', port: await freePort() } });
  await sell(run, water);

  await tap(page, '1 to print');
  await inspect(page, 'printer-off');
  await tap(page, 'Close', 'Offline · 1 waiting');
  await expect(page.getByText('The server cannot be reached.')).toBeVisible();
  await inspect(page, 'offline');
});
