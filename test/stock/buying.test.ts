import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { create, editItem, sell, signIn } from '../support/cafe.ts';
import { openCafe, openShop } from '../support/shop.ts';
import { addStocked, lineOf, stockroomOf } from './helpers.ts';

async function openStockroom() {
  const till = await openCafe();
  const itemId = await addStocked(till.run, 'Flour');
  return { ...(await stockroomOf(till)), menu: till.menu, itemId };
}

test('too much of one line does not make up for the others', async () => {
  const { order, receive, progress, itemId, menu } = await openStockroom();
  const purchaseOrderId = await order([itemId, menu.beer, menu.water].map((id) => lineOf(id, 1)));
  await receive([lineOf(itemId, 3)], { purchaseOrderId });
  expect(await progress(purchaseOrderId)).toEqual(['open', [3, 0], [0, 1], [0, 1]]);
  await receive([lineOf(menu.beer, 1), lineOf(menu.water, 1)], { purchaseOrderId });
  expect((await progress(purchaseOrderId))[0]).toBe('received');
});

test('what goes back to the supplier is due again, until the order is closed', async () => {
  const { run, order, receive, progress, held, itemId } = await openStockroom();
  const purchaseOrderId = await order([lineOf(itemId, 100, 20_000)]);
  await receive([lineOf(itemId, 80)], { purchaseOrderId });
  await receive([lineOf(itemId, 20)], { purchaseOrderId, isReturn: true });
  expect(await progress(purchaseOrderId)).toEqual(['open', [60, 40]]);
  expect(await held(itemId)).toEqual([60, 12_000, 200]);
  await run('purchases.close', { id: purchaseOrderId, isClosed: true });
  expect(await progress(purchaseOrderId)).toEqual(['closed', [60, 40]]);
});

test('goods that were ordered free arrive free, whatever they usually cost', async () => {
  const { run, order, receive, held, itemId } = await openStockroom();
  await editItem(run, itemId, ['variants', 'only', 'costMinor'], 400);
  await receive([lineOf(itemId, 5)], { purchaseOrderId: await order([lineOf(itemId, 5, 0)]) });
  expect(await held(itemId)).toEqual([5, 0, 0]);
});

test('a delivery that is sent twice is received once, and starts tracking its item', async () => {
  const { run, receive, held, menu } = await openStockroom();
  const deliveryId = randomUUID();
  for (let count = 0; count < 2; count += 1)
    await receive([lineOf(menu.beer, 6, 900)], { deliveryId });
  await sell(run, menu.beer);
  expect(await held(menu.beer)).toEqual([5, 750, 150]);
});

test('two tills that each receive an order while apart both count, and a return undoes one', async () => {
  const shop = await openShop('SQLite');
  const [a, b] = [await stockroomOf(shop.a), await stockroomOf(shop.b)];
  const itemId = await addStocked(a.run, 'Flour');
  const purchaseOrderId = await a.order([lineOf(itemId, 10, 1000)]);
  await shop.syncAll();
  for (const room of [a, b]) await room.receive([lineOf(itemId, 10)], { purchaseOrderId });
  await shop.syncAll();
  expect(await a.progress(purchaseOrderId)).toEqual(['received', [20, 0]]);
  await b.receive([lineOf(itemId, 10)], { purchaseOrderId, isReturn: true });
  await shop.syncAll();
  for (const room of [a, b]) expect(await room.held(itemId)).toEqual([10, 1000, 100]);
});

test('tills that are apart give their orders different numbers', async () => {
  const shop = await openShop('SQLite');
  for (const till of [shop.a, shop.a, shop.b])
    await (await stockroomOf(till)).order([lineOf(shop.menu.beer, 1)]);
  await shop.syncAll();
  const names = (await shop.b.run('purchases.list')).map(({ order }) => order.name);
  expect(names.toSorted()).toEqual(['PO-A-0001', 'PO-A-0002', 'PO-B-0001']);
});

test('an order can be changed, received and exported after its supplier is deleted', async () => {
  const { run, order, receive, progress, branchId, itemId, menu } = await openStockroom();
  const supplierId = await create(run, 'suppliers', { name: 'Mill' });
  await editItem(run, itemId, ['supply'], { only: { supplierId } });
  const id = await order([lineOf(itemId, 4, 800), lineOf(menu.water, 1)], supplierId);
  await run('records.delete', { kind: 'suppliers', id: supplierId });
  await editItem(run, itemId, ['name'], 'Rye flour');
  const lines = [lineOf(menu.beer, 2), lineOf(itemId, 6, 1200)];
  await run('purchases.save', { id, supplierId, branchId, lines });
  await receive(lines, { purchaseOrderId: id });
  expect((await progress(id))[0]).toBe('received');
  expect((await run('purchases.export', { id })).text).toMatch(/Rye flour.*12\.00/);
});

test('a suggested order is in whole cases, less what is held and what is due', async () => {
  const { run, order, receive, branchId, itemId } = await openStockroom();
  const supplierId = await create(run, 'suppliers', { name: 'Mill' });
  await editItem(run, itemId, ['supply'], { only: { supplierId, code: 'FL-9', caseSize: 6 } });
  await editItem(run, itemId, ['lowStock'], '5');
  const suggested = async () =>
    (await run('purchases.suggest', { supplierId, branchId })).map(({ quantity }) => quantity);
  await receive([lineOf(itemId, 22)]);
  expect(await suggested()).toEqual([]);
  await sell(run, itemId, 20);
  expect(await suggested()).toEqual(['18']);
  await order([lineOf(itemId, 18)], supplierId);
  expect(await suggested()).toEqual([]);
  expect(await run('stock.find', { code: 'FL-9' })).toMatchObject([{ item: { id: itemId } }]);
});

test('a delivery with a bad line is refused whole, and a cashier may not enter one', async () => {
  const { run, receive, held, itemId, menu } = await openStockroom();
  await run('records.delete', { kind: 'items', id: menu.beer });
  const refusalOf = (...lines) => receive(lines).catch(({ code }) => code);
  expect(await refusalOf(lineOf(itemId, 0))).toBe('stock_lines_needed');
  expect(await refusalOf(lineOf(itemId, 1), lineOf(itemId, 2))).toBe('line_listed_twice');
  expect(await refusalOf(lineOf(itemId, 1), lineOf(menu.beer, 2))).toBe('stock_item_gone');
  expect(await held(itemId)).toEqual([0, 0, null]);

  await run('staff.create', { name: 'Cashier', role: 'staff', pin: '1111' });
  await signIn(run, 'Cashier', '1111');
  expect(await refusalOf(lineOf(itemId, 1))).toBe('not_permitted');
});
