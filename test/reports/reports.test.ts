import { expect, test } from 'vitest';
import { businessSpan } from '../../src-shared/reports/business-days.ts';
import {
  addCard,
  addItem,
  create,
  currentReport,
  pay,
  payCash,
  refundNow,
  sell,
  sendUnpaid,
} from '../support/cafe.ts';
import { openCafe, openShop } from '../support/shop.ts';
import { around, byLabel, reportOf, setClock } from './helpers.ts';

async function sellAt(till, ...instants) {
  for (const at of instants) {
    setClock(till, at);
    await sell(till.run, till.menu.water);
  }
}

const ordersByDay = async (till, range) =>
  (await reportOf(till, 'days', range)).slice(0, -1).map((row) => [row.Day, row.Orders]);

test('a 19:00 sale at UTC−6 is on that local day', async () => {
  const till = await openCafe({ timeZone: 'America/Mexico_City' });
  await sellAt(till, '2026-03-11T01:00:00Z');
  expect(await ordersByDay(till)).toEqual([['2026-03-10', 1]]);
  const { current } = await till.run('reports.overview', { from: '2026-03-10', to: '2026-03-10' });
  expect(current.byHourMinor[19]).toBe(200);
});

test('where the day ends at 04:00, a sale at 02:30 is on the day before', async () => {
  const till = await openCafe({ timeZone: 'Europe/Copenhagen', dayEndsAt: '04:00' });
  await sellAt(
    till,
    '2026-01-09T22:00:00+01:00',
    '2026-01-10T02:30:00+01:00',
    '2026-01-10T04:00:01+01:00',
  );
  expect(await ordersByDay(till)).toEqual([
    ['2026-01-09', 2],
    ['2026-01-10', 1],
  ]);
  const { orders } = await till.run('orders.list', { day: '2026-01-09' });
  expect(orders.map(({ callNumber }) => callNumber)).toEqual(['2', '1']);
});

test('New York’s business day of 2026-10-31 has 25 hours, and nothing is counted twice', async () => {
  const rules = { timeZone: 'America/New_York', dayEndsAt: '04:00' };
  const [start, end] = businessSpan('2026-10-31', '2026-10-31', rules).map(Date.parse);
  expect(end - start).toBe(25 * 3_600_000);
  const till = await openCafe(rules);
  await sellAt(
    till,
    ...Array.from({ length: 27 }, (_, hour) =>
      new Date(start + (hour - 0.5) * 3_600_000).toISOString(),
    ),
  );
  expect(await ordersByDay(till)).toEqual([
    ['2026-10-30', 1],
    ['2026-10-31', 25],
    ['2026-11-01', 1],
  ]);
  const { current, previous } = await till.run('reports.overview', {
    from: '2026-10-31',
    to: '2026-10-31',
  });
  expect([current.byDayMinor, current.byHourMinor[1], previous.byDayMinor]).toEqual([
    [5000],
    400,
    [200],
  ]);
});

test('a day’s reports match figures that were worked out separately', async () => {
  const till = await openCafe({ cashRoundingMinor: 100 });
  const { run, menu } = till;
  const categoryId = await create(run, 'categories', { name: 'Mugs' });
  const variants = [{ id: 'only', priceMinor: 1000, costMinor: 400 }];
  const mug = await addItem(run, 'Mug', 0, { variants, categoryId, taxIds: [menu.taxId] });
  // 3 mugs less 10%: 27.00, and 2.23 tax. By card, with a tip.
  const { cart } = await run('cart.add', { itemId: mug, quantity: 3 });
  await run('cart.addDiscount', { measure: { percent: '10' } });
  const { orderId } = await pay(run, { methodId: await addCard(run), tipMinor: 150 });
  // One comes back: 9.74, which is 10.00 in cash.
  await refundNow(
    run,
    orderId,
    { by: 'lines', portions: [{ lineId: cart.lines[0].id, quantity: '1' }] },
    { restock: true },
  );
  // 22.90, which is 23.00 in cash.
  await sell(run, await addItem(run, 'Hamper', 2290));

  expect((await reportOf(till, 'summary')).map(Object.values)).toEqual([
    ['Gross sales', 5290],
    ['Discounts', -300],
    ['Refunds', -974],
    ['Fees', 0],
    ['Added tax', 223],
    ['Tips', 150],
    ['Rounding', -16],
    ['Money taken', 4373],
  ]);
  expect(await reportOf(till, 'methods')).toMatchObject([
    { Method: 'Card', 'Money taken': 3073 },
    { Method: 'Cash', Received: 2300, Refunds: -1000 },
    { 'Money taken': 4373 },
  ]);
  expect((await reportOf(till, 'categories'))[1]).toEqual({
    Category: 'Mugs',
    Sold: 3000,
    Returned: 1000,
    'Gross sales': 3000,
    Discounts: -300,
    Refunds: -900,
    'Net sales': 1800,
  });
  expect((await reportOf(till, 'taxes'))[0]).toMatchObject({
    'Taxed sales, net': 1800,
    Charged: 223,
    Refunds: -74,
    'Tax due': 149,
  });
  expect(await reportOf(till, 'margin')).toMatchObject([
    { Item: 'Mug', Cost: 800, Margin: 1000, 'Margin (%)': 556 },
    { Item: 'Hamper', Margin: null },
    { 'Sales without tax': 4090, 'Of which with no cost': 2290, Margin: 1000 },
  ]);
  expect((await reportOf(till, 'tips'))[0]).toMatchObject({
    'Staff member': 'Owner',
    'By other methods': 150,
  });
  expect((await reportOf(till, 'discounts'))[0]).toMatchObject({ 'Times given': 1, Amount: 300 });
  expect((await reportOf(till, 'refunds'))[0]).toMatchObject({ What: '1 × Mug', Amount: 974 });
  expect((await currentReport(run)).sales).toMatchObject({
    subtotalMinor: 5290,
    discountMinor: 300,
    taxMinor: 223,
  });
});

