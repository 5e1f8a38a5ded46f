// These are faults that other point-of-sale products have had. Two more need real processes, and
// are in test/cli/till.test.ts.
import { describe, expect, test } from 'vitest';
import { reportOn } from '../../src-store/shifts/shifts.ts';
import { closeShift, ordersOf, payCash, reprice, sell, sendUnpaid } from '../support/cafe.ts';
import { DATABASES, losingReplies, openShop } from '../support/shop.ts';

const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;

describe.each(DATABASES)('on %s', (database) => {
  test('a push is committed, its reply is lost, and it is sent again: one sale', async () => {
    const { server, a, menu } = await openShop(database);
    await sell(a.run, menu.water);

    a.network = losingReplies;
    expect(await a.sync()).toMatchObject({ state: 'offline', waitingCount: 1 });
    expect(await server.orders()).toHaveLength(1);
    a.network = fetch;

    expect(await a.sync()).toMatchObject({ state: 'online', waitingCount: 0, parkedCount: 0 });
    expect(await server.orders()).toMatchObject([{ totalMinor: 200, paidMinor: 200 }]);
    expect(await ordersOf(a.run)).toEqual(await server.orders());
  });

  test('of five sales the second is unreadable: four arrive, one is parked and visible', async () => {
    const { server, a, menu } = await openShop(database);
    const sales = [];
    for (let quantity = 1; quantity <= 5; quantity += 1)
      sales.push(await sell(a.run, menu.water, quantity));
    await a.run('orders.move', { orderId: sales[1].orderId, status: 'CONFIRMED' });
    await a.run('orders.move', { orderId: sales[2].orderId, status: 'CONFIRMED' });

    a.network = (url, init) =>
      fetch(url, {
        ...init,
        body: String(init.body).replace('"quantity":"2"', '"quantity":"two"'),
      });
    expect(await a.sync()).toMatchObject({ state: 'online', waitingCount: 0, parkedCount: 2 });

    expect((await server.orders()).map(({ number, status }) => `${number} ${status}`)).toEqual([
      'A-0005 RECEIVED',
      'A-0004 RECEIVED',
      'A-0003 CONFIRMED',
      'A-0001 RECEIVED',
    ]);
    expect(await ordersOf(a.run)).toHaveLength(5);
    expect(await a.run('sync.parked')).toMatchObject([
      { summary: 'Sale A-0002, $4.00', code: 'unreadable', canDiscard: false },
      { summary: 'Change to A-0002', code: 'missing' },
    ]);
    const [exported] = JSON.parse(await a.run('sync.exportParked'));
    expect(exported).toMatchObject({
      detail: expect.stringContaining('quantity'),
      operation: { type: 'order.place' },
    });
    await expect(a.run('sync.discardParked', { sequence: exported.sequence })).rejects.toThrow(
      'cannot be discarded',
    );

    a.network = fetch;
    expect(await a.run('sync.retryParked')).toMatchObject({ parkedCount: 0 });
    expect(await server.orders()).toEqual(await ordersOf(a.run));
    expect(await server.orders()).toHaveLength(5);
  });

  test('an open order is paid while its stale server copy is on the way: still paid', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    await a.run('cart.add', { itemId: menu.burger });
    const { orderId } = await sendUnpaid(a.run);
    await syncAll();
    await b.run('orders.move', { orderId, status: 'CONFIRMED' });
    await b.sync();

    a.network = async (url, init) => {
      const staleCopy = await fetch(url, init);
      await a.run('cart.resume', { orderId });
      await payCash(a.run);
      a.network = () => Promise.reject(new Error('unplugged'));
      return staleCopy;
    };
    await a.sync();

    expect(await server.orders()).toMatchObject([{ paidMinor: 0 }]);
    expect(await ordersOf(a.run)).toMatchObject([{ paidMinor: 950, status: 'CONFIRMED' }]);
    a.network = fetch;
    await syncAll();
    expect(await ordersOf(b.run)).toMatchObject([
      { paidMinor: 950, status: 'CONFIRMED', flags: [] },
    ]);
  });

  test('sales that sync after their shift was closed count in that shift', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    await sell(a.run, menu.water);
    await sell(a.run, menu.beer);
    const closed = await closeShift(a.run, 700);
    await sell(a.run, menu.burger);

    a.network = (url, init) =>
      fetch(url, { ...init, body: String(init.body).replace('"name":"Beer"', '"name":7') });
    await a.sync();
    expect((await reportOn(server.scope, closed.shift.id)).drawer).toMatchObject({
      countedMinor: 700,
      overMinor: 500,
    });
    a.network = fetch;
    await a.run('sync.retryParked');
    await syncAll();

    expect(closed).toMatchObject({
      sales: { count: 2 },
      drawer: { expectedMinor: 700, overMinor: 0 },
    });
    expect(await reportOn(server.scope, closed.shift.id)).toEqual(closed);
    expect(await b.run('shifts.report', { shiftId: closed.shift.id })).toEqual(closed);
  });

  test('two offline tills each ring their 177th order: both survive, with different numbers', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    for (let count = 0; count < 177; count += 1) {
      await sell(a.run, menu.water);
      await sell(b.run, menu.beer);
    }
    await syncAll();

    const numbers = new Set((await server.orders()).map((order) => order.number));
    expect(numbers.size).toBe(354);
    expect([numbers.has('A-0177'), numbers.has('B-0177')]).toEqual([true, true]);
    expect(await b.run('orders.list')).toMatchObject({ count: 354, totalMinor: 177 * 700 });
  });

  test('two tills each add two items to a one-item order: both end up with all five', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    await a.run('cart.add', { itemId: menu.water });
    const { orderId } = await sendUnpaid(a.run);
    await syncAll();

    for (const [{ run }, itemId] of [
      [a, menu.beer],
      [b, menu.burger],
    ]) {
      await run('cart.resume', { orderId });
      await run('cart.add', { itemId, quantity: 2 });
      await sendUnpaid(run);
    }
    await syncAll();

    const [order] = await server.orders();
    expect(order.lines.map(({ quantity, name }) => `${quantity} ${name}`)).toEqual([
      '1 Water',
      '2 Beer',
      '2 Burger',
    ]);
    expect(order.totalMinor).toBe(3100);
    expect([await ordersOf(a.run), await ordersOf(b.run)]).toEqual([[order], [order]]);
  });

  test('a till’s clock is ten minutes fast and a price changes a minute later: the till gets the new price', async () => {
    const { server, a, b, menu } = await openShop(database);
    a.clockAheadMs = 10 * MINUTE_MS;
    await sell(a.run, menu.water);
    await a.sync();

    server.clockAheadMs = MINUTE_MS;
    await reprice(b.run, menu.water, 250);
    await b.sync();
    await a.sync();

    expect((await sell(a.run, menu.water)).totalMinor).toBe(250);
  });

  test('a till’s clock is three days slow: it warns, and the order keeps the till’s and the server’s time', async () => {
    const { server, a, b, menu } = await openShop(database);
    a.clockAheadMs = -3 * DAY_MS;
    await sell(a.run, menu.water);

    expect(Math.round((await a.sync()).clockAheadMs / DAY_MS)).toBe(-3);
    expect((await b.sync()).clockAheadMs).toBeNull();
    const [{ placed, receivedAt }] = await server.orders();
    expect(Math.round((Date.parse(receivedAt) - Date.parse(placed.at)) / DAY_MS)).toBe(3);
  });

  test('an item is repriced or deleted while a till sells it offline: the sale stands', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    await reprice(b.run, menu.water, 999);
    await b.run('records.delete', { kind: 'items', id: menu.beer });
    await b.sync();
    await sell(a.run, menu.water);
    await sell(a.run, menu.beer);
    await syncAll();

    expect(await server.orders()).toMatchObject([
      { totalMinor: 500, paidMinor: 500, flags: [{ code: 'item_removed', subject: 'Beer' }] },
      { totalMinor: 200, paidMinor: 200, flags: [{ code: 'price_changed', subject: 'Water' }] },
    ]);
    expect((await a.run('orders.list', { view: 'flagged' })).count).toBe(2);
    expect(await a.run('catalog.item', { itemId: menu.beer })).toBeNull();
  });
});
