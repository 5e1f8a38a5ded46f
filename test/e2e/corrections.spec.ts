// Each mistake is put right on screen, from the order itself, in at most five taps.

import { addTax, orderOf, paid, sent, stockOf } from '../corrections/helpers.ts';
import {
  addCard,
  addItem,
  create,
  currentReport,
  pay,
  setUpStore,
  signIn,
  stockCafe,
} from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { button, choose, dialog, fill, goTo, manage, region, tap } from './steps.ts';

const MOST_TAPS = 5;

async function openTill(shop) {
  const { page, run } = await shop.openTill('till');
  await setUpStore(run);
  const menu = await stockCafe(run);
  const card = await addCard(run);
  const goods = { tracksStock: true, needsPreparation: false };
  let tapCount = 0;

  return {
    page,
    run,
    menu,
    card,
    addGoods: (name, priceMinor, fields) => addItem(run, name, priceMinor, { ...goods, ...fields }),
    async show({ number }) {
      await goTo(page, 'Orders');
      await expect(region(page, 'Order details').getByRole('heading').first()).toHaveText(number);
      tapCount = 0;
    },
    /** Taps in the topmost dialog, or else on the screen beside any list of orders. */
    async taps(...names) {
      for (const name of names) {
        const scopes = [dialog(page), page.locator('main > :not(.order-list)')];
        const [inDialog, onScreen] = scopes.map((scope) => button(scope, name));
        await expect(inDialog.or(onScreen).first()).toBeVisible();
        await tap((await inDialog.count()) > 0 ? scopes[0] : scopes[1], name);
      }
      tapCount += names.length;
      expect(tapCount).toBeLessThanOrEqual(MOST_TAPS);
    },
    expectShown: (text) => expect(region(page, 'Order details')).toContainText(text),
  };
}

test('a card payment that was rung as cash is corrected with a manager’s PIN, and gets its tip', async ({
  shop,
}) => {
  const { page, run, menu, show, taps, expectShown } = await openTill(shop);
  await run('staff.create', { name: 'Cashier', role: 'staff', pin: '1111' });
  await signIn(run, 'Cashier', '1111');
  await run('cart.add', { itemId: menu.beer, quantity: 6 });
  const order = await paid(run);

  await show(order);
  await taps('Correct method', 'Wrong button', 'It was paid by Card');
  await tap(dialog(page), ...'4321', 'Approve');
  await expectShown('Paid by Card, not Cash');
  await expectShown('Cashier, approved by Owner · Wrong button');

  await signIn(run);
  await show(order);
  await taps('Tip');
  await fill(dialog(page), { Tip: '9' });
  await taps('Save tip');
  await expectShown('Total$39.00');
  expect(await currentReport(run)).toMatchObject({ tipsMinor: 900, drawer: { expectedMinor: 0 } });
});

test('a stack of slips is typed with Enter between them', async ({ shop }) => {
  const { page, run, menu, card, taps } = await openTill(shop);
  for (const itemId of [menu.beer, menu.burger, menu.water]) {
    await run('cart.add', { itemId });
    await pay(run, { methodId: card });
  }
  await goTo(page, 'Cash');
  await taps('Enter tips from slips');
  await dialog(page).getByPlaceholder('Tip').first().click();
  await page.keyboard.type('1\n2.50\n0.40\n', { delay: 90 });
  await expect.poll(async () => (await currentReport(run)).tipsMinor).toBe(390);
});

test('a sent bill loses its service charge and its discount, is comped, retaxed and written off', async ({
  shop,
}) => {
  const { page, run, show, taps, expectShown } = await openTill(shop);
  await create(run, 'fees', { name: 'Service', percent: '10', addedWhen: 'always' });
  await run('customers.create', { name: 'Embassy', taxExempt: true });
  const taxIds = [await addTax(run, '10', { chargedWhen: 'dineIn' })];
  await run('cart.add', { itemId: await addItem(run, 'Steak', 4000, { taxIds }), quantity: 2 });
  await run('cart.addDiscount', { measure: { percent: '5' } });
  const order = await sent(run);

  for (const [names, text] of [
    [['Change bill', 'Remove discount', 'Done'], 'Total$88.00'],
    [['Change bill', 'Waive', 'Long wait', 'Waive', 'Done'], 'Total$80.00'],
    [['Change bill', 'Dine in', 'Done'], 'Total$88.00'],
    [['Change bill', 'Add customer', /^Embassy/, 'Done'], 'Total$80.00'],
    [[/^2 Steak/, 'On the house', 'Goodwill', 'Make it free'], 'Total$40.00'],
  ]) {
    await show(order);
    await taps(...names);
    await expectShown(text);
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }

  await run('cart.resume', { orderId: order.id });
  await pay(run, { amountMinor: 2000 });
  await show(order);
  await taps('Write off', 'Left without paying', 'Write off $20.00');
  await expectShown('Written off$20.00');

  await manage(page, 'Reports');
  await choose(page, { Report: 'Exceptions' });
  const row = page.getByRole('row', { name: /On the house/ });
  await expect(row).toContainText('$40.00');
  await tap(row, order.number);
  await expectShown('Written off$20.00');
});