test('each payment and refund is on its own day, however old the order', async () => {
  const till = await openCafe();
  const { run, menu } = till;
  setClock(till, '2026-05-01T12:00:00Z');
  await run('cart.add', { itemId: menu.beer, quantity: 4 });
  const { orderId } = await pay(run, { amountMinor: 500 });
  setClock(till, '2026-06-01T12:00:00Z');
  await payCash(run);
  setClock(till, '2026-07-01T12:00:00Z');
  await refundNow(run, orderId, { by: 'amount', amountMinor: 300 });

  const beerOn = async (day) => (await reportOf(till, 'items', { from: day, to: day }))[0];
  expect(await beerOn('2026-05-01')).toMatchObject({ Sold: 0, 'Net sales': 500 });
  expect(await beerOn('2026-06-01')).toMatchObject({ Sold: 4000, 'Net sales': 1500 });
  expect(await beerOn('2026-07-01')).toMatchObject({ Sold: 0, 'Net sales': -300 });
});

test('reports list voids and cancellations, and show preparation times', async () => {
  const till = await openCafe();
  const { run, menu } = till;
  const { cart } = await run('cart.add', { itemId: menu.burger, quantity: 2 });
  const { orderId } = await sendUnpaid(run);
  await run('orders.void', { orderId, lineId: cart.lines[0].id, quantity: '1', reason: 'Dropped' });
  till.clockAheadMs = 300_000;
  for (const status of ['CONFIRMED', 'PREPARING', 'READY'])
    await run('orders.move', { orderId, status });
  await run('orders.move', { orderId, status: 'CANCELLED', note: 'Left' });

  expect(await reportOf(till, 'voids')).toMatchObject([
    { What: 'Cancelled order', Reason: 'Left', Amount: 950 },
    { What: '1 × Burger', Reason: 'Dropped' },
    { Amount: 1900 },
  ]);
  const [burger] = await reportOf(till, 'preparation');
  expect([burger.Item, Math.floor(burger['Half within'] / 60)]).toEqual(['Burger', 5]);
  expect((await reportOf(till, 'summary')).at(-1).Amount).toBe(0);
});

test('a report says when another till may hold sales that it lacks', async () => {
  const { server, a, b, menu } = await openShop('SQLite');
  const range = around(a);
  await a.sync();
  expect(await a.run('reports.gaps', range)).toEqual([]);

  await sell(b.run, menu.beer);
  for (const each of [server, a, b]) each.clockAheadMs = 3_600_000;
  await a.sync();
  expect(await a.run('reports.gaps', range)).toEqual([{ prefix: 'B', since: expect.any(String) }]);
  expect(await a.run('reports.gaps', { from: range.from, to: range.from })).toEqual([]);

  await b.sync();
  await a.sync();
  expect(await a.run('reports.gaps', range)).toEqual([]);
  expect(byLabel(await a.run('reports.table', { ...range, report: 'tills' }))[0]).toMatchObject({
    Till: 'Till B',
    'Money taken': 500,
  });
});

test('a range that ends before it starts is refused, and the message names the field', async () => {
  const { run } = await openCafe();
  await expect(run('reports.overview', { from: '2026-02-02', to: '2026-02-01' })).rejects.toThrow(
    'To must not be before the first day.',
  );
});
