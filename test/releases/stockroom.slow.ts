// Release 1's real till is sent suppliers, orders and transfers, of which it knows nothing.
import { expect, test } from 'vitest';
import { dataOf } from '../support/api.ts';
import { newStorage, tempDir } from '../support/shop.ts';
import { builtRelease, RELEASE_1 } from './build-release.ts';
import { createStore, startServer, startTill, TODAY } from './programs.ts';
import { openShift, pay, setUpShop, signIn } from './trade.ts';

const release1 = builtRelease(RELEASE_1);

test('release 1’s till follows the stockroom’s levels, and has its documents once it is updated', async () => {
  const store = createStore(TODAY, await newStorage('SQLite'));
  const { api, url, command } = await startServer(TODAY, store);
  const dataDir = tempDir();
  let till = await startTill(release1, dataDir);
  const sync = () =>
    expect
      .poll(() => till.run('sync.now'))
      .toMatchObject({ state: 'online', unsentCount: 0, parkedCount: 0 });
  await till.run('setup.join', { address: url, code: command('pair').pairingCode });
  await sync();
  const { branchId } = await setUpShop(till.run);
  await sync();

  const add = async (path, fields) => (await dataOf(api(`POST ${path}`, fields))).id;
  const productId = await add('/items', { name: 'Flour', priceMinor: 500 });
  const linesOf = (quantity) => [{ productId, quantity, unitCostMinor: 200 }];
  const supplierId = await add('/suppliers', { name: 'Mill' });
  const orderId = await add('/purchase-orders', { supplierId, lines: linesOf(30) });
  await add(`/purchase-orders/${orderId}/receipts`, { lines: linesOf(20) });
  await add(`/purchase-orders/${orderId}/returns`, { lines: linesOf(2) });
  const toBranchId = await add('/branches', { name: 'Pier' });
  await add('/stock-transfers', { fromBranchId: branchId, toBranchId, lines: linesOf(5) });
  await sync();
  await openShift(till.run);
  await till.run('cart.add', { itemId: productId });
  await pay(till.run);
  await sync();
  expect(await till.run('stock.levels', { itemIds: [productId] })).toMatchObject([
    { thousandths: 12_000 },
  ]);

  await till.kill();
  till = await startTill(TODAY, dataDir);
  await signIn(till.run);
  await sync();
  expect((await till.run('catalog.menu')).suppliers).toMatchObject([{ name: 'Mill' }]);
  expect(await till.run('purchases.list')).toMatchObject([
    { lines: [{ received: 18_000, due: 12_000 }] },
  ]);
  expect(await till.run('transfers.list')).toMatchObject([{ receivedAt: null }]);
});
