import { expect, test } from 'vitest';
import { builtRelease, RELEASE_1 } from '../releases/build-release.ts';
import { dataOf } from '../support/api.ts';
import { addItem, sell } from '../support/cafe.ts';
import { evertill } from '../support/processes.ts';
import { startShop } from './cut-off-shop.ts';

const release1 = builtRelease(RELEASE_1);

/** Of ten bags, B sells three, A counts the seven that are left, and B sells one more. */
async function countAmidUnsentSales(builds) {
  const shop = await startShop(builds);
  const itemId = await addItem(shop.a.run, 'Beans', 1600, { tracksStock: true });
  const place = { itemId, variantId: 'only', branchId: (await shop.a.run('app.status')).branchId };
  await shop.a.run('stock.record', { ...place, kind: 'delivery', quantity: '10' });

  await shop.cutOff();
  await shop.alone('b', (run) => sell(run, itemId, 3));
  await shop.alone('a', (run) => run('stock.record', { ...place, kind: 'count', quantity: '7' }));
  await shop.alone('b', (run) => sell(run, itemId, 1));
  await shop.reconnect(['a', 'b']);

  const levelOn = async ({ run }) =>
    (await run('stock.levels', { itemIds: [itemId] }))[0].thousandths / 1000;
  return { shop, itemId, levels: [await levelOn(shop.a), await levelOn(shop.b)] };
}

test('sales that arrive after a count, but were made before it, are taken off once', async () => {
  const { shop, itemId, levels } = await countAmidUnsentSales();
  expect(levels).toEqual([6, 6]);
  const item = await dataOf(shop.server.api(`GET /items/${itemId}`));
  expect(item.variants[0].stock).toMatchObject([{ quantity: 6 }]);
  for (const folder of Object.values(shop.folders))
    expect(evertill('check', '--data', folder).status).toBe(0);
});

test('release 1’s till gets the right level from today’s server', async () => {
  expect((await countAmidUnsentSales({ b: release1 })).levels).toEqual([6, 6]);
});

test('release 1’s server takes the count, and today’s tills get the right level through it', async () => {
  expect((await countAmidUnsentSales({ server: release1 })).levels).toEqual([6, 6]);
});
