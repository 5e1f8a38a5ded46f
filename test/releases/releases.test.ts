// What each release stored and sent. These files are never changed: a new release adds a folder.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { apiOf, dataOf } from '../support/api.ts';
import { ordersOf, sell, signIn } from '../support/cafe.ts';
import { DATABASES, openServer, openTill, tempDir } from '../support/shop.ts';
import { pairAs, releaseFile, RELEASES } from './releases.ts';

const moneyOf = (orders) =>
  orders
    .map(({ number, status, totalMinor, paidMinor, refundedMinor }) =>
      [number, status, totalMinor, paidMinor, refundedMinor].join(' '),
    )
    .toSorted();

describe.each(RELEASES)('release %s', (release) => {
  const unzipped = (name) => gunzipSync(readFileSync(releaseFile(release, `${name}.gz`)));
  const shown = JSON.parse(unzipped('shown.json'));
  const folderWith = (file) => {
    const dataDir = tempDir();
    writeFileSync(join(dataDir, file), unzipped(file));
    return dataDir;
  };

  test('its till and server open whole, and the till sends what it had not', async () => {
    const server = await openServer('SQLite', { storage: { dataDir: folderWith('server.db') } });
    expect(
      await dataOf(apiOf({ url: server.url, apiKey: shown.apiKey })('GET /orders?limit=100')),
    ).toMatchObject(shown.apiOrders);

    const till = await openTill({ dataDir: folderWith('till.db') });
    till.network = (url, init) => fetch(server.url + new URL(url).pathname, init);
    await signIn(till.run);
    expect(await ordersOf(till.run)).toMatchObject(shown.orders);
    for (const report of shown.shiftReports)
      expect(await till.run('shifts.report', { shiftId: report.shift.id })).toMatchObject(report);
    expect((await till.run('sync.status')).waitingCount).toBeGreaterThan(50);

    expect(await till.sync()).toMatchObject({ state: 'online', unsentCount: 0 });
    const onServer = await server.context.db.selectFrom('orders').select('data').execute();
    expect(moneyOf(onServer.map(({ data }) => JSON.parse(data)))).toEqual(moneyOf(shown.orders));
    const [burger] = await till.run('catalog.items', { search: 'burger' });
    expect(Number((await sell(till.run, burger.id)).number.split('-')[1])).toBe(
      shown.orders.length + 1,
    );
    expect(till.reported).toEqual([]);
  });

  test.each(DATABASES)('its push is accepted whole, and once, on %s', async (database) => {
    const { operations } = JSON.parse(readFileSync(releaseFile(release, 'push.json'), 'utf8'));
    const server = await openServer(database);
    const push = await pairAs(server, operations[0].tillId);
    const results = await push(operations);
    expect(results.map(({ outcome }) => outcome)).toEqual(operations.map(() => 'applied'));
    expect(await push(operations)).toEqual(results);
    expect(moneyOf(await server.orders())).toEqual(moneyOf(shown.orders));
  });
});
