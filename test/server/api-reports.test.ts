import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { createKey } from '../../src-server/access/keys.ts';
import { REPORTS } from '../../src-shared/reports/report.ts';
import { apiOf, dataOf, nextLinkOf } from '../support/api.ts';
import { closeShift, create, payCash, refundNow, sell } from '../support/cafe.ts';
import { giveCredit } from '../support/salon.ts';
import { DATABASES, openShop } from '../support/shop.ts';

function setSettings(run, settings) {
  const changes = Object.entries(settings).map(([name, value]) => ({ path: [name], value }));
  return run('records.update', { kind: 'settings', id: 'store', changes });
}

/** Sells a latte for 4.87, a burger for 9.50 and a beer for 5.00, and refunds the beer. */
async function trade({ a, menu }) {
  await a.run('cart.add', { itemId: menu.latte, variantId: 'small', choiceIds: ['whole'] });
  await payCash(a.run);
  await sell(a.run, menu.burger);
  await refundNow(a.run, (await sell(a.run, menu.beer)).orderId);
}

describe.each(DATABASES)('on %s', (database) => {
  test('a shift gives its Z figures, its paid-outs and who made them', async () => {
    const shop = await openShop(database);
    const { a, server } = shop;
    await trade(shop);
    const paidOut = { entryId: randomUUID(), kind: 'paidOut', amountMinor: 300, reason: 'Milk' };
    await a.run('shifts.cash', paidOut);
    const report = await closeShift(a.run, 1100);
    await a.sync();

    const shift = await dataOf(apiOf(server)(`GET /shifts/${report.shift.id}`));
    expect(shift).toMatchObject({
      status: 'CLOSED',
      tillId: report.shift.opened.tillId,
      closedBy: { staffName: 'Owner' },
      sales: { count: 3, totalMinor: 1937, taxes: [{ ratePercent: '8.25', amountMinor: 37 }] },
      taken: report.taken,
      refunded: [{ name: 'Cash', amountMinor: 500 }],
      drawer: { ...report.drawer, expectedMinor: 1137, overMinor: -37 },
      cashEntries: [{ kind: 'paidOut', amountMinor: 300, reason: 'Milk', staffName: 'Owner' }],
    });
  });

  test('shifts are filtered by till, branch and status, and a cursor sees one close', async () => {
    const { a, b, server, syncAll } = await openShop(database);
    const api = apiOf(server);
    const pier = await create(b.run, 'branches', { name: 'Pier' });
    await b.run('app.setBranch', { branchId: pier });
    await b.run('shifts.open', { floatMinor: 5000 });
    await syncAll();
    const [first, second] = [await a.run('shifts.current'), await b.run('shifts.current')];
    const idsOf = async (query) => (await dataOf(api(`GET /shifts?${query}`))).map(({ id }) => id);

    expect(await idsOf('')).toEqual([second.id, first.id]);
    expect(await idsOf(`branchId=${pier}`)).toEqual([second.id]);
    expect(await idsOf(`tillId=${first.opened.tillId}`)).toEqual([first.id]);
    expect(await idsOf('to=2020-01-01')).toEqual([]);

    const page = await api('GET /shifts?updated_after=2020-01-01T00:00:00Z&limit=1');
    const [last] = await dataOf(api(`GET ${nextLinkOf(page)}`));
    await closeShift(a.run);
    await a.sync();
    expect(await idsOf(`updated_after=${last.updatedAt}`)).toEqual([first.id]);
    expect([await idsOf('status=OPEN'), await idsOf('status=CLOSED')]).toEqual([
      [second.id],
      [first.id],
    ]);
  });

  test('every report has the rows that the till shows', async () => {
    const shop = await openShop(database);
    const api = apiOf(shop.server);
    await trade(shop);
    await shop.a.sync();
    const { businessDay: day } = await dataOf(api('GET /session'));
    const scales = { quantity: 1000, percent: 10 };

    for (const report of REPORTS) {
      const shown = await shop.a.run('reports.table', { report, from: day, to: day });
      const { columns, rows } = await dataOf(api(`GET /reports/${report}?from=${day}&to=${day}`));
      const asAtTill = (row) =>
        columns.map(({ key, kind }) =>
          scales[kind] && row[key] !== null ? Math.round(row[key] * scales[kind]) : row[key],
        );
      expect([report, rows.map(asAtTill)]).toEqual([report, shown.rows]);
    }
    const { rows, total } = await dataOf(api('GET /reports/methods'));
    expect([rows, total.takenMinor]).toEqual([
      [{ method: 'Cash', payments: 3, receivedMinor: 1937, refundsMinor: -500, takenMinor: 1437 }],
      1437,
    ]);
  });

  test('a sale at 04:32 is in the day before, when the day ends at 06:00', async () => {
    const { a, menu, server } = await openShop(database);
    const api = apiOf(server);
    await setSettings(a.run, { timeZone: 'UTC', dayEndsAt: '06:00' });
    const dayOf = (ahead) => new Date(Date.now() + ahead * 86_400_000).toISOString().slice(0, 10);
    const [evening, morning] = [dayOf(1), dayOf(2)];
    a.clockAheadMs = server.clockAheadMs = Date.parse(`${morning}T04:32:00Z`) - Date.now();
    await sell(a.run, menu.beer);
    await a.sync();

    const takenOn = async (day) =>
      (await dataOf(api(`GET /reports/summary?to=${day}`))).total.amountMinor;
    expect([await takenOn(evening), await takenOn(morning)]).toEqual([500, 0]);
    expect(await dataOf(api('GET /session'))).toMatchObject({
      dayEndsAt: '06:00',
      businessDay: evening,
    });
  });

  test('a report names no customer to a key that may not read customers', async () => {
    const { a, server } = await openShop(database);
    await giveCredit(a.run, await a.run('customers.create', { name: 'Guest' }), 700);
    await a.sync();
    const key = { name: 'Books', role: 'manager', scopes: ['transactions:read'] };
    const limited = apiOf({ ...server, ...(await createKey(server.context, server.scope, key)) });
    const textFor = async (api) => JSON.stringify(await dataOf(api('GET /reports/credit')));

    expect(await textFor(apiOf(server))).toMatch(/Guest/);
    expect(await textFor(limited)).toMatch(/^(?!.*Guest).*700/);
  });

  test('a wrong report, range or branch is refused by name', async () => {
    const api = apiOf((await openShop(database)).server);
    const faultOf = async (path) => (await api(`GET /reports/${path}`)).error;
    expect((await faultOf('sales')).message).toMatch(/one of summary, days/);
    expect((await faultOf('days?from=2026-02-02&to=2026-02-01')).errors[0].field).toBe('to');
    expect((await faultOf('days?from=2026-02-30')).errors[0].field).toBe('from');
    expect((await faultOf('days?branchId=nowhere')).errors[0].field).toBe('branchId');
  });
});
