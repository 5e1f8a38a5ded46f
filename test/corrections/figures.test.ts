// Figures that were once wrong, each with its right value.

import { expect, test } from 'vitest';
import { reportOf } from '../reports/helpers.ts';
import {
  addCard,
  addItem,
  closeShift,
  create,
  currentReport,
  pay,
  sendUnpaid,
} from '../support/cafe.ts';
import { giveCredit } from '../support/salon.ts';
import { openShop } from '../support/shop.ts';
import {
  addTax,
  linesOf,
  openWithCard,
  orderOf,
  paid,
  printed,
  refund,
  ringUp,
  sent,
  setField,
  stockOf,
  totalRowOf,
} from './helpers.ts';

test.each([true, false])(
  'a parked cart takes its item’s new tax (old one deleted: %s)',
  async (isDeleted) => {
    const { run } = await openWithCard();
    const oldId = await addTax(run, '16');
    const itemId = await ringUp(run, 10_000, { taxIds: [oldId] });
    await run('cart.park');
    await setField(run, 'items', itemId, 'taxIds', [await addTax(run, '19')]);
    if (isDeleted) await run('records.delete', { kind: 'taxes', id: oldId });

    const [{ cart, totalMinor }] = await run('cart.parked');
    await run('cart.unpark', { cartId: cart.id });
    expect([totalMinor, (await paid(run)).taxMinor]).toEqual([11_900, 1900]);
  },
);

test('a tab keeps the rate that each line was rung up under', async () => {
  const till = await openWithCard();
  const { run } = till;
  const taxId = await create(run, 'taxes', { name: 'VAT', ratePercent: '10' });
  const itemId = await ringUp(run, 10_000, { taxIds: [taxId] });
  const { id: orderId } = await sent(run);
  await setField(run, 'taxes', taxId, 'ratePercent', '20');
  await run('cart.resume', { orderId });
  await run('cart.add', { itemId });

  const { lines } = await paid(run);
  expect(lines.map(({ amounts }) => amounts.totalMinor)).toEqual([11_000, 12_000]);
  expect(await reportOf(till, 'taxes')).toMatchObject([
    { Tax: 'VAT 20%', Charged: 2000 },
    { Tax: 'VAT 10%', Charged: 1000 },
    { Charged: 3000 },
  ]);
});

test('a compound tax on a tab builds on the new rate of the tax before it', async () => {
  const { run } = await openWithCard();
  const first = await addTax(run, '10');
  const second = await addTax(run, '50', { compound: true, sortOrder: 1 });
  const itemId = await ringUp(run, 10_000, { taxIds: [first, second] });
  const { id: orderId } = await sent(run);
  await setField(run, 'taxes', first, 'ratePercent', '20');
  await run('cart.resume', { orderId });
  await run('cart.add', { itemId });
  expect((await paid(run)).lines.map(({ amounts }) => amounts.totalMinor)).toEqual([
    16_500, 18_000,
  ]);
});

test('an exempt customer pays 82.64 for 1,000 × 0.10 with 21% included', async () => {
  const { run } = await openWithCard();
  const customerId = await run('customers.create', { name: 'Embassy', taxExempt: true });
  await ringUp(run, 10, { quantity: 1000, taxIds: [await addTax(run, '21', { inclusive: true })] });
  await run('cart.setDetails', { customerId });
  expect(await paid(run)).toMatchObject({ totalMinor: 8264, taxMinor: 0 });
});

test('4 × 12.50 in whole kronor come back as exactly 50.00', async () => {
  const { run } = await openWithCard({ currency: 'SEK', cashRoundingMinor: 100 });
  await ringUp(run, 1250, { quantity: 4 });
  const order = await paid(run);
  const back = [];
  for (let count = 0; count < 4; count += 1) {
    const [payout] = (await refund(run, order, linesOf(order.lines[0]))).payouts;
    back.push(payout.amountMinor + payout.roundingMinor);
  }
  expect(back).toEqual([1300, 1200, 1300, 1200]);
  expect((await currentReport(run)).drawer.expectedMinor).toBe(0);
});

test('a refund of an amount and then of everything nets every report to zero, on slips that add up', async () => {
  const till = await openWithCard();
  const { run, card } = till;
  const taxIds = [await addTax(run, '5')];
  await ringUp(run, 4600, { taxIds });
  await ringUp(run, 5600, { taxIds });
  await pay(run, { methodId: card, amountMinor: 5670, tipMinor: 1000 });
  const order = await paid(run);
  await refund(run, order, { by: 'amount', amountMinor: 6670 });
  const last = await refund(run, order);

  expect(await totalRowOf(till, 'taxes')).toMatchObject({ 'Taxed sales, net': 0, 'Tax due': 0 });
  expect(await reportOf(till, 'items')).toMatchObject([
    { 'Gross sales': 4600, Refunds: -4600 },
    { 'Gross sales': 5600, Refunds: -5600 },
    { 'Net sales': 0 },
  ]);
  expect((await reportOf(till, 'methods')).map((row) => row['Money taken'])).toEqual([0, 0, 0]);
  expect(await totalRowOf(till, 'days')).toMatchObject({ Tips: 0, 'Money taken': 0 });

  const slip = await printed(run, { type: 'refund', orderId: order.id, refundId: last.id });
  expect(slip).toEqual(
    expect.arrayContaining([
      '1 x Item at 4600 -48.30',
      '1 x Item at 5600 -58.80',
      'Less: refunded before, or not paid 66.70',
      'Tip -10.00',
      'Total USD -50.40',
    ]),
  );
});

