import { describe, expect, test } from 'vitest';
import { laterLines } from '../../src-shared/orders/preparation.ts';
import { stockLevels } from '../../src-store/stock/stock.ts';
import { advance, ticketsOn } from '../kitchen/helpers.ts';
import {
  addItem,
  currentReport,
  editItem,
  ordersOf,
  payCash,
  refundNow,
  reprice,
  sell,
  sendUnpaid,
  signIn,
} from '../support/cafe.ts';
import { DATABASES, losingReplies, openShop } from '../support/shop.ts';

const itemOn = (till, itemId) => till.run('catalog.item', { itemId });

async function shopWithOpenOrder(database) {
  const shop = await openShop(database);
  await shop.a.run('cart.add', { itemId: shop.menu.burger });
  const { orderId } = await sendUnpaid(shop.a.run);
  await shop.syncAll();
  const pay = async ({ run }) => {
    await run('cart.resume', { orderId });
    return payCash(run);
  };
  return { ...shop, orderId, pay };
}

describe.each(DATABASES)('on %s', (database) => {
  test('edits merge field by field, and the last to reach the server wins a field', async () => {
    const { a, b, menu, syncAll } = await openShop(database);
    await editItem(b.run, menu.latte, ['name'], 'Caffè latte');
    await editItem(b.run, menu.latte, ['variants', 'small', 'priceMinor'], 475);
    await editItem(a.run, menu.latte, ['name'], 'Milky coffee');
    await editItem(a.run, menu.latte, ['variants', 'large', 'priceMinor'], 600);
    await syncAll();

    const merged = await itemOn(a, menu.latte);
    expect(merged).toMatchObject({
      name: 'Caffè latte',
      variants: [{ priceMinor: 475 }, { priceMinor: 600 }],
    });
    expect(await itemOn(b, menu.latte)).toEqual(merged);
  });

  test('an edit does not bring back a deleted item', async () => {
    const { a, b, menu, syncAll } = await openShop(database);
    await a.run('records.delete', { kind: 'items', id: menu.beer });
    await reprice(b.run, menu.beer, 600);
    await syncAll();
    expect([await itemOn(a, menu.beer), await itemOn(b, menu.beer)]).toEqual([null, null]);
    expect(await b.run('sync.status')).toMatchObject({ parkedCount: 0 });
  });

  test('a late status never moves an order back, and stays in the timeline', async () => {
    const { a, b, orderId, syncAll } = await shopWithOpenOrder(database);
    for (const status of ['CONFIRMED', 'PREPARING', 'READY'])
      await a.run('orders.move', { orderId, status });
    await b.run('orders.move', { orderId, status: 'CONFIRMED' });
    await syncAll();

    const order = await b.run('orders.get', { orderId });
    expect(order.status).toBe('READY');
    expect(order.timeline.at(-1)).toMatchObject({ status: 'CONFIRMED', late: true });
    expect(await a.run('orders.get', { orderId })).toEqual(order);
  });

  test('an order paid on two tills keeps both payments and is flagged', async () => {
    const { server, a, b, pay, syncAll } = await shopWithOpenOrder(database);
    await pay(a);
    await pay(b);
    await syncAll();
    expect(await server.orders()).toMatchObject([
      { paidMinor: 1900, flags: [{ code: 'overpaid' }] },
    ]);
  });

  test('a till that has heard of the other’s payment does not charge again', async () => {
    const { a, b, orderId, pay, syncAll } = await shopWithOpenOrder(database);
    await b.run('cart.resume', { orderId });
    await pay(a);
    await syncAll();
    await expect(payCash(b.run)).rejects.toThrow('paid in the meantime');
  });

  test('an order paid here and cancelled there keeps its payment and is flagged', async () => {
    const { server, a, b, orderId, pay, syncAll } = await shopWithOpenOrder(database);
    await a.run('orders.move', { orderId, status: 'CANCELLED', note: 'Left' });
    await pay(b);
    await syncAll();
    expect(await server.orders()).toMatchObject([
      { status: 'CANCELLED', paidMinor: 950, flags: [{ code: 'paid_and_cancelled' }] },
    ]);
  });

  test('two customers made offline with one phone number become one', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    const first = await a.run('customers.create', { name: 'Bookshop', phone: '(202) 555-0142' });
    const second = await b.run('customers.create', {
      name: 'Books',
      phone: '+12025550142',
      email: 'b@example.com',
    });
    for (const [{ run }, customerId] of [
      [a, first],
      [b, second],
    ]) {
      await run('cart.setDetails', { customerId });
      await sell(run, menu.water);
    }
    await b.run('customers.update', { id: second, note: 'Pays on Fridays' });
    await syncAll();

    const one = [
      {
        id: first,
        name: 'Bookshop',
        phone: '+12025550142',
        email: 'b@example.com',
        note: 'Pays on Fridays',
      },
    ];
    expect(await a.run('customers.search')).toMatchObject(one);
    expect(await b.run('customers.search')).toMatchObject(one);
    expect((await server.orders()).map((order) => order.customer.id)).toEqual([first, first]);
    expect(await ordersOf(b.run)).toEqual(await server.orders());
  });

  test('a customer who is given another customer’s phone number is merged, with their orders', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    const walkIn = await b.run('customers.create', { name: 'Walk-in' });
    await b.run('cart.setDetails', { customerId: walkIn });
    await sell(b.run, menu.water);
    await syncAll();
    const known = await a.run('customers.create', { name: 'Bookshop', phone: '2025550142' });
    await b.run('customers.update', { id: walkIn, phone: '2025550142' });
    await syncAll();
    expect(await server.orders()).toMatchObject([{ customer: { id: known } }]);
  });

  test('when two owners each remove the other, one owner remains', async () => {
    const { a, b, syncAll } = await openShop(database);
    const firstId = (await a.run('app.status')).signedIn.id;
    const secondId = await a.run('staff.create', { name: 'Partner', role: 'owner', pin: '5555' });
    await syncAll();
    await signIn(b.run, 'Partner', '5555');
    await a.run('staff.update', { id: secondId, active: false });
    await b.run('staff.update', { id: firstId, active: false });
    await syncAll();
    expect((await b.run('app.status')).staff).toMatchObject([
      { id: firstId, active: true },
      { id: secondId, active: false },
    ]);
  });

  test('a line voided on two tills is voided once, and a change of table reaches both', async () => {
    const { server, a, b, menu, orderId, syncAll } = await shopWithOpenOrder(database);
    const [{ id: lineId }] = (await a.run('orders.get', { orderId })).lines;
    await b.run('cart.resume', { orderId });
    await b.run('cart.setDetails', { table: '7' });
    await b.run('cart.add', { itemId: menu.beer });
    await sendUnpaid(b.run);
    for (const { run } of [a, b])
      await run('orders.void', { orderId, lineId, quantity: '1', reason: 'Wrong' });
    await syncAll();

    expect(await server.orders()).toMatchObject([
      { totalMinor: 500, table: '7', lines: [{ quantity: '0' }, { quantity: '1' }] },
    ]);
    expect(await ordersOf(a.run)).toEqual(await server.orders());
  });

  test('a sale refunded on two tills keeps both payouts and is flagged until reviewed', async () => {
    const { server, a, b, orderId, pay, syncAll } = await shopWithOpenOrder(database);
    await pay(a);
    await syncAll();
    for (const { run } of [a, b]) await refundNow(run, orderId);
    await syncAll();
    expect(await server.orders()).toMatchObject([
      { refundedMinor: 1900, flags: [{ code: 'over_refunded' }] },
    ]);
    expect((await currentReport(b.run)).drawer.expectedMinor).toBe(-950);

    await b.run('orders.review', { orderId });
    await b.sync();
    await a.sync();
    expect((await a.run('orders.list', { view: 'flagged' })).count).toBe(0);
  });

  test('refunding an overpayment clears its flag, and leaves the sale’s tax counted once', async () => {
    const { a, b, menu, orderId, pay, syncAll } = await shopWithOpenOrder(database);
    await a.run('cart.resume', { orderId });
    await a.run('cart.add', { itemId: menu.latte, variantId: 'large', choiceIds: ['oat'] });
    await sendUnpaid(a.run);
    await syncAll();
    await pay(a);
    await pay(b);
    await syncAll();
    expect(await refundNow(a.run, orderId, { by: 'amount', amountMinor: 1621 })).toMatchObject({
      flags: [],
      taxMinor: 51,
    });
    const [first, second] = [await currentReport(a.run), await currentReport(b.run)];
    expect(first.sales.taxMinor + second.sales.taxMinor - first.refundedTaxMinor).toBe(51);
  });

  test('stock sold, wasted and delivered on two tills adds up, however often it is sent', async () => {
    const { server, a, b, syncAll } = await openShop(database);
    const itemId = await addItem(a.run, 'Beans', 1600, { tracksStock: true });
    const place = { itemId, variantId: 'only', branchId: (await a.run('app.status')).branchId };
    await a.run('stock.record', { ...place, kind: 'delivery', quantity: '10' });
    await syncAll();
    const { orderId } = await sell(a.run, itemId, 3);
    await sell(b.run, itemId, 2);
    await b.run('stock.record', { ...place, kind: 'waste', quantity: '1' });
    a.network = losingReplies;
    await a.sync();
    a.network = fetch;
    await a.run('orders.move', { orderId, status: 'CONFIRMED' });
    await syncAll();

    const four = [{ itemId, variantId: 'only', thousandths: 4000 }];
    for (const { run } of [a, b])
      expect(await run('stock.levels', { itemIds: [itemId] })).toEqual(four);
    expect(await stockLevels(server.scope, place.branchId, [itemId])).toEqual(four);
  });

  test('a round that the kitchen’s till had not seen is still to be made', async () => {
    const { a, b, menu, orderId, syncAll } = await shopWithOpenOrder(database);
    await a.run('cart.resume', { orderId });
    await a.run('cart.add', { itemId: menu.beer });
    await sendUnpaid(a.run);
    for (const status of ['CONFIRMED', 'PREPARING', 'READY', 'COMPLETED'])
      await b.run('orders.move', { orderId, status });
    await syncAll();

    const order = await b.run('orders.get', { orderId });
    expect([order.status, ...laterLines(order).map(({ name }) => name)]).toEqual([
      'COMPLETED',
      'Beer',
    ]);
    await advance(b.run);
    expect(await ticketsOn(b.run)).toEqual([]);
  });

  test('a demoted manager’s sale stands, their move is flagged and their edit is parked', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    const id = await a.run('staff.create', { name: 'Shift manager', role: 'manager', pin: '2222' });
    await syncAll();
    await signIn(b.run, 'Shift manager', '2222');
    const { orderId } = await sell(b.run, menu.beer);
    await b.run('orders.move', { orderId, status: 'CONFIRMED' });
    await reprice(b.run, menu.water, 1);
    await a.run('staff.update', { id, role: 'staff' });
    await syncAll();

    expect(await server.orders()).toMatchObject([
      { status: 'CONFIRMED', flags: [{ code: 'not_permitted' }] },
    ]);
    await signIn(b.run);
    const [parked] = await b.run('sync.parked');
    expect(parked).toMatchObject({ summary: 'Change to Water', code: 'not_permitted' });

    await b.run('sync.discardParked', { sequence: parked.sequence });
    await b.sync();
    expect(await itemOn(b, menu.water)).toEqual(await itemOn(a, menu.water));
  });
});
