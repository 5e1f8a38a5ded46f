import { describe, expect, test } from 'vitest';
import { createKey } from '../../src-server/access/keys.ts';
import { apiOf, dataOf, nextLinkOf, stockThroughApi } from '../support/api.ts';
import { refundNow, sell } from '../support/cafe.ts';
import { DATABASES, openServer, openShop } from '../support/shop.ts';

describe.each(DATABASES)('on %s', (database) => {
  async function openApi() {
    const server = await openServer(database);
    const api = apiOf(server);
    return { server, api, ...(await stockThroughApi(api)) };
  }

  test('writes reach the tills, and a till’s work reaches the API', async () => {
    const { server, a, menu } = await openShop(database);
    const api = apiOf(server);
    const { id } = await dataOf(
      api('POST /items', { name: 'Tea', priceMinor: 300, tracksStock: true }),
    );
    await api(`PATCH /items/${id}`, { offerPriceMinor: 200 });
    await api(`DELETE /items/${menu.beer}`);
    await a.sync();
    await expect(sell(a.run, menu.beer)).rejects.toMatchObject({ code: 'item_unavailable' });
    const { orderId } = await sell(a.run, id);
    await refundNow(a.run, orderId);
    await a.sync();

    // The offer price, and the store's default tax.
    expect((await api('GET /transactions')).data).toMatchObject([{ orderId, amountMinor: 217 }]);
    expect((await api('GET /refunds')).data).toMatchObject([
      { status: 'PROCESSED', items: [{ productName: 'Tea' }] },
    ]);
    expect((await api('GET /items?name=tea&type=product')).data).toMatchObject([
      { priceMinor: 300, variants: [{ stock: [{ quantity: -1 }] }] },
    ]);
    expect(JSON.stringify(await dataOf(api('GET /staff')))).toMatch(/^(?!.*(scrypt|Hash)).*Owner/);
  });

  test('payments stop at the balance, and an invoice stops a cancellation', async () => {
    const { api, place, pay, paymentMethodId } = await openApi();
    const { id } = await place();
    expect((await pay(id, 601)).error.errors).toEqual([
      { field: 'amountMinor', message: 'At most 600 remains to be paid' },
    ]);
    const card = { provider: 'Terminal', reference: 'pi_1', cardBrand: 'visa', tipMinor: 50 };
    const payment = await dataOf(
      api(`POST /orders/${id}/payments`, { amountMinor: 200, paymentMethodId, ...card }),
    );
    expect((await api(`GET /transactions/${payment.id}`)).data).toMatchObject({
      ...card,
      amountMinor: 250,
    });
    expect((await api(`GET /orders/${id}`)).data).toMatchObject({
      totalMinor: 650,
      paidMinor: 250,
      remainingMinor: 400,
      paidAt: null,
    });

    await pay(id, 400);
    expect((await pay(id, 1)).error.code).toBe('order_fully_paid');
    expect(
      (await api(`POST /orders/${id}/invoices`, { buyer: { name: 'Bookshop' } })).data.number,
    ).toBe('INV-WEB-0001');
    expect((await api(`PATCH /orders/${id}/status`, { status: 'CANCELLED' })).error.code).toBe(
      'order_has_invoice',
    );
  });

  test('discounts, fees and taxes are listed flat, for several orders at once', async () => {
    const { api, place } = await openApi();
    const add = async (path, fields) => (await dataOf(api(`POST ${path}`, fields))).id;
    await add('/taxes', { name: 'Tax', ratePercent: '10', isDefault: true });
    await add('/discounts', { name: 'Spring', percent: '50', code: 'SPRING' });
    const items = [
      {
        productId: await add('/items', { name: 'Cake', priceMinor: 900 }),
        quantity: 1,
        unitPriceMinor: 1000,
        discounts: [{ amountMinor: 200 }],
      },
    ];
    const feeIds = [await add('/fees', { name: 'Service', amountMinor: 100 })];
    const order = await place({ items, feeIds, discounts: [{ code: 'spring' }] });
    const orderIds = [order.id, (await place()).id].join();

    expect(order.totalMinor).toBe(540);
    const flat = (name) => dataOf(api(`GET /order-${name}?orderIds=${orderIds}&order=asc`));
    expect((await flat('lines')).map(({ type }) => type)).toEqual([
      'product',
      'service_charge',
      'product',
    ]);
    expect(await flat('taxes')).toMatchObject([{ lineId: order.items[0].id, amountMinor: 40 }]);
    expect(await flat('discounts')).toMatchObject([
      { type: 'AMOUNT', scope: 'line', amountMinor: 200, sequence: 1 },
      { type: 'PERCENTAGE', scope: 'all', code: 'SPRING', amountMinor: 400, sequence: 2 },
    ]);
  });

  test('a customer is validated, found by phone, and edited one field at a time', async () => {
    const { api } = await openApi();
    for (const name of ['Seat', 'Tea'])
      await api('POST /custom-fields', { name, target: 'customers' });
    const fields = {
      firstName: 'First',
      lastName: 'Guest',
      phone: '0500000001',
      phoneCountry: 'SA',
      customFields: { Seat: '1', Tea: 'Mint' },
    };
    const { id } = await dataOf(api('POST /customers', fields));
    for (const [field, value] of Object.entries({
      firstName: 'F',
      email: 'no',
      phone: '+966500000001',
      city: 'X',
      taxNumber: '12',
    })) {
      const { error } = await api('POST /customers', {
        firstName: 'Other',
        phoneCountry: 'SA',
        [field]: value,
      });
      expect(error.errors).toMatchObject([{ field }]);
    }

    await api(`PATCH /customers/${id}`, { customFields: { Seat: '2' } });
    expect((await api('GET /customers/phone?phone=%2B966500000001')).data).toMatchObject({
      name: 'First Guest',
      customFields: { Seat: '2', Tea: 'Mint' },
    });
    expect(await api('GET /customers/phone?phone=%2B966500000002')).toMatchObject({
      status: 200,
      data: null,
    });
  });

  test('deleting a customer erases them from orders and from kept answers', async () => {
    const { api, request } = await openApi();
    const post = () =>
      api('POST /orders', { ...request, customerName: 'Findable' }, { 'idempotency-key': 'k' });
    const { id, customer } = await dataOf(post());
    expect((await api(`DELETE /customers/${customer.id}`)).status).toBe(204);
    expect((await post()).data).toEqual({ id });
    expect(JSON.stringify([await api('GET /orders'), await api('GET /customers')])).not.toContain(
      'Findable',
    );
  });

  test('pages have their headers, and updated_after follows changes and deletions', async () => {
    const { api, productId } = await openApi();
    const { id, updatedAt } = await dataOf(api('POST /items', { name: 'Cake', priceMinor: 1 }));
    const first = await api('GET /items?per_page=1&sort_by=name');
    expect(first).toMatchObject({
      data: [{ id }],
      headers: { 'x-page': '1', 'x-per-page': '1', 'x-total': '2' },
    });
    const second = await api(`GET ${nextLinkOf(first)}`);
    expect([second.data[0].id, nextLinkOf(second)]).toEqual([productId, undefined]);

    expect((await api(`GET /items?updated_after=${updatedAt}`)).data).toEqual([]);
    await api(`DELETE /items/${productId}`);
    expect((await api(`GET /items?updated_after=${updatedAt}`)).data).toMatchObject([
      { id: productId, deleted: true },
    ]);
  });

  test('an idempotency key works on any write, and only with its own request', async () => {
    const { api, productId } = await openApi();
    const once = { 'x-idempotency-key': 'once' };
    for (let attempt = 0; attempt < 2; attempt += 1)
      expect((await api(`DELETE /items/${productId}`, undefined, once)).status).toBe(204);
    expect(await api('POST /categories', { name: 'Hot' }, once)).toMatchObject({
      status: 422,
      error: { code: 'idempotency_key_reused' },
    });
  });

  test('one key is never given another’s answer, nor a guest a customer’s details', async () => {
    const { server, api, request, place } = await openApi();
    const customer = { name: 'Regular', phone: '+4520123456', email: 'regular@example.com' };
    const post = (client) => client('POST /orders', request, { 'idempotency-key': 'k' });
    const key = await createKey(server.context, server.scope, {
      name: 'Other',
      role: 'staff',
      scopes: ['*'],
    });
    expect([(await post(api)).status, (await post(apiOf({ ...server, ...key }))).status]).toEqual([
      201, 422,
    ]);

    const { id } = await dataOf(api('POST /customers', customer));
    const guest = await place({ customerName: 'Guest', customerPhone: customer.phone });
    expect(guest.customer).toEqual({ id, name: 'Guest', phone: customer.phone, email: null });
    const own = await place({ customerId: id });
    await api(`PATCH /customers/${id}`, { email: 'new@example.com' });
    expect((await api(`GET /orders/${own.id}`)).data.customer).toMatchObject(customer);
  });

  test('a split payment is refunded to its original methods, and an archived order can be refunded', async () => {
    const { api, place, placePaid, pay, refund } = await openApi();
    const { id } = await place();
    const card = await dataOf(api('POST /payment-methods', { name: 'Card', type: 'other' }));
    await api(`POST /orders/${id}/payments`, { amountMinor: 599, paymentMethodId: card.id });
    await pay(id, 1);
    for (const status of ['CONFIRMED', 'PREPARING', 'READY', 'COMPLETED', 'REFUNDED'])
      await api(`PATCH /orders/${id}/status`, { status });
    expect((await api(`GET /orders/${id}`)).data).toMatchObject({
      status: 'REFUNDED',
      refunds: [{ paymentMethodId: card.id, paidOutMinor: 599 }, { paidOutMinor: 1 }],
    });

    const archived = await placePaid();
    await api(`DELETE /orders/${archived.id}`);
    expect((await refund(archived.id, 600)).status).toBe(201);
  });

  test('an approved refund whose money a till has already returned can be rejected but not paid', async () => {
    const { server, a, menu } = await openShop(database);
    const api = apiOf(server);
    const { orderId } = await sell(a.run, menu.water);
    await a.sync();
    const { id } = await dataOf(
      api('POST /refunds', { orderId, type: 'FULL', reason: 'OTHER', refundAmountMinor: 200 }),
    );
    await api(`PATCH /refunds/${id}/approve`);
    await refundNow(a.run, orderId);
    await a.sync();
    expect((await api(`PATCH /refunds/${id}/process`)).error.code).toBe('more_than_paid');
    expect((await api(`PATCH /refunds/${id}/reject`)).data.status).toBe('REJECTED');
  });

  test('an item can be written back as it was read, and two groups never share a choice’s id', async () => {
    const { api, productId } = await openApi();
    const addGroup = (name) =>
      dataOf(api('POST /option-groups', { name, choices: [{ id: 'small', name: 'Small' }] }));
    const groups = [await addGroup('Cup'), await addGroup('Jug')];
    expect(groups[0].choices[0].id).not.toBe(groups[1].choices[0].id);
    const { variants, optionGroupIds } = await dataOf(
      api(`PATCH /items/${productId}`, { optionGroupIds: groups.map(({ id }) => id) }),
    );
    await api(`DELETE /option-groups/${groups[0].id}`);
    expect(
      (await api(`PATCH /items/${productId}`, { variants, optionGroupIds })).data.variants,
    ).toEqual(variants);
  });

  test('the store’s own rules hold, and a refused write leaves nothing', async () => {
    const { api, paymentMethodId } = await openApi();
    const refused = [
      ['POST /items', { name: 'Cake' }],
      ['POST /items', { name: 'Cake', variants: [{ priceMinor: 1 }, { priceMinor: 2 }] }],
      ['POST /items', { name: 'Cake', priceMinor: 1, categoryId: 'none' }],
      ['POST /payment-methods', { name: 'More cash', type: 'cash' }],
      [`DELETE /payment-methods/${paymentMethodId}`],
    ];
    for (const sent of refused) expect([sent, (await api(...sent)).status]).toEqual([sent, 422]);
    expect([
      (await api('GET /items')).meta.total,
      (await api('GET /payment-methods')).meta.total,
    ]).toEqual([1, 1]);
  });
});
