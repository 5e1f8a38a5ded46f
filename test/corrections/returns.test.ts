import { expect, test } from 'vitest';
import { reportOf } from '../reports/helpers.ts';
import { addItem, currentReport, pay, sendUnpaid } from '../support/cafe.ts';
import {
  linesOf,
  openWithCard,
  orderOf,
  paid,
  printed,
  refund,
  ringUp,
  stockOf,
  totalRowOf,
} from './helpers.ts';

const GOODS = { tracksStock: true, needsPreparation: false };
const partsOf = ({ payouts }) =>
  payouts.map(({ methodName, amountMinor }) => [methodName, amountMinor]);

function exchange(run, order) {
  return run('cart.exchange', { orderId: order.id, portions: linesOf(order.lines[0]).portions });
}

test.each([
  [
    'paid two ways',
    3000,
    [
      ['Card', 6000],
      ['Cash', 4000],
    ],
    'REFUNDED',
  ],
  [
    'part paid',
    1000,
    [
      ['Card', 6000],
      ['Cash', 2000],
    ],
    'CANCELLED',
  ],
])(
  'a bill that is %s takes one refund, and each method gets its own',
  async (_name, moreMinor, parts, status) => {
    const { run, card } = await openWithCard();
    await ringUp(run, 10_000, GOODS);
    await pay(run, { amountMinor: 1000 });
    await pay(run, { methodId: card, amountMinor: 6000 });
    const order = await paid(run, { amountMinor: moreMinor });

    expect(partsOf(await refund(run, order))).toEqual(parts);
    expect(await orderOf(run, order.id)).toMatchObject({ status, flags: [] });
    expect(await currentReport(run)).toMatchObject({ takenMinor: 0, drawer: { expectedMinor: 0 } });
  },
);

test('a 50.00 item is swapped for one at 80.00 in one sale, and a later refund goes back as it came', async () => {
  const { run, card } = await openWithCard();
  const small = await ringUp(run, 5000, GOODS);
  const first = await paid(run, { methodId: card });
  await exchange(run, first);
  const large = await ringUp(run, 8000, GOODS);
  expect((await run('cart.view')).balanceMinor).toBe(3000);
  const second = await paid(run);

  expect([await stockOf(run, small), await stockOf(run, large)]).toEqual([0, -1000]);
  expect((await printed(run, { type: 'receipt', orderId: second.id })).join(' ')).toMatch(
    /Total USD 80.00 Returned from \w+-0001 50.00 1 . Item at 5000 Cash 30.00/,
  );
  expect(await currentReport(run)).toMatchObject({
    taken: [
      { name: 'Card', amountMinor: 5000 },
      { name: 'Cash', amountMinor: 3000 },
    ],
    refunded: [],
    refundMinor: 5000,
  });
  await expect(exchange(run, first)).rejects.toThrow('more than is left');
  expect(partsOf(await refund(run, second))).toEqual([
    ['Card', 5000],
    ['Cash', 3000],
  ]);
});

test('a swap for something cheaper gives the difference back the way that it was paid', async () => {
  const { run, card } = await openWithCard();
  await ringUp(run, 8000, GOODS);
  await exchange(run, await paid(run, { methodId: card }));
  await ringUp(run, 5000, GOODS);
  await expect(sendUnpaid(run)).rejects.toThrow('owes the customer');
  expect(await pay(run)).toMatchObject({
    balanceMinor: 0,
    paidBack: [{ name: 'Card', amountMinor: 3000 }],
  });
  const { orderId } = await run('cart.lastCheckout');
  expect((await printed(run, { type: 'receipt', orderId })).join(' ')).toMatch(
    /Returned from \w+-0001 80.00 1 . Item at 8000 Paid back · Card -30.00/,
  );
  expect(await currentReport(run)).toMatchObject({
    takenMinor: 5000,
    drawer: { expectedMinor: 0 },
  });
});

test('an exchange that is dropped refunds nothing, and one whose goods have been refunded is refused', async () => {
  const { run, menu } = await openWithCard();
  await ringUp(run, 5000, GOODS);
  const order = await paid(run);
  await exchange(run, order);
  await run('cart.clear');
  expect((await orderOf(run, order.id)).refunds).toEqual([]);

  await exchange(run, order);
  await run('cart.add', { itemId: menu.burger });
  await refund(run, order);
  await expect(pay(run)).rejects.toThrow('more than is left');
  await run('cart.dropExchange');
  expect(await pay(run)).toMatchObject({ callNumber: '2', totalMinor: 950 });
});

