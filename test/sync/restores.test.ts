import { describe, expect, test } from 'vitest';
import { addItem, editItem, ordersOf, payCash, reprice, sell, signIn } from '../support/cafe.ts';
import { DATABASES, joinTill, openServer, openShop } from '../support/shop.ts';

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
    expect(await b.sync()).toMatchObject({ state: 'online', parkedCount: 0 });
    expect(await server.orders()).toHaveLength(3);
    await syncAll();

    const orders = await server.orders();
    expect(numbersOf(orders)).toEqual(['A-0001', 'A-0002', 'B-0001']);
    expect(orders.find(({ id }) => id === orderId).status).toBe('CONFIRMED');
    expect([await ordersOf(a.run), await ordersOf(b.run)]).toEqual([orders, orders]);
    expect(await b.run('sync.status')).toMatchObject({ waitingCount: 0, parkedCount: 0 });
  });

  test('edits sent again keep the order that they first had', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    const restore = await server.backUp();
    await reprice(b.run, menu.water, 250);
    await editItem(b.run, menu.latte, ['variants', 'huge'], {
      id: 'huge',
      name: 'Huge',
      priceMinor: 600,
    });
    await syncAll();
    await reprice(a.run, menu.water, 300);
    await editItem(a.run, menu.latte, ['variants', 'huge', 'priceMinor'], 650);
    await syncAll();
    const before = await a.run('catalog.items');

    await restore();
    await syncAll();

    expect([await a.run('catalog.items'), await b.run('catalog.items')]).toEqual([before, before]);
  });

  test('a sale that reaches a restored server before its item and its cashier is not flagged', async () => {
    const { server, a, b, syncAll } = await openShop(database);
    const restore = await server.backUp();
    await a.run('staff.create', { name: 'Cashier', role: 'staff', pin: '1111' });
    const tea = await addItem(a.run, 'Tea', 300);
    await syncAll();
    await signIn(b.run, 'Cashier', '1111');
    await sell(b.run, tea);
    await b.sync();

    await restore();
    await b.sync();
    expect(await server.orders()).toMatchObject([{ totalMinor: 300, flags: [] }]);
  });

  test('the tills rebuild a store whose server is gone for good', async () => {
    const { a, b, menu, syncAll } = await openShop(database);
    await sell(a.run, menu.water);
    await sell(b.run, menu.beer);
    await syncAll();

    const fresh = await openServer(database);
    for (const { run } of [a, b]) {
      await run('sync.disconnect');
      await run('sync.pair', { address: fresh.url, code: await fresh.newCode() });
    }
    await syncAll();

    expect(await fresh.orders()).toMatchObject([{ number: 'B-0001' }, { number: 'A-0001' }]);
    expect(await ordersOf(b.run)).toEqual(await fresh.orders());
    expect(await b.run('catalog.menu')).toMatchObject({ branches: [{}], paymentMethods: [{}] });
  });

  test('if a restored server gives out a prefix twice, the repeated receipt number is flagged', async () => {
    const { server, menu } = await openShop(database);
    const restore = await server.backUp();
    const sellOnNewTill = async () => {
      const till = await joinTill(server);
      await signIn(till.run);
      await sell(till.run, menu.water);
      await till.sync();
      return till;
    };
    const forgotten = await sellOnNewTill();
    await restore();
    await sellOnNewTill();
    await forgotten.run('sync.pair', { address: server.url, code: await server.newCode() });

    expect(await forgotten.sync()).toMatchObject({ prefix: 'D' });
    expect(await server.orders()).toMatchObject([
      { number: 'C-0001', flags: [] },
      { number: 'C-0001', flags: [{ code: 'number_reused' }] },
    ]);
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

  test('a till whose files were put back by hand becomes a new till, and gets its later sales back', async () => {
    const { server, a, menu } = await openShop(database);
    await sell(a.run, menu.water);
    await a.run('cart.add', { itemId: menu.beer });
    const restore = await a.backUp();
    await payCash(a.run);
    await sell(a.run, menu.burger);
    await a.sync();

    await restore();
    await a.sync();

    const { number } = await payCash(a.run);
    expect(number).toMatch(/^[A-Z]{3}-0001$/);
    await a.sync();
    expect(numbersOf(await server.orders())).toEqual(['A-0001', 'A-0002', 'A-0003', number]);
    expect(await ordersOf(a.run)).toEqual(await server.orders());
  });

  test('if such a till sells before it syncs, the sale is kept and flagged', async () => {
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
