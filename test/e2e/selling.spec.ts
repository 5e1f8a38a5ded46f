import { addItem, ordersOf } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { button, dialog, fill, goTo, region, signIn, tap, tile } from './steps.ts';

test('a plain item in exact cash takes three taps, and double taps make one sale', async ({
  shop,
}) => {
  const { page, run } = await shop.openTill('till');
  await tap(page, /^Try a demo café/);

  await tile(page, 'Espresso').click();
  await button(page, 'Charge $3.25').dblclick();
  await button(page, 'Exact').dblclick({ delay: 60 });

  await expect(region(page, 'Finished sale')).toContainText('Change due $0.00');
  expect(await ordersOf(run)).toMatchObject([{ totalMinor: 325 }]);
  expect((await run('cart.view')).cart.lines).toEqual([]);
  await tile(page, 'Croissant').click();
  await expect(region(page, 'Current order')).toContainText('Croissant');
});

test('a sale by keyboard alone', async ({ shop }) => {
  const { page } = await shop.openTill('till', '--demo');
  await expect(tile(page, 'Latte')).toBeVisible();

  await page.keyboard.type('creme\n', { delay: 60 });
  await expect(region(page, 'Current order')).toContainText('Crème brûlée');
  await page.keyboard.press('F2');
  await expect(page.getByLabel('Cash received')).toBeFocused();
  await page.keyboard.type('20\n', { delay: 60 });

  await expect(region(page, 'Finished sale')).toContainText('Change due $13.55');
});

test('the cart survives a crash', async ({ shop }) => {
  const before = await shop.openTill('till', '--demo');
  await tile(before.page, 'Flat white').click();
  await fill(dialog(before.page), { Note: 'Extra hot' });
  await tap(dialog(before.page), /^Oat milk/, 'One more', /^Add ·/);
  await expect(button(before.page, 'Charge $11.26')).toBeVisible();
  await before.kill();

  const { page } = await shop.openTill('till');
  await signIn(page, 'Cashier', '1234');
  await expect(region(page, 'Current order')).toContainText('Extra hot');
  await expect(button(page, 'Charge $11.26')).toBeVisible();
});

test('mistakes get a message in a cashier’s words, and the order stays', async ({ shop }) => {
  const { page, run } = await shop.openTill('till', '--demo');
  await tile(page, 'Latte').click();
  await tap(dialog(page), /^Add ·/);
  await expect(page.getByRole('alert')).toHaveText('Milk: choose at least 1.');
  await tap(dialog(page), 'Whole milk', /^Add ·/);

  await tap(page, /^Charge/, '2', 'Take cash');
  await expect(page.getByRole('alert')).toHaveText('That is less than the $4.85 due.');
  await fill(page, { 'Cash received': '1,200' });
  await tap(page, 'Take cash');
  await expect(page.getByRole('alert')).toHaveText(
    'Cash received must be an amount such as 12.50.',
  );
  expect(await ordersOf(run)).toEqual([]);
});

test('an order is sent now, added to, and paid later', async ({ shop }) => {
  const { page } = await shop.openTill('till', '--demo');
  await tile(page, 'Espresso').click();
  await tap(page, 'Pay later');
  await goTo(page, 'Orders');
  await tap(page, 'Add or pay');
  await tile(page, 'Croissant').click();
  await tap(page, 'Charge $7.31', 'Exact');
  await goTo(page, 'Orders');
  await expect(page.getByText('1 order · $7.31')).toBeVisible();
  await expect(button(page, 'Add or pay')).toBeHidden();
});

test('markup in a name stays text', async ({ shop }) => {
  const { page, run } = await shop.openTill('till', '--demo');
  const name = '<img src=x onerror=alert(1)>';
  await addItem(run, name, 100);
  await page.getByText(name).click();
  await tap(page, /^Charge/, 'Exact', 'Receipt');
  await expect(page.getByRole('article', { name: 'Receipt preview' })).toContainText(name);
});
