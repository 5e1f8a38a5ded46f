import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { misdatedAmong } from '../../src-shared/orders/misdating.ts';
import { DAY_MS } from '../../src-shared/settings/durations.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { DATABASES, openCafe, openShop } from '../support/shop.ts';
import { IN_2001, isoOf, loneTill, sellFor } from './helpers.ts';

const dayOf = (ms) => ({ from: isoOf(ms).slice(0, 10), to: isoOf(ms).slice(0, 10) });

async function flaggedPrices(run) {
  const { orders } = await run('orders.list', { view: 'flagged' });
  return orders.map(({ lines }) => lines[0].unitPriceMinor).toSorted((left, right) => left - right);
}

/** Leaves a database as the upgrade from release 1 does. */
async function asIfUpgraded(db) {
  await sql`insert into "uncheckedDates" select distinct "storeId" from "orders"`.execute(db);
}

test('one sale that was dated ahead does not condemn the many after it', () => {
  const startMs = Date.parse('2027-01-01');
  const days = [0, 300, ...Array.from({ length: 30 }, (_, day) => day + 1)];
  const sales = days.map((day) => ({
    id: `day ${day}`,
    atMs: startMs + day * DAY_MS,
    seenMs: startMs + 999 * DAY_MS,
  }));
  expect([...misdatedAmong(sales, startMs)]).toEqual([['day 300', startMs + DAY_MS]]);
});

test('an upgraded lone till flags its old misdated sales, and its reports say so', async () => {
  const till = await openCafe();
  await sellFor(till.run, 2000);
  till.clockAheadMs = Date.parse(IN_2001) - Date.now();
  const old = await sellFor(till.run, 5000);
  till.clockAheadMs = 0;
  await asIfUpgraded(till.db);
  await till.restart();

  expect(await flaggedPrices(till.run)).toEqual([5000]);
  const [today, lastWeek] = [dayOf(Date.now()), dayOf(Date.now() - 7 * DAY_MS)];
  expect(await till.run('reports.misdated', lastWeek)).toEqual({
    count: 1,
    paidMinor: old.paidMinor,
  });
  await till.run('orders.review', { orderId: old.id });
  expect(await till.run('reports.misdated', lastWeek)).toEqual({ count: 0, paidMinor: 0 });
  expect(await till.run('reports.misdated', today)).toEqual({ count: 1, paidMinor: old.paidMinor });
});

test.each([-5, 5])(
  'a date that was %d days wrong is put right, and only its sales stay flagged',
  async (days) => {
    const till = await loneTill();
    await till.switchOffFor(20 * DAY_MS);
    await sellFor(till.run, 1000);
    await till.run('clock.set', { at: isoOf(till.computer.trueMs() + days * DAY_MS) });
    await sellFor(till.run, 5000);
    await till.run('clock.set');
    await sellFor(till.run, 2000);
    expect(await flaggedPrices(till.run)).toEqual([5000]);

    await till.switchOffFor(60 * DAY_MS);
    await till.run('clock.answer');
    expect(await flaggedPrices(till.run)).toEqual([5000]);
  },
);

test.each(DATABASES)(
  'a server flags what a till that checks no clock sends, on %s',
  async (database) => {
    const { server, a, b, syncAll } = await openShop(database);
    const todayMs = Date.now() + 20 * DAY_MS;
    server.clockAheadMs = 20 * DAY_MS;
    const sales = [
      [0, 1000],
      [-9000, 2000],
      [365, 3000],
      [-30, 4000],
      [-5, 5000],
      [0, 6000],
    ];
    for (const [days, priceMinor] of sales) {
      a.clockAheadMs = (20 + days) * DAY_MS;
      await sellFor(a.run, priceMinor);
      await a.sync();
    }
    // A till that was merely offline for a week has done nothing wrong.
    b.clockAheadMs = 13 * DAY_MS;
    await sellFor(b.run, 7000);
    await syncAll();

    expect(await flaggedPrices(b.run)).toEqual([2000, 3000, 4000, 5000]);
    // That is 140.00 and its tax.
    const misdated = { count: 4, paidMinor: 15_156 };
    expect(await a.run('reports.misdated', dayOf(todayMs))).toEqual(misdated);
    expect(await dataOf(apiOf(server)('GET /reports/summary'))).toMatchObject({ misdated });
  },
);

test.each(DATABASES)(
  'an upgraded server flags the sales that it had from a clock that was reset, on %s',
  async (database) => {
    const { server, a } = await openShop(database);
    await sellFor(a.run, 1000);
    a.clockAheadMs = Date.parse('2001-01-01') - Date.now();
    await sellFor(a.run, 5000);
    await a.sync();
    const { db } = server.context;
    for (const order of await server.orders()) {
      const data = JSON.stringify({ ...order, flags: [] });
      await db.updateTable('orders').set({ data, flagged: 0 }).where('id', '=', order.id).execute();
    }
    await db.deleteFrom('lookups').where('key', 'like', 'misdated%').execute();
    await asIfUpgraded(db);
    await server.stop();
    await server.start();

    const flagged = (await server.orders()).filter(({ flags }) => flags.length > 0);
    expect(flagged).toMatchObject([{ lines: [{ unitPriceMinor: 5000 }] }]);
  },
);

test('a lone till’s history is not misdated for being older than the store that it joins', async () => {
  const { server } = await openShop('SQLite');
  let count = 0;
  const madeMs = Date.now() - 20 * DAY_MS;
  const time = madeMs.toString(16).padStart(12, '0');
  const newId = () =>
    `${time.slice(0, 8)}-${time.slice(8)}-7000-8000-${String((count += 1)).padStart(12, '0')}`;
  const lone = await openCafe({}, { environment: { nowMs: () => madeMs, newId } });
  await sellFor(lone.run, 1000);
  await lone.run('sync.pair', { address: server.url, code: await server.newCode() });
  await lone.sync();
  expect((await server.orders()).map(({ flags }) => flags)).toEqual([[]]);
});

test('a first sale that was dated before the store was set up is flagged', async () => {
  const till = await loneTill();
  await till.run('clock.set', { at: isoOf(till.computer.trueMs() - 5 * DAY_MS) });
  await sellFor(till.run, 5000);
  await till.run('clock.set');
  expect(await flaggedPrices(till.run)).toEqual([5000]);
});
