import { electronBinary } from '../support/browser.ts';
import { addItem, ordersOf, setUpStore } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { button, dialog, fill, goTo, region, signIn, submit, tap, tile } from './steps.ts';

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

test('a sale by keyboard alone, with a quantity and an option', async ({ shop }) => {
  const { page } = await shop.openTill('till', '--demo');
  const type = (text) => page.keyboard.type(text, { delay: 90 });
  await expect(tile(page, 'Latte')).toBeVisible();

  await type('3*creme\n');
  await expect(region(page, 'Current order')).toContainText('3Crème brûlée');
  await type('flat\n');
  await expect(dialog(page)).toBeFocused();
  for (const key of ['Tab', 'Tab', 'Space']) await page.keyboard.press(key);
  while (!(await button(page, /^Add ·/).evaluate((add) => add === document.activeElement)))
    await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(region(page, 'Current order')).toContainText('Whole milk');
  await page.keyboard.press('F2');
  await expect(page.getByLabel('Cash received')).toBeFocused();
  await type('30\n');

  // 17.85 and 4.50 with 8.25% tax is 24.19, or 24.20 in cash.
  await expect(region(page, 'Finished sale')).toContainText('Change due $5.80');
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
  await fill(page, { 'Cash received': '1.2.3' });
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
  await expect(page.getByRole('article', { name: 'Preview' })).toContainText(name);
});

test('the second tap of a double tap never lands on what the first uncovered', async ({ shop }) => {
  const { page, run } = await shop.openTill('till', '--demo');
  await tile(page, 'Latte').click();
  await tap(dialog(page), /^Oat milk/);
  const add = button(page, /^Add ·/);
  const { x, y, width, height } = await add.boundingBox();
  const session = await page.context().newCDPSession(page);
  const firstSeconds = Date.now() / 1000;
  const tapAt = async (timestamp) => {
    const event = { x: x + width / 4, y: y + height / 2, button: 'left', clickCount: 1, timestamp };
    for (const type of ['mousePressed', 'mouseReleased'])
      await session.send('Input.dispatchMouseEvent', { ...event, type });
  };

  await tapAt(firstSeconds);
  await expect(add).toBeHidden();
  await tapAt(firstSeconds + 0.3);
  await tile(page, 'Espresso').click();

  await expect(region(page, 'Current order')).toContainText('Espresso');
  expect((await run('cart.view')).cart.lines.map(({ name }) => name)).toEqual([
    'Latte',
    'Espresso',
  ]);
});

test('a till that is left alone locks, and the owner gets back in without their PIN', async ({
  shop,
}) => {
  const { page, run } = await shop.openTill('till');
  const code = await setUpStore(run, { autoLockMinutes: 5 });
  await expect(region(page, 'Items')).toBeVisible();
  await page.clock.setFixedTime(Date.now() + 6 * 60_000);

  await tap(page, /^Owner Owner/, 'Forgot your PIN?');
  await submit(page, { 'Recovery code': code, 'PIN (4 to 8 digits)': '9876', 'PIN again': '9876' });
  await expect(dialog(page)).toContainText('Your recovery code');
  await expect(dialog(page)).not.toContainText(code);
});

test('eight tabs on one till all keep working', async ({ shop }) => {
  test.skip(electronBinary() !== null, 'The desktop app has one window.');
  const { page } = await shop.openTill('till', '--demo');
  await expect(tile(page, 'Espresso')).toBeVisible();
  const tabs = await Promise.all(Array.from({ length: 7 }, () => page.context().newPage()));
  await Promise.all(tabs.map((tab) => tab.goto(page.url())));

  await tile(tabs[6], 'Espresso').click();
  await expect(button(tabs[3], 'Charge $3.25')).toBeVisible();
});
