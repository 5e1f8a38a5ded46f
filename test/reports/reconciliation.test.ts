import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { addCard, addItem, create, ordersOf, pay, refundNow } from '../support/cafe.ts';
import { openShop } from '../support/shop.ts';
import { reportOf, setClock } from './helpers.ts';

const DAY_MS = 86_400_000;
const sum = (rows, amountOf) => rows.reduce((total, row) => total + amountOf(row), 0);

const sale = fc.record({
  lines: fc.array(
    fc.record({
      item: fc.nat(3),
      quantity: fc.integer({ min: 1, max: 3 }),
      off: fc.option(fc.integer({ min: 1, max: 100 })),
    }),
    { minLength: 1, maxLength: 3 },
  ),
  offMinor: fc.option(fc.integer({ min: 1, max: 900 })),
  hasFee: fc.boolean(),
  parts: fc.array(
    fc.record({
      percent: fc.integer({ min: 1, max: 99 }),
      isCash: fc.boolean(),
      tipMinor: fc.nat(120),
      isNextDay: fc.boolean(),
    }),
    { minLength: 1, maxLength: 3 },
  ),
  ending: fc.constantFrom(
    'paid',
    'paid',
    'left open',
    'paid on both tills',
    'discounted later',
    'part voided',
  ),
  refund: fc.constantFrom(null, 'everything', 'lines', 'amount'),
});

/** Some steps are refused, such as a refund of nothing. The books must add up either way. */
const tryTo = (step) => step.catch((error) => expect(error.code).not.toBe('unexpected'));

async function ringUp(
  { a, b, syncAll },
  store,
  { lines, offMinor, hasFee, parts, ending, refund },
) {
  const { run } = a;
  for (const { item, quantity, off } of lines) {
    const { cart } = await run('cart.add', { itemId: store.itemIds[item], quantity });
    if (off)
      await run('cart.addDiscount', {
        lineId: cart.lines.at(-1).id,
        measure: { percent: String(off) },
      });
  }
  if (offMinor) await run('cart.addDiscount', { measure: { amountMinor: offMinor } });
  const { cart } = await run('cart.setFee', { feeId: store.feeId, isOn: hasFee });
  let checkout;
  for (const { percent, isCash, tipMinor, isNextDay } of parts) {
    if (checkout?.balanceMinor === 0) break;
    if (isNextDay) a.clockAheadMs += DAY_MS;
    const { balanceMinor } = await run('cart.view');
    checkout = await pay(run, {
      amountMinor: Math.ceil((balanceMinor * percent) / 100),
      tipMinor,
      methodId: isCash ? undefined : store.cardId,
    });
  }
  const { orderId } = checkout;
  if (checkout.balanceMinor > 0 && ending !== 'left open') {
    if (ending === 'paid on both tills') {
      await syncAll();
      b.clockAheadMs = a.clockAheadMs;
      await b.run('cart.resume', { orderId });
      await pay(b.run);
    }
    if (ending === 'discounted later')
      await run('cart.addDiscount', { measure: { amountMinor: checkout.balanceMinor >> 1 } });
    if (ending === 'part voided')
      await tryTo(
        run('orders.void', { orderId, lineId: cart.lines[0].id, quantity: '1', reason: 'Spilt' }),
      );
    await tryTo(pay(run));
    if (ending === 'paid on both tills') await syncAll();
  }
  await run('cart.clear');
  const extent = {
    everything: {},
    lines: { portions: [{ lineId: cart.lines[0].id, quantity: '1' }] },
    amount: { amountMinor: 37 },
  }[refund];
  a.clockAheadMs += refund === 'amount' ? DAY_MS : 0;
  if (refund) await tryTo(refundNow(run, orderId, { by: refund, ...extent }));
}

test('gross − discounts − refunds + fees + added tax + tips + rounding is the money taken, on any days', async () => {
  const shop = await openShop('SQLite');
  const { run } = shop.a;
  await run('records.update', {
    kind: 'settings',
    id: 'store',
    changes: [{ path: ['cashRoundingMinor'], value: 5 }],
  });
  const vat = await create(run, 'taxes', { name: 'VAT', ratePercent: '19', inclusive: true });
  const taxSets = [[], [vat], [shop.menu.taxId], [vat, shop.menu.taxId]];
  const store = {
    itemIds: [],
    cardId: await addCard(run),
    feeId: await create(run, 'fees', { name: 'Service', percent: '12.5', taxIds: [vat] }),
  };
  for (const [index, taxIds] of taxSets.entries())
    store.itemIds.push(await addItem(run, `Item ${index}`, 333 + index * 419, { taxIds }));
  setClock(shop.a, '2027-01-01T12:00:00Z');
  const today = () => new Date(Date.now() + shop.a.clockAheadMs).toISOString().slice(0, 10);

  await fc.assert(
    fc.asyncProperty(
      fc.array(sale, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      async (sales, isFirstDayOnly) => {
        shop.a.clockAheadMs += DAY_MS;
        const from = today();
        for (const each of sales) await ringUp(shop, store, each);
        const range = { from, to: isFirstDayOnly ? from : today() };
        const isInRange = ({ at }) => at >= range.from && at.slice(0, 10) <= range.to;
        const orders = (await ordersOf(run)).filter(({ placed }) => placed.at >= from);
        const changedHands = (movements) =>
          sum(movements.filter(isInRange), (each) => each.amountMinor + each.roundingMinor);
        const takenMinor = sum(
          orders,
          (order) =>
            changedHands(order.payments) -
            changedHands(order.refunds.flatMap(({ payouts }) => payouts)),
        );
        const totalOf = async (name, column) =>
          (await reportOf(shop.a, name, range)).at(-1)?.[column] ?? 0;

        const summary = await reportOf(shop.a, 'summary', range);
        const figure = (name) => summary.find((row) => row.Summary === name).Amount;
        expect(sum(summary.slice(0, -1), (row) => row.Amount)).toBe(takenMinor);
        for (const name of ['methods', 'days', 'staff', 'tills', 'fulfillment'])
          expect(await totalOf(name, 'Money taken')).toBe(takenMinor);
        for (const name of ['items', 'categories'])
          expect(await totalOf(name, 'Gross sales')).toBe(figure('Gross sales'));
        expect(await totalOf('discounts', 'Amount')).toBe(0 - figure('Discounts'));
        expect(await totalOf('tips', 'Tips')).toBe(figure('Tips'));

        // Gross sales could be wrong and still balance, so it is also checked against the orders
        // themselves, if each was paid exactly.
        if (isFirstDayOnly || orders.some((order) => order.paidMinor !== order.totalMinor)) return;
        expect(figure('Gross sales')).toBe(sum(orders, (order) => order.subtotalMinor));
        expect(figure('Fees')).toBe(sum(orders, (order) => order.feeMinor));
        expect(await totalOf('taxes', 'Charged')).toBe(sum(orders, (order) => order.taxMinor));
      },
    ),
    { numRuns: 80, endOnFailure: true },
  );
});