test('a card payment is recorded as it went to the terminal, and the rest stays due', async () => {
  const { a, b, syncAll } = await openShop();
  const methodId = await addCard(a.run);
  await ringUp(a.run, 880);
  const { id: orderId } = await sent(a.run);
  const { cart, balanceMinor } = await a.run('cart.resume', { orderId });
  await syncAll();
  await b.run('cart.resume', { orderId });
  await ringUp(b.run, 1430);
  await sendUnpaid(b.run);
  await syncAll();

  const shown = { cartId: cart.id, balanceMinor };
  await expect(a.run('cart.pay', shown)).rejects.toThrow('The amount due is now $23.10');
  expect(await a.run('cart.pay', { ...shown, methodId })).toMatchObject({
    payment: { amountMinor: 880 },
    balanceMinor: 1430,
  });
  expect((await orderOf(a.run, orderId)).flags).toEqual([]);
});

test('the tax report has taxed, exempt and untaxed sales, and adds up to all of them', async () => {
  const till = await openWithCard();
  const { run } = till;
  const taxIds = [await addTax(run, '10')];
  await ringUp(run, 10_000, { taxIds });
  await ringUp(run, 700);
  await pay(run);
  await ringUp(run, 30_000, { taxIds });
  const customerId = await run('customers.create', { name: 'Embassy', taxExempt: true });
  await run('cart.setDetails', { customerId });
  await pay(run);

  expect((await reportOf(till, 'taxes')).map((row) => Object.values(row).slice(0, 3))).toEqual([
    ['Tax 10 10%', 10_000, 1000],
    ['No tax', 700, 0],
    ['Tax-exempt customers', 30_000, 0],
    [null, 40_700, 1000],
  ]);
});

test('a refunded tip is not paid to anyone, and a partial refund leaves the tip alone', async () => {
  const till = await openWithCard();
  const { run, card } = till;
  await ringUp(run, 5000);
  const order = await paid(run, { methodId: card, tipMinor: 1000 });
  await refund(run, order, { by: 'amount', amountMinor: 500 });
  expect(await totalRowOf(till, 'tips')).toMatchObject({ Tips: 1000 });
  await refund(run, order);
  expect(await totalRowOf(till, 'tips')).toMatchObject({ Tips: 0 });
  expect(await currentReport(run)).toMatchObject({ tipsMinor: 0, refundMinor: 5000 });
});

test('store credit is not money taken, on a Z report or in Reports', async () => {
  const till = await openWithCard();
  const { run } = till;
  const customerId = await run('customers.create', { name: 'Regular' });
  await giveCredit(run, customerId, 1000);
  await ringUp(run, 2000);
  await run('cart.setDetails', { customerId });
  await pay(run, { methodId: 'credit', amountMinor: 1000 });
  await pay(run);

  const { shift } = await closeShift(run, 1000);
  expect(await printed(run, { type: 'shift', shiftId: shift.id })).toEqual(
    expect.arrayContaining(['Money taken 10.00', 'Store credit spent, not money 10.00']),
  );
  expect(await totalRowOf(till, 'days')).toMatchObject({ 'Money taken': 1000 });
});

test('a pack with its price on its label counts by its weight, as its stock does', async () => {
  const till = await openWithCard({ scaleLayout: 'denmark' });
  const { run } = till;
  const variants = [{ id: 'only', priceMinor: 5265, barcodes: ['233504'] }];
  const itemId = await addItem(run, 'Cheese', 0, { variants, unit: 'kg', tracksStock: true });
  await run('cart.add', { itemId, label: '2335040039757' });
  await pay(run);
  expect([(await totalRowOf(till, 'items')).Sold, await stockOf(run, itemId)]).toEqual([755, -755]);
});

test('an invoice is reprinted as it was issued', async () => {
  const { run } = await openWithCard({ taxNumber: 'OLD-1' });
  await ringUp(run, 1000, { quantity: 2 });
  const order = await paid(run);
  await run('orders.invoice', {
    orderId: order.id,
    buyer: { name: 'Bookshop', address: '', taxNumber: '' },
  });
  const issued = await printed(run, { type: 'invoice', orderId: order.id });
  expect(issued).toContain('Tax number OLD-1');

  await setField(run, 'settings', 'store', 'name', 'New name');
  await setField(run, 'settings', 'store', 'taxNumber', 'NEW-2');
  await refund(run, order, linesOf(order.lines[0]));
  expect(await printed(run, { type: 'invoice', orderId: order.id })).toEqual(issued);
});

test.each([
  ['100%', { percent: '100' }],
  ['more than the bill', { amountMinor: 5000 }],
])('%s off a sent tab leaves it open, and a later bottle is charged', async (_name, measure) => {
  const { run } = await openWithCard();
  await ringUp(run, 3000);
  const { id: orderId } = await sent(run);
  await run('cart.resume', { orderId });
  await run('cart.addDiscount', { measure });
  await sendUnpaid(run);
  expect((await run('orders.list', { view: 'unpaid' })).count).toBe(1);

  await run('cart.resume', { orderId });
  await ringUp(run, 4000);
  expect((await paid(run)).lines.map(({ amounts }) => amounts.totalMinor)).toEqual([0, 4000]);
});
