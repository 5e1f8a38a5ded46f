import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { apiOf, dataOf, stockThroughApi } from '../support/api.ts';
import { closeShift, ordersOf, refundNow, sell, sendUnpaid, signIn } from '../support/cafe.ts';
import { DATABASES, openShop } from '../support/shop.ts';

const moneyOf = (orders) =>
  orders.map(({ number, totalMinor, paidMinor, refundedMinor, status }) => ({
    number,
    totalMinor,
    paidMinor,
    refundedMinor,
    status,
  }));

/** Backs up, then trades for seven days on both tills and the API, and pays a tab from before. */
async function weekAfterBackups(database) {
  const shop = await openShop(database);
  const { server, a, b, menu, syncAll } = shop;
  const api = apiOf(server);
  await a.run('cart.add', { itemId: menu.burger });
  const tab = await sendUnpaid(a.run);
  await syncAll();
  await a.run('backups.take');
  const [{ file }] = (await a.run('backups.status')).backups;
  const restoreServer = await server.backUp();

  const web = await stockThroughApi(api);
  await dataOf(web.pay(tab.orderId, 950));
  for (let day = 1; day <= 7; day += 1) {
    for (const each of [server, a, b]) each.clockAheadMs = day * 86_400_000;
    const { orderId } = await sell(a.run, menu.beer, day);
    await sell(b.run, menu.water);
    await web.placePaid();
    await syncAll();
    if (day === 3) await refundNow(b.run, orderId);
    await closeShift(b.run);
  }
  await syncAll();
  const restoreTill = async () => {
    await a.till.close();
    rmSync(join(a.dataDir, 'till.db'));
    await a.open();
    await a.run('rescue.fromBackup', { file });
    await signIn(a.run);
  };
  return {
    ...shop,
    api,
    web,
    file,
    restoreServer,
    restoreTill,
    held: moneyOf(await server.orders()),
  };
}

async function expectWhole({ server, held }, ...tills) {
  const orders = await server.orders();
  expect(held).toHaveLength(22);
  expect(moneyOf(orders)).toEqual(held);
  expect(orders.flatMap(({ flags }) => flags)).toEqual([]);
  for (const till of tills) {
    expect(await ordersOf(till.run)).toEqual(orders);
    expect(await till.run('sync.status')).toMatchObject({ waitingCount: 0, parkedCount: 0 });
    expect(till.reported).toEqual([]);
  }
}

describe.each(DATABASES)('restored from last week’s backup, on %s', (database) => {
  test('a till whose database is gone gets every sale back, once', async () => {
    const week = await weekAfterBackups(database);
    await week.restoreTill();
    await week.syncAll();
    await expectWhole(week, week.a, week.b);
    // It could not know which numbers the lost database had used, so it is a new till.
    expect((await sell(week.a.run, week.menu.water)).number).toMatch(/^[A-Z]{3}-0001$/);
  });

  test('a server gets every sale back, once, the API’s included', async () => {
    const week = await weekAfterBackups(database);
    await week.restoreServer();
    await week.syncAll();
    await week.syncAll();
    await expectWhole(week, week.a, week.b);
    expect((await week.web.place()).orderId).toBe('WEB-0008');
    expect((await week.api('GET /transactions')).meta.total).toBe(22);
  });

  test('a server gets a lost till’s sales from a till that had itself been restored', async () => {
    const week = await weekAfterBackups(database);
    await week.restoreTill();
    await week.a.sync();
    await week.restoreServer();
    await week.a.sync();
    await expectWhole(week, week.a);
    expect((await week.a.run('shifts.list')).filter(({ closed }) => closed)).toHaveLength(7);
  });
});

test('a till that is restored from its screen keeps the sales that it had not sent', async () => {
  const week = await weekAfterBackups('SQLite');
  await sell(week.a.run, week.menu.cookie);
  await week.a.run('backups.restore', { file: week.file, confirmation: 'Harbour Café' });
  await signIn(week.a.run);
  expect((await sell(week.a.run, week.menu.cookie)).number).toBe('A-0010');
  await week.syncAll();
  expect(await week.server.orders()).toHaveLength(24);
  expect(await ordersOf(week.a.run)).toEqual(await week.server.orders());
});
