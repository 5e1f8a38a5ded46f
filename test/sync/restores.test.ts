import { describe, expect, test } from 'vitest';
import { ordersOf, payCash, sell, signIn } from '../support/cafe.ts';
import { DATABASES, joinTill, openShop } from '../support/shop.ts';

const numbersOf = (orders) => orders.map((order) => order.number).toSorted();

describe.each(DATABASES)('on %s', (database) => {
  test('a restored server gets back every sale, once, whichever till comes first', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    await sell(a.run, menu.water);
    await syncAll();
    const restore = await server.backUp();
    const { orderId } = await sell(a.run, menu.beer);
    await syncAll();
    await b.run('orders.move', { orderId, status: 'CONFIRMED' });
    await sell(b.run, menu.burger);
    await syncAll();

    await restore();
    expect(await server.orders()).toHaveLength(1);
    expect(await b.sync()).toMatchObject({ state: 'online', parkedCount: 1 });
    await syncAll();

    const orders = await server.orders();
    expect(numbersOf(orders)).toEqual(['A-0001', 'A-0002', 'B-0001']);
    expect(orders.find(({ id }) => id === orderId).status).toBe('CONFIRMED');
    expect([await ordersOf(a.run), await ordersOf(b.run)]).toEqual([orders, orders]);
    expect(await b.run('sync.status')).toMatchObject({ waitingCount: 0, parkedCount: 0 });
  });

  test('a till that the restored server never knew pairs again and loses nothing', async () => {
    const { server, menu } = await openShop(database);
    const restore = await server.backUp();
    const late = await joinTill(server);
    await signIn(late.run);
    await sell(late.run, menu.water);
    await late.sync();

    await restore();
    await sell(late.run, menu.beer);
    expect(await late.sync()).toMatchObject({ state: 'unpaired' });
    await late.run('sync.pair', { address: server.url, code: await server.newCode() });
    await late.sync();

    expect(numbersOf(await server.orders())).toEqual(['C-0001', 'C-0002']);
  });

  test('a restored till gets its later sales back and reuses no number', async () => {
    const { server, a, menu } = await openShop(database);
    await sell(a.run, menu.water);
    await a.run('cart.add', { itemId: menu.beer });
    const restore = await a.backUp();
    await payCash(a.run);
    await sell(a.run, menu.burger);
    await a.sync();

    await restore();
    await a.sync();

    expect((await payCash(a.run)).number).toBe('A-0004');
    await a.sync();
    expect(numbersOf(await server.orders())).toEqual(['A-0001', 'A-0002', 'A-0003', 'A-0004']);
    expect(await ordersOf(a.run)).toEqual(await server.orders());
  });

  test('a restored till that sells before it syncs keeps the sale, flagged', async () => {
    const { server, a, menu } = await openShop(database);
    const restore = await a.backUp();
    await sell(a.run, menu.water);
    await a.sync();

    await restore();
    await sell(a.run, menu.beer);
    await a.sync();

    expect(await server.orders()).toMatchObject([
      { number: 'A-0001', totalMinor: 500, flags: [{ code: 'number_reused' }] },
      { number: 'A-0001', totalMinor: 200, flags: [] },
    ]);
  });
});