test('a sale with no receipt is found by its item, its code or the card’s reference', async () => {
  const { run, card, menu } = await openWithCard();
  const variants = [{ id: 'only', priceMinor: 900, sku: 'UMB-7', barcodes: ['4006381333931'] }];
  const itemId = await addItem(run, 'Umbrella', 0, { variants });
  await run('cart.add', { itemId });
  const { id } = await paid(run, { methodId: card, reference: '884213' });
  await run('cart.add', { itemId: menu.water });
  await pay(run);

  for (const search of ['umbre', 'UMB-7', '4006381333931', '884213'])
    expect.soft((await run('orders.list', { search })).orders, search).toMatchObject([{ id }]);
  expect(await run('orders.find', { itemId })).toMatchObject([{ id }]);
});

test('a return at today’s price pays out, restocks and reverses its tax', async () => {
  const till = await openWithCard();
  const { run, menu } = till;
  const itemId = await ringUp(run, 2000, { tracksStock: true, taxIds: [menu.taxId] });
  const { cart } = await run('cart.view');
  await run('cart.setReturn', { lineId: cart.lines[0].id, reason: 'Not wanted' });

  expect(await paid(run)).toMatchObject({
    status: 'COMPLETED',
    totalMinor: -2165,
    paidMinor: -2165,
    flags: [],
  });
  expect(await stockOf(run, itemId)).toBe(1000);
  expect((await currentReport(run)).drawer).toMatchObject({ cashRefundedMinor: 2165 });
  expect(await totalRowOf(till, 'items')).toMatchObject({
    Sold: 0,
    Returned: 1000,
    'Net sales': -2000,
  });
  expect(await totalRowOf(till, 'taxes')).toMatchObject({ 'Tax due': -165 });
  expect(await reportOf(till, 'exceptions')).toMatchObject([
    { Exception: 'Return with no receipt', Amount: 2165 },
  ]);
});

test('four empty bottles at 0.25 are a line of −1.00, which a discount leaves alone', async () => {
  const { run, menu } = await openWithCard();
  await run('cart.add', { itemId: menu.beer });
  await run('cart.addCustom', {
    name: 'Bottle',
    priceMinor: 25,
    quantity: 4,
    isTaxed: false,
    isReturn: true,
  });
  await run('cart.addDiscount', { measure: { percent: '10' } });
  const order = await paid(run);
  expect(order.totalMinor).toBe(350);
  expect(await printed(run, { type: 'receipt', orderId: order.id })).toContain('4 x Bottle -1.00');
  await expect(refund(run, order, linesOf(order.lines[1]))).rejects.toThrow('itself a return');
  await expect(refund(run, order, linesOf(order.lines[0]))).rejects.toThrow(
    'as a return with no receipt',
  );
});

test('a free line and part of a weighed one come back, and restock', async () => {
  const { run } = await openWithCard();
  const gift = await ringUp(run, 0, { quantity: 2, ...GOODS });
  const free = await paid(run);
  await refund(run, free, linesOf(free.lines[0]), { restock: true });
  expect([await stockOf(run, gift), (await orderOf(run, free.id)).status]).toEqual([
    -1000,
    'COMPLETED',
  ]);

  const cheese = await addItem(run, 'Cheese', 2000, { unit: 'kg', ...GOODS });
  await run('cart.add', { itemId: cheese, weight: '0.755' });
  const order = await paid(run);
  const { amountMinor } = await refund(run, order, linesOf(order.lines[0], '0.25'), {
    restock: true,
  });
  expect([amountMinor, await stockOf(run, cheese)]).toEqual([500, -505]);
});

test('two refunds of one invoice are credit notes with their own numbers', async () => {
  const { run } = await openWithCard();
  await ringUp(run, 1000, { quantity: 3 });
  const order = await paid(run);
  const buyer = { name: 'Bookshop', address: 'Quay 1', taxNumber: 'B-77' };
  await run('orders.invoice', { orderId: order.id, buyer });
  await ringUp(run, 1);
  await refund(run, await paid(run));

  const [prefix] = order.number.split('-');
  for (const number of [`CN-${prefix}-0001`, `CN-${prefix}-0002`]) {
    const { id: refundId } = await refund(run, order, linesOf(order.lines[0]));
    const text = (await printed(run, { type: 'refund', orderId: order.id, refundId })).join(' ');
    expect(text).toMatch(
      new RegExp(
        `Credit note ${number} .*For invoice INV-${prefix}-0001 .*Bookshop Quay 1 Tax number B-77`,
      ),
    );
    expect((await run('orders.list', { search: number })).count).toBe(1);
  }
});
