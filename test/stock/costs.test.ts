import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { costingOf } from '../../src-shared/stock/costing.ts';
import { reportOf } from '../reports/helpers.ts';
import { create, editItem, refundNow, sell, signIn } from '../support/cafe.ts';
import { joinTill, openCafe, openShop } from '../support/shop.ts';
import { addStocked, lineOf, stockroomOf } from './helpers.ts';

async function openStockroom(fields) {
  const till = await openCafe();
  const itemId = await addStocked(till.run, 'Flour', fields);
  const room = await stockroomOf(till);
  const place = { itemId, variantId: 'only', branchId: room.branchId };
  const rowOf = async (report) => (await reportOf(till, report))[0];
  return { ...room, till, itemId, place, rowOf };
}

test('what was sold before any arrived takes the cost of the delivery that covers it', async () => {
  const { run, receive, held, itemId, rowOf } = await openStockroom();
  await sell(run, itemId, 2);
  expect(await held(itemId)).toEqual([-2, 0, null]);
  await receive([lineOf(itemId, 20, 6600)]);
  expect(await held(itemId)).toEqual([18, 5940, 330]);
  expect(await rowOf('margin')).toMatchObject({ Cost: 660, Margin: 1340 });
  expect(await rowOf('stockValue')).toMatchObject({ 'Average cost': 330, Value: 5940 });
});

test('stock below zero is worth nothing, and is costed at the last average until more comes', async () => {
  const { run, receive, held, itemId, rowOf } = await openStockroom();
  await receive([lineOf(itemId, 1, 200)]);
  await sell(run, itemId, 3);
  expect([await held(itemId), (await rowOf('margin')).Cost]).toEqual([[-2, 0, 200], 600]);
  await receive([lineOf(itemId, 5, 1500)]);
  expect([await held(itemId), (await rowOf('margin')).Cost]).toEqual([[3, 900, 300], 800]);
});

test('correcting a mistyped cost mends the value and the sales since, and is audited', async () => {
  const { run, till, receive, held, itemId, rowOf } = await openStockroom();
  await receive([lineOf(itemId, 100, 50_000)]);
  const entryId = await receive([lineOf(itemId, 15, 3_000_000)]);
  await sell(run, itemId, 10);
  expect((await rowOf('margin')).Cost).toBe(265_217);

  await run('stock.recost', { entryId, costMinor: 7500 });
  expect(await held(itemId)).toEqual([105, 52_500, 500]);
  expect((await rowOf('margin')).Cost).toBe(5000);
  expect(JSON.stringify(await till.run('audit.list', {}))).toContain('costCorrected');
});

test('ten cases of twelve at 25.00 are worth 250.00, and selling them all costs just that', async () => {
  const { run, receive, held, itemId, rowOf } = await openStockroom();
  const supplierId = await create(run, 'suppliers', { name: 'Mill' });
  const terms = { supplierId, code: '', caseSize: 12, caseCostMinor: 2500 };
  await editItem(run, itemId, ['supply'], { only: terms });
  await receive([lineOf(itemId, 120)]);
  expect(await held(itemId)).toEqual([120, 25_000, 208]);
  for (const quantity of [1, 7, 112]) await sell(run, itemId, quantity);
  expect((await rowOf('margin')).Cost).toBe(25_000);
});

test('stock that was there before the first delivery is valued at the item’s own cost', async () => {
  const variants = [{ id: 'only', priceMinor: 1000, costMinor: 100 }];
  const { run, receive, held, itemId, place } = await openStockroom({ variants });
  await run('stock.record', { ...place, kind: 'count', quantity: '10' });
  await receive([lineOf(itemId, 10, 3000)]);
  await editItem(run, itemId, ['variants', 'only', 'costMinor'], 900);
  expect(await held(itemId)).toEqual([20, 4000, 200]);
});

test('a refund that restocks takes its cost of sales back', async () => {
  const { run, receive, held, itemId, rowOf } = await openStockroom();
  await receive([lineOf(itemId, 10, 3000)]);
  await sell(run, itemId, 1);
  await refundNow(run, (await sell(run, itemId, 2)).orderId, undefined, { restock: true });
  expect([await held(itemId), (await rowOf('margin')).Cost]).toEqual([[9, 2700, 300], 300]);
});

test('waste, what a count misses, and slow sellers are reported at the average cost', async () => {
  const { run, itemId, place, rowOf } = await openStockroom();
  await run('stock.record', { ...place, kind: 'delivery', quantity: '20', unitCostMinor: 250 });
  await sell(run, itemId, 3);
  await run('stock.record', { ...place, kind: 'waste', quantity: '2' });
  await run('stock.record', { ...place, kind: 'count', quantity: '14' });
  expect(await rowOf('shrinkage')).toMatchObject({
    'Cost of waste': 500,
    'Cost of missing': 250,
    Total: 750,
  });
  // Three sold in 21 days is one a week.
  expect(await rowOf('slowSellers')).toMatchObject({ 'Days it would last': 98, Value: 3500 });
});

test.each(['ab', 'ba'])('the cost is the same when tills sync in the order %s', async (turns) => {
  const shop = await openShop('SQLite');
  const itemId = await addStocked(shop.a.run, 'Flour');
  await shop.syncAll();
  await shop.b.run('shifts.open', { floatMinor: 0 });
  const [a, b] = [await stockroomOf(shop.a), await stockroomOf(shop.b)];
  const entryId = await a.receive([lineOf(itemId, 10, 9999)]);
  await shop.syncAll();

  const steps = [
    () => sell(b.run, itemId, 4),
    () => a.receive([lineOf(itemId, 6, 2400)]),
    () => b.run('stock.recost', { entryId, costMinor: 1000 }),
    () => sell(b.run, itemId, 2),
    () => a.run('stock.recost', { entryId, costMinor: 2000 }),
  ];
  for (const [index, step] of steps.entries()) {
    shop.a.clockAheadMs = shop.b.clockAheadMs = (index + 1) * 1000;
    await step();
  }
  for (const name of turns) await shop[name].sync();
  await shop.syncAll();
  const late = await joinTill(shop.server);
  await signIn(late.run);
  for (const room of [a, b, await stockroomOf(late)])
    expect(await room.held(itemId)).toEqual([10, 3000, 300]);
});

test('what the movements add and take always comes to the value of what is held', () => {
  const movement = fc.record({
    kind: fc.constantFrom('delivery', 'sale', 'return', 'supplierReturn'),
    size: fc.integer({ min: 0, max: 20_000 }),
    costMinor: fc.nat(100_000),
  });
  fc.assert(
    fc.property(fc.array(movement), (drawn) => {
      const movements = drawn.map(({ kind, size, costMinor }) => ({
        kind,
        changeThousandths: kind === 'delivery' || kind === 'return' ? size : 0 - size,
        statedMinor: kind === 'delivery' || kind === 'supplierReturn' ? costMinor : null,
      }));
      const { thousandths, valueMinor, movements: costed } = costingOf(movements, 123);
      const movedMinor = costed.reduce((total, each) => total + each.valueMinor, 0);
      expect(valueMinor).toBe(thousandths < 0 ? 0 : movedMinor);
      expect(valueMinor).toBeGreaterThanOrEqual(0);
    }),
    { numRuns: 1000 },
  );
});
