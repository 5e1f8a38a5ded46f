import { expect, test } from 'vitest';
import { addItem, create, payCash, refundNow, sell, sendUnpaid } from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';

async function stockedCafe(quantity) {
  const { run } = await openCafe();
  const itemId = await addItem(run, 'Beans', 1600, { tracksStock: true });
  const place = { itemId, variantId: 'only', branchId: (await run('app.status')).branchId };
  await run('stock.record', { ...place, kind: 'delivery', quantity });
  const level = async (branchId) =>
    ((await run('stock.levels', { itemIds: [itemId], branchId }))[0]?.thousandths ?? 0) / 1000;
  return { run, itemId, place, level };
}

test('the level is the sum of deliveries, sales, returns, waste and counts', async () => {
  const { run, itemId, place, level } = await stockedCafe('10');
  const { cart } = await run('cart.add', { itemId, quantity: 4 });
  const { orderId } = await payCash(run);
  const one = { by: 'lines', portions: [{ lineId: cart.lines[0].id, quantity: '1' }] };
  await refundNow(run, orderId, one, { restock: true });
  await refundNow(run, orderId, one, { restock: false });
  await run('stock.record', { ...place, kind: 'waste', quantity: '2' });
  expect(await level()).toBe(5);

  await run('stock.record', { ...place, kind: 'count', quantity: '3' });
  expect(await level()).toBe(3);
  const movements = await run('stock.movements', place);
  expect(
    Object.fromEntries(movements.map(({ kind, changeThousandths }) => [kind, changeThousandths])),
  ).toEqual({
    delivery: 10_000,
    sale: -4000,
    return: 1000,
    waste: -2000,
    count: -2000,
  });
});

test('selling past zero warns and never blocks', async () => {
  const { run, itemId, level } = await stockedCafe('2');
  expect((await run('cart.add', { itemId, quantity: 2 })).shortages).toEqual({});
  expect(Object.values((await run('cart.add', { itemId })).shortages)).toEqual([2000]);
  await payCash(run);
  expect(await level()).toBe(-1);
});

test('a void and a cancellation put stock back, once', async () => {
  const { run, itemId, level } = await stockedCafe('10');
  const { cart } = await run('cart.add', { itemId, quantity: 3 });
  const { orderId } = await sendUnpaid(run);
  await run('orders.void', {
    orderId,
    lineId: cart.lines[0].id,
    quantity: '1',
    reason: 'Too many',
  });
  expect(await level()).toBe(8);

  await run('cart.resume', { orderId });
  await payCash(run);
  await run('orders.move', { orderId, status: 'CANCELLED', note: 'Left' });
  await refundNow(run, orderId, undefined, { restock: true });
  expect(await level()).toBe(10);
});

test('each branch has its own stock level', async () => {
  const { run, itemId, place, level } = await stockedCafe('10');
  const station = await create(run, 'branches', { name: 'Station' });
  await run('app.setBranch', { branchId: station });
  await sell(run, itemId);
  expect([await level(place.branchId), await level(station)]).toEqual([10, -1]);
  await expect(run('records.delete', { kind: 'branches', id: place.branchId })).rejects.toThrow(
    'main branch',
  );
});
