import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { stockLevels } from '../../src-store/stock/stock.ts';
import { importFile } from '../import/helpers.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { addItem, refundNow, sell, sendUnpaid } from '../support/cafe.ts';
import { DATABASES, openShop } from '../support/shop.ts';

const DAY_MS = 86_400_000;

/** Two tills that both know of ten bags of beans. */
async function stockedShop(database) {
  const shop = await openShop(database);
  const { server, a, b, syncAll } = shop;
  const itemId = await addItem(a.run, 'Beans', 1600, { tracksStock: true });
  const place = { itemId, variantId: 'only', branchId: (await a.run('app.status')).branchId };
  const record = ({ run }, kind, quantity) => run('stock.record', { ...place, kind, quantity });
  await record(a, 'delivery', '10');
  await syncAll();

  async function expectEverywhere(quantity) {
    await syncAll();
    const levels = [{ itemId, variantId: 'only', thousandths: quantity * 1000 }];
    expect(await stockLevels(server.scope, place.branchId, [itemId])).toEqual(levels);
    for (const { run } of [a, b]) {
      expect(await run('stock.levels', { itemIds: [itemId] })).toEqual(levels);
      expect((await run('backups.check')).problems).toEqual([]);
    }
  }
  async function countsOn({ run }) {
    const counts = (await run('stock.movements', place)).filter(({ kind }) => kind === 'count');
    return counts.map((count) => [count.countedThousandths / 1000, count.changeThousandths / 1000]);
  }
  async function openTab({ run }, quantity) {
    const { cart } = await run('cart.add', { itemId, quantity });
    return { orderId: (await sendUnpaid(run)).orderId, lineId: cart.lines[0].id };
  }
  async function addToTab({ run }, orderId, quantity) {
    await run('cart.resume', { orderId });
    await run('cart.add', { itemId, quantity });
    await sendUnpaid(run);
  }
  return { ...shop, itemId, record, expectEverywhere, countsOn, openTab, addToTab };
}

/** Takes a database back to how release 1 stored these movements: as plain changes, all dated with their order. */
async function forgetCounts(db) {
  const statements = [
    'drop index "stockCounts"',
    'drop index "stockCountsToRestate"',
    `update "stockMovements" set "changeThousandths" = -3000 where "kind" = 'count'`,
    'alter table "stockMovements" drop column "countedThousandths"',
    'alter table "stockMovements" drop column "statedThousandths"',
    `update "stockMovements" set "at" = (select "placedAt" from "orders" where "id" = "sourceId")
     where "kind" = 'sale'`,
    'update "stockLevels" set "thousandths" = (select sum("changeThousandths") from "stockMovements")',
    `update "stockEntries" set "seal" = null, "data" = replace("data", '"changeThousandths":-1000', '"changeThousandths":-3000')`,
    `delete from "migrations" where "name" = 'common/016-stock-counts'`,
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}

describe.each(DATABASES)('on %s', (database) => {
  test('a sale from before a count changes the count’s difference, and not the level', async () => {
    const { server, a, b, itemId, record, expectEverywhere, countsOn } =
      await stockedShop(database);
    await sell(b.run, itemId, 3);
    await record(a, 'count', '7');
    expect(await countsOn(a)).toEqual([[7, -3]]);
    await a.sync();
    await sell(b.run, itemId, 1);

    await expectEverywhere(6);
    for (const till of [a, b]) expect(await countsOn(till)).toEqual([[7, 0]]);
    const item = await dataOf(apiOf(server)(`GET /items/${itemId}`));
    expect(item.variants[0].stock).toMatchObject([{ quantity: 6 }]);
  });

  test('of two tills’ counts the later stands, though it arrives first', async () => {
    const { a, b, itemId, record, expectEverywhere, countsOn } = await stockedShop(database);
    await record(b, 'count', '8');
    await sell(b.run, itemId, 2);
    await record(a, 'count', '5');

    await expectEverywhere(5);
    expect(await countsOn(b)).toEqual([
      [5, -1],
      [8, -2],
    ]);
  });

  test('what happens to an older order after a count moves the level', async () => {
    const { a, b, itemId, record, expectEverywhere, openTab, addToTab } =
      await stockedShop(database);
    const tab = await openTab(b, 3);
    const sale = await sell(b.run, itemId, 2);
    await record(a, 'count', '20');
    await expectEverywhere(20);

    await b.run('orders.void', { ...tab, quantity: '1', reason: 'Too many' });
    await expectEverywhere(21);
    await addToTab(a, tab.orderId, 4);
    await expectEverywhere(17);
    await refundNow(a.run, sale.orderId, undefined, { restock: true });
    await expectEverywhere(19);
    await b.run('orders.move', { orderId: tab.orderId, status: 'CANCELLED', note: 'Left' });
    await expectEverywhere(25);
  });

  test('counting again overrules a count from a clock that was ahead', async () => {
    const { a, b, itemId, record, expectEverywhere } = await stockedShop(database);
    b.clockAheadMs = 365 * DAY_MS;
    await record(b, 'count', '8');
    b.clockAheadMs = 0;
    await expectEverywhere(8);

    await record(a, 'count', '5');
    await sell(a.run, itemId, 1);
    await expectEverywhere(4);
  });

  test('an upgrade settles the counts that newer tills had made', async () => {
    const { server, a, b, record, expectEverywhere, openTab, addToTab } =
      await stockedShop(database);
    const { orderId } = await openTab(b, 2);
    await record(a, 'count', '7');
    await addToTab(b, orderId, 1);
    await expectEverywhere(6);

    await forgetCounts(server.context.db);
    await server.stop();
    await server.start();
    await forgetCounts(b.db);
    await b.restart();
    await expectEverywhere(6);
  });
});

test('an imported stock figure is a count too', async () => {
  const { a, b, itemId, expectEverywhere, countsOn } = await stockedShop('SQLite');
  await sell(b.run, itemId, 3);
  await importFile(a.run, 'Name,Price,Stock\nBeans,16.00,6');

  await expectEverywhere(6);
  expect(await countsOn(b)).toEqual([[6, -1]]);
});

test('a sale finds later counts, and the server finds outdated ones, in indexes of counts alone', async () => {
  const { a } = await stockedShop('SQLite');
  const planOf = async (condition) => {
    const query = `explain query plan select * from "stockMovements" where "storeId" = '' and ${condition}`;
    return (await sql.raw(query).execute(a.db)).rows[0].detail;
  };
  for (const items of [`'a'`, `select value from json_each('["a","b"]')`])
    expect(
      await planOf(`"countedThousandths" is not null and "at" >= '' and "itemId" in (${items})`),
    ).toContain('stockCounts (storeId=? AND itemId=? AND at>?)');
  expect(await planOf('"statedThousandths" != "changeThousandths"')).toContain(
    'stockCountsToRestate',
  );
});
