import { describe, expect, onTestFinished, test } from 'vitest';
import { apiOf, dataOf, startReceiver, stockThroughApi } from '../support/api.ts';
import { sendUnpaid } from '../support/cafe.ts';
import {
  apiWithScopes,
  approveAndProcess,
  everythingIn,
  openTeaShop,
} from '../support/order-api.ts';
import { DATABASES, openShop } from '../support/shop.ts';

async function complete(api, id) {
  for (const status of ['CONFIRMED', 'PREPARING', 'READY', 'COMPLETED'])
    await dataOf(api(`PATCH /orders/${id}/status`, { status }));
}

async function stockOf(api, productId) {
  const { variants } = await dataOf(api(`GET /items/${productId}`));
  return variants[0].stock[0]?.quantity ?? 0;
}

const addItem = async (api, fields) =>
  (await dataOf(api('POST /items', { tracksStock: true, ...fields }))).id;

describe.each(DATABASES)('on %s', (database) => {
  test('a quote has the figures that the order gets, and stores nothing', async () => {
    const { server, api, request, paymentMethodId } = await openTeaShop(database, {
      allowsPrivateWebhooks: true,
    });
    const receiver = await startReceiver();
    onTestFinished(receiver.stop);
    await dataOf(api('POST /webhooks', { url: receiver.url, events: ['order.created'] }));
    const productId = await addItem(api, { name: 'Cake', priceMinor: 450 });
    const body = {
      ...request,
      items: [{ productId, quantity: 3 }],
      customerPhone: '+4520123456',
      discounts: [{ percent: '10' }],
      payments: [{ amountMinor: 200, paymentMethodId }],
    };
    const once = { 'idempotency-key': 'basket-1' };
    const before = await everythingIn(server.context.db);
    const quote = await api('POST /orders/quote', body, once);
    expect(await everythingIn(server.context.db)).toBe(before);

    const figures = { discountMinor: 135, totalMinor: 1215, remainingMinor: 1015 };
    expect(quote).toMatchObject({ status: 200, data: figures });
    expect(quote.data).not.toHaveProperty('id');
    expect(await dataOf(api('POST /orders', body, once))).toMatchObject({
      ...figures,
      orderId: 'WEB-0001',
    });
    const wrong = await api('POST /orders/quote', {
      ...request,
      items: [{ productId: 'none', quantity: 1 }],
    });
    expect(wrong.error.errors[0].field).toBe('items[0].productId');
  });

  test('an order is placed and paid in one call, or not at all', async () => {
    const { server, api, request, paymentMethodId } = await openTeaShop(database);
    const paidWith = (...amounts) => ({
      ...request,
      customerName: 'Guest',
      payments: amounts.map((amountMinor) => ({ amountMinor, paymentMethodId })),
    });
    const cannotPay = await apiWithScopes(server, 'orders:write');
    const before = await everythingIn(server.context.db);
    expect((await api('POST /orders', paidWith(400, 201))).error.errors).toEqual([
      { field: 'payments[1].amountMinor', message: 'At most 200 remains to be paid' },
    ]);
    expect((await cannotPay('POST /orders', paidWith(600))).error.code).toBe('missing_scope');
    expect(await everythingIn(server.context.db)).toBe(before);

    const post = () => dataOf(api('POST /orders', paidWith(400, 200), { 'idempotency-key': 'a' }));
    expect(await post()).toMatchObject({
      orderId: 'WEB-0001',
      status: 'RECEIVED',
      paymentStatus: 'COMPLETED',
      remainingMinor: 0,
    });
    await post();
    expect((await api('GET /transactions')).meta.total).toBe(2);
  });

  test('a weighed item is ordered, and partly returned, by its weight', async () => {
    const { api, request, paymentMethodId } = await openTeaShop(database);
    const productId = await addItem(api, { name: 'Cheese', priceMinor: 1299, unit: 'kg' });
    const order = (quantity, fields) =>
      api('POST /orders', { ...request, items: [{ productId, quantity }], ...fields });
    const { id, items } = await dataOf(
      order(0.575, { payments: [{ amountMinor: 747, paymentMethodId }] }),
    );
    expect(items).toMatchObject([{ quantity: 0.575, unit: 'kg', totalMinor: 747 }]);
    expect(await stockOf(api, productId)).toBe(-0.575);
    for (const quantity of [0.5755, 1e-7, 0])
      expect((await order(quantity)).error.errors[0].field).toBe('items[0].quantity');
    const halfATea = { ...request, items: [{ ...request.items[0], quantity: 0.5 }] };
    expect((await api('POST /orders', halfATea)).error.errors).toEqual([
      { field: 'items[0].quantity', message: 'Must be a whole number' },
    ]);

    const lines = [{ lineId: items[0].id, quantity: 0.2 }];
    const asked = { orderId: id, type: 'PARTIAL', reason: 'OTHER', refundAmountMinor: 260 };
    const refund = await dataOf(api('POST /refunds', { ...asked, lines, restock: true }));
    await approveAndProcess(api, refund.id);
    expect(await stockOf(api, productId)).toBe(-0.375);
  });

  test('a completed order with no payment is taken as paid elsewhere when it is refunded', async () => {
    const { api, place, refund } = await openTeaShop(database);
    const { id } = await place();
    expect((await refund(id, 100)).status).toBe(422);
    await complete(api, id);
    // A refund that fails leaves no assumed payment behind.
    expect((await refund(id, 601)).status).toBe(422);
    expect(await dataOf(api('GET /transactions'))).toEqual([]);

    await approveAndProcess(api, (await dataOf(refund(id, 100))).id);
    await approveAndProcess(api, (await dataOf(refund(id, 500))).id);
    expect(await dataOf(api(`GET /orders/${id}`))).toMatchObject({
      status: 'REFUNDED',
      paidMinor: 600,
      refundedMinor: 600,
      flags: ['paid_elsewhere'],
      payments: [{ paymentMethod: { name: 'Paid elsewhere' } }],
    });
    expect((await refund(id, 1)).status).toBe(422);
  });

  test('a bill cannot be paid up while a refund of its part payment waits', async () => {
    const { api, place, pay } = await openTeaShop(database);
    const { id: orderId } = await place();
    await dataOf(pay(orderId, 400));
    const request = { orderId, type: 'FULL', reason: 'OTHER', refundAmountMinor: 400 };
    const refund = await dataOf(api('POST /refunds', request));
    expect((await pay(orderId, 200)).error.code).toBe('refund_waiting');
    await dataOf(api(`PATCH /refunds/${refund.id}/reject`));
    expect((await pay(orderId, 200)).status).toBe(201);
  });

  test('a till’s unpaid order is never taken as paid elsewhere', async () => {
    const { server, a, menu } = await openShop(database);
    const api = apiOf(server);
    await a.run('cart.add', { itemId: menu.burger });
    const { orderId } = await sendUnpaid(a.run);
    await a.sync();
    await complete(api, orderId);
    expect((await (await stockThroughApi(api)).refund(orderId, 100)).status).toBe(422);
  });

  test('a partial refund restocks the lines that it names, and says so when it cannot', async () => {
    const { api, place, pay } = await openTeaShop(database);
    const productId = await addItem(api, { name: 'Mug', priceMinor: 800 });
    const { id: orderId, items } = await place({ items: [{ productId, quantity: 5 }] });
    await dataOf(pay(orderId, 4000));
    const ask = (fields) =>
      api('POST /refunds', {
        orderId,
        type: 'PARTIAL',
        reason: 'OTHER',
        refundAmountMinor: 800,
        ...fields,
      });
    const outcomeOf = async (fields) => {
      const reply = await ask(fields);
      await approveAndProcess(api, (await dataOf(reply)).id);
      return [await stockOf(api, productId), reply.meta?.ignored];
    };
    const lines = [{ lineId: items[0].id, quantity: 1 }];
    const named = [{ productName: 'Mug', qty: 1, refundAmountMinor: 800 }];

    expect((await ask({ lines, refundAmountMinor: 700 })).error.errors).toEqual([
      { field: 'refundAmountMinor', message: 'These lines come to 800' },
    ]);
    for (const wrong of [{ lineId: 'none' }, { quantity: 6 }, { quantity: 0.0001 }])
      expect([wrong, (await ask({ lines: [{ ...lines[0], ...wrong }] })).status]).toEqual([
        wrong,
        422,
      ]);
    const twice = { lines: [3, 3].map((quantity) => ({ ...lines[0], quantity })) };
    expect((await ask({ ...twice, refundAmountMinor: 4000 })).error.code).toBe('more_than_sold');
    const half = { lines: [{ ...lines[0], quantity: 0.5 }], refundAmountMinor: 400, restock: true };
    expect((await ask(half)).error.errors).toEqual([
      { field: 'lines[0].quantity', message: 'Must be a whole number' },
    ]);

    expect(await outcomeOf({ lines, restock: true })).toEqual([-4, undefined]);
    expect(await outcomeOf({ items: named, restock: true })).toEqual([-3, undefined]);
    expect(await outcomeOf({ lines })).toEqual([-3, undefined]);
    expect(await outcomeOf({ restock: true, refundAmountMinor: 50 })).toEqual([-3, ['restock']]);
  });
});
