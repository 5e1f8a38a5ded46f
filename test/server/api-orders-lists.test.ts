import { describe, expect, test } from 'vitest';
import { addDays } from '../../src-shared/settings/store-calendar.ts';
import { apiOf, dataOf, nextLinkOf, stockThroughApi } from '../support/api.ts';
import { ordersOf, refundNow, refundRequest, sell, signIn } from '../support/cafe.ts';
import { allRowsOf, approveAndProcess, openTeaShop, upgradeAgain } from '../support/order-api.ts';
import { DATABASES, openShop } from '../support/shop.ts';

const SINCE_EVER = 'updated_after=2000-01-01T00:00:00Z';
const idsOf = async (api, path) => (await dataOf(api(`GET ${path}`))).map(({ id }) => id);
const totalOf = async (api, path) => (await api(`GET ${path}`)).meta.total;
const latte = (menu) => ({
  productId: menu.latte,
  variantId: 'small',
  quantity: 1,
  options: [{ optionChoiceId: 'whole' }],
});

describe.each(DATABASES)('on %s', (database) => {
  test('a sale at 04:32 belongs to the business day before, when the day ends at 06:00', async () => {
    const { server, a, menu } = await openShop(database);
    const changes = [
      { path: ['timeZone'], value: 'UTC' },
      { path: ['dayEndsAt'], value: '06:00' },
    ];
    await a.run('records.update', { kind: 'settings', id: 'store', changes });
    await a.sync();
    const api = apiOf(server);
    const { place, pay, refund } = await stockThroughApi(api);
    const placePaid = async (fields) => {
      const order = await place(fields);
      await dataOf(pay(order.id, order.totalMinor));
      return order;
    };
    const day = addDays(new Date().toISOString().slice(0, 10), 2);
    const before = addDays(day, -1);
    const setTime = (time) => (server.clockAheadMs = Date.parse(`${day}T${time}Z`) - Date.now());

    setTime('04:32');
    const early = await placePaid({ items: [latte(menu), latte(menu)] });
    await placePaid();
    const paid = await placePaid();
    const asked = await dataOf(refund(paid.id, 100));
    setTime('06:00:01');
    await placePaid();

    for (const path of ['/transactions', '/orders', '/order-lines', '/order-taxes']) {
      const queries = [
        `businessDay=${before}`,
        `businessDay=${day}`,
        `businessDayFrom=${before}&businessDayTo=${day}`,
        `from=${before}&to=${before}`,
        `from=${day}&to=${day}`,
      ];
      const totals = await Promise.all(queries.map((query) => totalOf(api, `${path}?${query}`)));
      expect([path, totals]).toEqual([path, [3, 1, 4, 0, 4]]);
    }
    const revenueMinor = early.totalMinor + 2 * paid.totalMinor;
    expect(await dataOf(api(`GET /orders/stats?businessDay=${before}`))).toMatchObject({
      totalOrders: 3,
      todayOrders: 3,
      totalRevenueMinor: revenueMinor,
    });
    expect(await dataOf(api('GET /orders/stats'))).toMatchObject({ todayOrders: 4 });

    // Like the till's reports, a refund counts on the day that it is paid out.
    expect(await idsOf(api, `/refunds?businessDay=${before}`)).toEqual([asked.id]);
    await approveAndProcess(api, asked.id);
    expect(await idsOf(api, `/refunds?businessDay=${before}`)).toEqual([]);
    expect(await idsOf(api, `/refunds?businessDay=${day}`)).toEqual([asked.id]);
    expect((await api('GET /transactions?businessDay=soon')).error.errors[0].field).toBe(
      'businessDay',
    );
  });

  test('every list and the till agree about a deleted paid order under includeArchived', async () => {
    const { server, a, menu } = await openShop(database);
    const api = apiOf(server);
    const { place, pay, refund } = await stockThroughApi(api);
    const { id, totalMinor } = await place({
      items: [latte(menu)],
      discounts: [{ percent: '10' }],
    });
    await dataOf(pay(id, totalMinor));
    expect((await api(`DELETE /orders/${id}`)).status).toBe(204);
    await dataOf(refund(id, 100));
    await a.sync();
    expect(await ordersOf(a.run)).toMatchObject([{ id, paidMinor: totalMinor }]);

    const paths = [
      'orders',
      'order-lines',
      'order-taxes',
      'order-discounts',
      'transactions',
      'refunds',
    ];
    const countsUnder = async (query) => [
      ...(await Promise.all(
        paths.map(async (path) => (await idsOf(api, `/${path}?${query}`)).length),
      )),
      (await dataOf(api(`GET /orders/stats?${query}`))).totalOrders,
    ];
    expect(await countsUnder('')).toEqual([0, 0, 0, 0, 1, 1, 1]);
    expect(await countsUnder('includeArchived=true')).toEqual([1, 1, 1, 1, 1, 1, 1]);
    expect(await countsUnder('includeArchived=false')).toEqual([0, 0, 0, 0, 0, 0, 0]);

    expect((await api(`GET /orders/${id}`)).status).toBe(404);
    const archived = { id, isArchived: true, paidMinor: totalMinor };
    expect(await dataOf(api(`GET /orders/${id}?includeDeleted=1`))).toMatchObject(archived);
    expect(await dataOf(api(`GET /orders?${SINCE_EVER}`))).toMatchObject([{ id, deleted: true }]);
    expect(await dataOf(api(`GET /orders?${SINCE_EVER}&includeArchived=true`))).toMatchObject([
      archived,
    ]);
  });

  test('payments and refunds name their till, shift and staff member, also after an upgrade', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    const api = apiOf(server);
    const managerId = await a.run('staff.create', { name: 'Mia', role: 'manager', pin: '1357' });
    const { orderId } = await sell(a.run, menu.beer);
    await syncAll();
    await refundNow(b.run, orderId, { by: 'amount', amountMinor: 100 });
    await syncAll();
    await signIn(a.run, 'Mia', '1357');
    await a.run('refunds.request', refundRequest(orderId, { by: 'amount', amountMinor: 50 }));
    const second = await sell(a.run, menu.water);
    await syncAll();
    await (await stockThroughApi(api)).placePaid();

    const [shiftA, shiftB] = [await a.run('shifts.current'), await b.run('shifts.current')];
    const ownerId = shiftA.opened.staffId;
    const atA = { tillId: shiftA.opened.tillId, shiftId: shiftA.id };
    const atB = { tillId: shiftB.opened.tillId, shiftId: shiftB.id };
    const expectHandlers = async () => {
      const rows = (path) => dataOf(api(`GET ${path}`));
      expect(await rows('/transactions')).toMatchObject([
        { tillId: null, shiftId: null, staffId: null },
        { ...atA, staffId: managerId },
        { ...atA, staffId: ownerId },
      ]);
      expect(await rows(`/transactions?staffId=${managerId}`)).toMatchObject([
        { orderId: second.orderId },
      ]);
      expect(await totalOf(api, `/transactions?shiftId=${atA.shiftId}`)).toBe(2);
      expect(await totalOf(api, `/transactions?tillId=${atA.tillId},${atB.tillId}`)).toBe(2);
      expect(await totalOf(api, `/transactions?tillId=${atB.tillId}`)).toBe(0);
      expect(await rows(`/refunds?shiftId=${atB.shiftId}`)).toMatchObject([
        { ...atB, staffId: ownerId, approvedBy: ownerId, status: 'PROCESSED' },
      ]);
      expect(await rows(`/refunds?tillId=${atA.tillId}&staffId=${managerId}`)).toMatchObject([
        { shiftId: null, requestedBy: managerId, approvedBy: null, status: 'PENDING' },
      ]);
      expect(await rows(`/orders/${orderId}`)).toMatchObject({
        payments: [atA],
        createdBy: ownerId,
        lastUpdatedBy: managerId,
      });
    };
    await expectHandlers();
    await upgradeAgain(server);
    await expectHandlers();
  });

  test('a cursor on the flat lists skips nothing, and reports a voided line', async () => {
    const { server, a, menu } = await openShop(database);
    const api = apiOf(server);
    const { place } = await stockThroughApi(api);
    const discounted = { ...latte(menu), discounts: [{ percent: '10' }] };
    const orders = [];
    for (const items of [[discounted, latte(menu)], [latte(menu)], [latte(menu)], [discounted]])
      orders.push(await place({ items }));

    // The first order changes between two pages, and so comes again at the end.
    const firstPage = await api(`GET /order-lines?${SINCE_EVER}&limit=1`);
    await dataOf(api(`PATCH /orders/${orders[0].id}`, { notes: 'Later' }));
    const lines = [...firstPage.data, ...(await allRowsOf(api, nextLinkOf(firstPage)))];
    expect(lines.map(({ orderId }) => orders.findIndex(({ id }) => id === orderId))).toEqual([
      0, 0, 1, 2, 3, 0, 0,
    ]);
    // Orders that have no discounts give empty pages, whose links lead on.
    const discounts = await allRowsOf(api, `/order-discounts?${SINCE_EVER}&limit=1`);
    expect(discounts.map(({ orderId }) => orderId)).toEqual([orders[3].id, orders[0].id]);

    const cursor = `updated_after=${lines.at(-1).updatedAt}`;
    expect(discounts.at(-1).updatedAt).toBe(lines.at(-1).updatedAt);
    expect(await dataOf(api(`GET /order-lines?${cursor}`))).toEqual([]);
    const [voided, kept] = orders[0].items;
    const [voidedTax, keptTax] = await idsOf(api, `/order-taxes?orderIds=${orders[0].id}`);
    await a.sync();
    const portion = { lineId: voided.id, quantity: '1' };
    await a.run('orders.void', { orderId: orders[0].id, ...portion, reason: 'Spilt' });
    await a.sync();
    const changes = async (name) =>
      (await dataOf(api(`GET /order-${name}?${cursor}`))).map(({ id, deleted }) => [id, deleted]);
    expect(await changes('lines')).toEqual([
      [kept.id, undefined],
      [voided.id, true],
    ]);
    expect(await changes('taxes')).toEqual([
      [keptTax, undefined],
      [voidedTax, true],
    ]);
    expect(await changes('discounts')).toEqual([[orders[0].discounts[0].id, true]]);
  });

  test('offset skips rows, and updated_before bounds the time of the last change', async () => {
    const { api, place } = await openTeaShop(database);
    const orders = [];
    for (let count = 0; count < 5; count += 1) orders.push(await place());
    const ids = orders.map(({ id }) => id);
    const idsFrom = async (query) => (await allRowsOf(api, `/orders?${query}`)).map(({ id }) => id);

    expect(await idsOf(api, '/orders?order=asc&limit=2&offset=1')).toEqual(ids.slice(1, 3));
    expect(await idsFrom('order=asc&limit=2&offset=1')).toEqual(ids.slice(1));
    expect(await idsFrom(`${SINCE_EVER}&limit=2&offset=1`)).toEqual(ids.slice(1));
    expect(await api('GET /orders?order=asc&limit=2&page=3&offset=0')).toMatchObject({
      data: [{ id: ids[4] }],
      meta: { ignored: ['offset'] },
    });
    expect(await idsOf(api, '/items?offset=1')).toEqual([]);
    expect((await api('GET /orders?offset=-1')).error.errors[0].field).toBe('offset');

    const span = `updated_after=${orders[0].updatedAt}&updated_before=${orders[4].updatedAt}`;
    expect(await idsFrom(`${span}&limit=2`)).toEqual(ids.slice(1, 4));
  });
});