test('goods are exchanged, and the new sale is refunded to both of its methods', async ({
  shop,
}) => {
  const { page, run, card, addGoods, show, taps, expectShown } = await openTill(shop);
  const [small, large] = [await addGoods('Small pan', 5000), await addGoods('Large pan', 8000)];
  await run('cart.add', { itemId: small });
  await show(await paid(run, { methodId: card }));
  await taps('Exchange', 'Choose the new items', /^Large pan/, 'Charge $30.00', 'Exact');
  await expect(region(page, 'Finished sale')).toBeVisible();
  expect([await stockOf(run, small), await stockOf(run, large)]).toEqual([0, -1000]);

  await show(await run('cart.lastCheckout'));
  await taps('Refund', 'Give back $80.00');
  await expectShown('Card $50.00 · Cash $30.00');
});

test('an item comes back with no receipt, and so do empty bottles', async ({ shop }) => {
  const { page, run, addGoods, taps, show } = await openTill(shop);
  const itemId = await addGoods('Umbrella', 900);
  await run('cart.add', { itemId });
  const order = await paid(run);

  await run('cart.add', { itemId });
  await taps(/^1 Umbrella/, 'Return');
  await expect(button(dialog(page), new RegExp(`^${order.number}`))).toBeVisible();
  await taps('Return at today’s price', 'Pay back $9.00', 'Give back $9.00');
  await expect(region(page, 'Finished sale')).toContainText('To give back $9.00');
  expect(await stockOf(run, itemId)).toBe(0);

  await show(await run('cart.lastCheckout'));
  await goTo(page, 'Sell');
  await page.keyboard.type('4*', { delay: 90 });
  await taps('Custom item');
  await fill(dialog(page), { Name: 'Bottle', Price: '0.25' });
  for (const [label, isOn] of [
    ['Charge tax', false],
    ['The shop pays this', true],
  ])
    await dialog(page).getByLabel(label).setChecked(isOn);
  await taps('Add');
  await expect(button(page, /^4 Bottle/)).toContainText('-$1.00');
});

test('a free line and part of a weighed one come back, each on a credit note', async ({ shop }) => {
  const { page, run, addGoods, show, taps, expectShown } = await openTill(shop);
  const cheese = await addGoods('Cheese', 2000, { unit: 'kg' });
  const sample = await addGoods('Sample', 0);
  await run('cart.add', { itemId: cheese, weight: '0.755' });
  await run('cart.add', { itemId: sample });
  const order = await paid(run);
  await run('orders.invoice', {
    orderId: order.id,
    buyer: { name: 'Deli', address: '', taxNumber: '' },
  });

  await show(order);
  await taps(/Cheese/);
  await fill(dialog(page), { 'Weight: Cheese': '0.25' });
  await taps('Give back $5.00');
  await expectShown(/CN-\w+-0001/);
  await taps(/^1 Sample/, 'Give back $0.00');
  await expectShown(/CN-\w+-0002/);
  expect([await stockOf(run, cheese), await stockOf(run, sample)]).toEqual([-505, 0]);
});

test('the amount on a card terminal stays while the bill grows, and the rest stays due', async ({
  shop,
}) => {
  const { page, run, menu } = await openTill(shop);
  await run('cart.add', { itemId: menu.burger });
  const { id: orderId, lines } = await sent(run);
  await run('cart.resume', { orderId });
  await tap(page, 'Charge $9.50', 'Card');
  await expect.poll(async () => (await run('cart.view')).cart.charging.agreedMinor).toBe(950);

  // This changes the order and not the cart, as another till's work does.
  await run('bills.setPrice', { orderId, lineId: lines[0].id, priceMinor: 2310 });
  await expect(region(page, 'Payment')).toContainText('The bill has changed, and $23.10');
  await expect(region(page, 'Payment')).toContainText('Due $9.50');
  await tap(page, 'Record payment');
  await expect(region(page, 'Payment')).toContainText('Due $13.60');
  expect((await orderOf(run, orderId)).paidMinor).toBe(950);
});

test('an owner edits a role and the reasons, and the counter follows', async ({ shop }) => {
  const { page, run, menu, show, taps, expectShown } = await openTill(shop);
  await run('staff.create', { name: 'Cashier', role: 'staff', pin: '1111' });
  await manage(page, 'Roles');
  await page.getByLabel('Void sent lines').check();
  await tap(page, 'Save');
  await manage(page, 'Reasons');
  await fill(page, { 'Voids and cancellations': 'Dropped, Burnt' });
  await tap(page, 'Save');
  await expect
    .poll(async () => (await run('app.status')).settings.reasons)
    .toEqual({ void: ['Dropped', 'Burnt'] });

  await signIn(run, 'Cashier', '1111');
  await run('cart.add', { itemId: menu.burger, quantity: 2 });
  await show(await sent(run));
  await taps(/^2 Burger/, 'Burnt', 'Void');
  await expectShown('Voided by Cashier, $9.50: Burnt');
});

test('Charge asks for the PIN when an approved discount has grown, and says how large it is', async ({
  shop,
}) => {
  const { page, run, menu } = await openTill(shop);
  const staffId = await run('staff.create', { name: 'Manager', role: 'manager', pin: '2222' });
  await run('staff.create', { name: 'Cashier', role: 'staff', pin: '1111' });
  await signIn(run, 'Cashier', '1111');
  await run('cart.add', { itemId: menu.burger });
  await run('staff.approve', { staffId, pin: '2222', command: 'cart.addDiscount' });
  await run('cart.addDiscount', { measure: { percent: '50' } });
  await run('cart.add', { itemId: menu.burger });

  await tap(page, 'Charge $9.50');
  await expect(dialog(page)).toContainText('50%');
  await fill(dialog(page), { PIN: '2222' });
  await tap(dialog(page), 'Approve');
  await tap(page, 'Exact');
  await expect(region(page, 'Finished sale')).toBeVisible();
});
