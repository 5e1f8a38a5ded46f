import { describe, expect, test } from 'vitest';
import { printerOn } from '../printing/helpers.ts';
import { apiOf } from '../support/api.ts';
import { addPrinter, forKitchen } from '../support/printer.ts';
import { DATABASES, losingReplies, openShop } from '../support/shop.ts';
import { advance, ticketsOn } from './helpers.ts';

const orderFor = (productId) => ({
  fulfillmentType: 'PICKUP',
  source: 'WEB',
  customerName: 'Guest',
  items: [{ productId, quantity: 2, notes: 'No onion' }],
});

describe.each(DATABASES)('orders through the API, on %s', (database) => {
  test('one order reaches every board and prints once, even if the reply to a claim is lost', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    const printer = await printerOn();
    for (const till of [a, b])
      await addPrinter(till.run, printer.port, forKitchen('Kitchen', 'kitchen'));
    const post = () =>
      apiOf(server)('POST /orders', orderFor(menu.burger), { 'idempotency-key': 'basket-1' });
    const [first, repeat] = await Promise.all([post(), post()]);
    expect(first).toMatchObject({
      status: 201,
      data: { totalMinor: 1900, paymentStatus: 'PENDING' },
    });
    expect(repeat.data).toEqual(first.data);

    a.network = (url, init) => (String(url).endsWith('/claim') ? losingReplies : fetch)(url, init);
    await a.sync();
    a.network = fetch;
    await b.sync();
    await a.restart();
    await syncAll();
    for (const till of [a, b]) {
      expect(await ticketsOn(till.run)).toMatchObject([{ callNumber: 'WEB1', isUnpaid: true }]);
      await expect.poll(() => till.db.selectFrom('printJobs').selectAll().execute()).toEqual([]);
    }
    expect(printer.jobs).toMatchObject([
      { text: expect.stringMatching(/WEB1[^]*2 x Burger\s+No onion/) },
    ]);

    await advance(b.run);
    await b.sync();
    expect((await apiOf(server)(`GET /orders/${first.data.id}`)).data.status).toBe('CONFIRMED');
  });

  test('a cancellation prints once, and the order’s own ticket never prints after it', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    const printer = await printerOn();
    for (const till of [a, b])
      await addPrinter(till.run, printer.port, forKitchen('Kitchen', 'kitchen'));
    const api = apiOf(server);
    const first = await api('POST /orders', orderFor(menu.burger));
    await syncAll();
    await api(`PATCH /orders/${first.data.id}/status`, { status: 'CANCELLED' });
    await syncAll();

    const second = await api('POST /orders', orderFor(menu.burger));
    a.network = (url, init) => (String(url).endsWith('/claim') ? losingReplies : fetch)(url, init);
    await a.sync();
    await a.run('orders.move', { orderId: second.data.id, status: 'CANCELLED', note: 'Rang up' });
    a.network = fetch;
    await syncAll();
    for (const till of [a, b])
      await expect.poll(() => till.db.selectFrom('printJobs').selectAll().execute()).toEqual([]);
    expect(printer.jobs.map(({ text }) => text.match(/CANCELLED|WEB\d/g).join(' '))).toEqual([
      'WEB1',
      'CANCELLED WEB1',
      'CANCELLED WEB2',
    ]);
  });

  test('a wrong key is refused, a bad order’s error names the field, and no order is stored', async () => {
    const { server, menu } = await openShop(database);
    expect(
      await apiOf(server)('POST /orders', orderFor(menu.burger), { authorization: 'Bearer wrong' }),
    ).toMatchObject({ status: 401 });
    for (const [order, field] of [
      [orderFor('nothing'), 'productId'],
      [orderFor(menu.latte), 'variantId'],
      [{ ...orderFor(menu.burger), fulfillmentType: 'DELIVERY' }, 'deliveryAddress'],
    ]) {
      const reply = await apiOf(server)('POST /orders', order);
      expect([reply.status, JSON.stringify(reply)]).toEqual([422, expect.stringContaining(field)]);
    }
    expect(await server.orders()).toEqual([]);
  });
});
