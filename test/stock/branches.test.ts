import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkFiles } from '../../src-main/checking/check-files.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { create, editItem, sell, setUpStore } from '../support/cafe.ts';
import { newStorage, openShop, openTill } from '../support/shop.ts';
import { addStocked, lineOf, stockroomOf } from './helpers.ts';

/** Till A is at the first branch, which holds 30 at 2.00. Till B is at the pier. */
async function twoBranches() {
  const shop = await openShop('SQLite');
  const itemId = await addStocked(shop.a.run, 'Flour');
  const a = await stockroomOf(shop.a);
  await a.run('app.setBranch', { branchId: a.branchId });
  const pier = await create(a.run, 'branches', { name: 'Pier' });
  await a.receive([lineOf(itemId, 30, 6000)]);
  await shop.syncAll();
  await shop.b.run('app.setBranch', { branchId: pier });
  async function send(quantity, toBranchId = pier) {
    const lines = [lineOf(itemId, quantity)];
    const id = await a.run('transfers.send', { fromBranchId: a.branchId, toBranchId, lines });
    await shop.syncAll();
    const [{ transfer }] = await a.run('transfers.list');
    const lineId = transfer.lines[0].id;
    return ({ run }, accepted, refused = '0') =>
      run('transfers.receive', { id, lines: [{ lineId, accepted, refused }] });
  }
  return { shop, a, b: await stockroomOf(shop.b), itemId, pier, send };
}

test('of ten that are sent, seven are accepted and three go back, each at its cost', async () => {
  const { shop, a, b, itemId, pier, send } = await twoBranches();
  const receive = await send(10);
  expect(await b.run('transfers.list')).toMatchObject([{ receivedAt: null }]);
  expect([await a.held(itemId), await b.held(itemId)]).toEqual([
    [20, 4000, 200],
    [0, 0, null],
  ]);
  await receive(b, '7', '3');
  await shop.syncAll();
  expect(await a.run('transfers.list')).toMatchObject([
    { receivedAt: expect.any(String), lines: [{ accepted: 7000, refused: 3000, lost: 0 }] },
  ]);
  expect([await a.held(itemId), await a.held(itemId, pier)]).toEqual([
    [23, 4600, 200],
    [7, 1400, 200],
  ]);
});

test('what is neither accepted nor refused is lost, and a transfer is received once', async () => {
  const { a, b, itemId, send } = await twoBranches();
  await expect(send(1, a.branchId)).rejects.toMatchObject({ code: 'same_branch' });
  const receive = await send(10);
  await expect(receive(b, '9', '2')).rejects.toMatchObject({ code: 'more_than_sent' });
  await receive(b, '8');
  await expect(receive(b, '8')).rejects.toMatchObject({ code: 'already_received' });
  expect(await b.run('transfers.list')).toMatchObject([{ lines: [{ lost: 2000 }] }]);
  expect(await b.held(itemId)).toEqual([8, 1600, 200]);
});

test('of two receipts made apart, the first to reach the server stands whole', async () => {
  const { shop, a, b, itemId, pier, send } = await twoBranches();
  const receive = await send(10);
  await receive(b, '6', '3');
  await receive(a, '10');
  await shop.syncAll();
  for (const { held } of [a, b])
    expect([(await held(itemId, a.branchId))[0], (await held(itemId, pier))[0]]).toEqual([20, 10]);
  for (const till of [shop.a, shop.b]) {
    expect(await till.run('sync.status')).toMatchObject({ waitingCount: 0, parkedCount: 0 });
    const checked = await checkFiles({ files: [join(till.dataDir, 'till.db')] });
    expect(checked.flatMap(({ problems }) => problems)).toEqual([]);
  }
});

test('a branch charges its own price, at its till and through the API, with no flag', async () => {
  const { shop, a, b, itemId, pier } = await twoBranches();
  await editItem(a.run, itemId, ['branchTerms'], { [pier]: { pricesMinor: { only: 1250 } } });
  await shop.syncAll();
  await b.run('shifts.open', { floatMinor: 0 });
  const sales = [await sell(a.run, itemId), await sell(b.run, itemId)];
  await shop.syncAll();
  expect(
    await Promise.all(sales.map(({ orderId }) => a.run('orders.get', { orderId }))),
  ).toMatchObject([
    { totalMinor: 1000, flags: [] },
    { totalMinor: 1250, flags: [] },
  ]);
  const priceIn = async (query) =>
    (await b.run('catalog.items', { search: 'Flour', ...query }))[0].variants[0].priceMinor;
  expect([await priceIn({}), await priceIn({ includeInactive: true })]).toEqual([1250, 1000]);

  await dataOf(apiOf(shop.server)(`PATCH /items/${itemId}`, { name: 'Rye', priceMinor: 1100 }));
  const items = [{ productId: itemId, quantity: 1 }];
  const request = { fulfillmentType: 'PICKUP', source: 'WEB', branchId: pier, items };
  expect((await dataOf(apiOf(shop.server)('POST /orders', request))).totalMinor).toBe(1250);
});

test('an item that a branch does not sell is hidden and refused only there', async () => {
  const { shop, a, b, itemId, pier } = await twoBranches();
  await editItem(a.run, itemId, ['branchTerms'], { [pier]: { isOff: true } });
  await shop.syncAll();
  expect(await b.run('catalog.items', { search: 'Flour' })).toEqual([]);
  await expect(b.run('cart.add', { itemId })).rejects.toMatchObject({ code: 'item_unavailable' });
  expect((await a.run('cart.add', { itemId })).bill.totalMinor).toBe(1000);
});

test('a till that traded alone keeps its deliveries, orders and transfers when it joins a store', async () => {
  const storage = await newStorage('SQLite');
  const shop = await openShop('SQLite', {}, { storage });
  const lone = await openTill();
  await setUpStore(lone.run);
  const itemId = await addStocked(lone.run, 'Flour');
  const before = await stockroomOf(lone);
  const purchaseOrderId = await before.order([lineOf(itemId, 10, 1000)]);
  await before.receive([lineOf(itemId, 4)], { purchaseOrderId });
  const toBranchId = await create(lone.run, 'branches', { name: 'Pier' });
  const sent = { fromBranchId: before.branchId, toBranchId, lines: [lineOf(itemId, 2)] };
  const id = await before.run('transfers.send', sent);
  await lone.run('sync.pair', { address: shop.server.url, code: await shop.server.newCode() });
  await lone.sync();
  await shop.syncAll();

  const { run, receive, progress, held } = await stockroomOf(shop.b);
  const lineId = (await run('transfers.list'))[0].transfer.lines[0].id;
  await run('transfers.receive', { id, lines: [{ lineId, accepted: '0', refused: '2' }] });
  await receive([lineOf(itemId, 6)], { purchaseOrderId });
  expect(await progress(purchaseOrderId)).toEqual(['received', [10, 0]]);
  expect(await held(itemId)).toEqual([10, 1000, 100]);
  const files = [join(lone.dataDir, 'till.db'), join(storage.dataDir, 'server.db')];
  const checked = await checkFiles({ files });
  expect(checked.flatMap(({ problems }) => problems)).toEqual([]);
});
