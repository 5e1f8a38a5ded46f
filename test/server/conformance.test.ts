// Walks the Orders API that Evertill is compatible with on the wire.
import { describe, expect, test } from 'vitest';
import { apiOf, dataOf, stockThroughApi } from '../support/api.ts';
import { DATABASES, openServer } from '../support/shop.ts';

const ROUTE = [
  'RECEIVED',
  'CONFIRMED',
  'PREPARING',
  'READY',
  'ON_THE_WAY',
  'COMPLETED',
  'REFUNDED',
];
const ALLOWED = {
  RECEIVED: ['CONFIRMED', 'CANCELLED'],
  CONFIRMED: ['PREPARING', 'CANCELLED'],
  PREPARING: ['READY', 'CANCELLED'],
  READY: ['ON_THE_WAY', 'COMPLETED', 'CANCELLED'],
  ON_THE_WAY: ['COMPLETED', 'CANCELLED'],
  COMPLETED: ['REFUNDED'],
  CANCELLED: [],
  REFUNDED: [],
};
const TIME = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/);

describe.each(DATABASES)('on %s', (database) => {
  async function openApi() {
    const api = apiOf(await openServer(database));
    const move = (id, status) => api(`PATCH /orders/${id}/status`, { status });
    return { api, move, ...(await stockThroughApi(api)) };
  }

  test('a delivery order is priced, read back, listed and counted', async () => {
    const { api } = await openApi();
    const add = (path, fields) => dataOf(api(`POST ${path}`, fields));
    await add('/taxes', { name: 'VAT', ratePercent: '25', inclusive: true, isDefault: true });
    const extras = await add('/option-groups', {
      name: 'Extras',
      choices: [{ name: 'Cheese', priceMinor: 1500 }],
    });
    const variants = [
      { name: 'Small', priceMinor: 8900 },
      { name: 'Large', priceMinor: 11_900 },
    ];
    const pizza = await add('/items', { name: 'Pizza', variants, optionGroupIds: [extras.id] });
    const bread = await add('/items', { name: 'Bread', priceMinor: 3900 });
    const customer = { name: 'Guest', phone: '+4520123456', email: 'guest@example.com' };
    const details = {
      fulfillmentType: 'DELIVERY',
      source: 'POS',
      deliveryAddress: { street: 'Havnegade 1', zipcode: '1058', city: 'København', country: 'DK' },
      notes: 'Ring twice',
      scheduledAt: '2031-03-15T20:00:00.000Z',
      deliveryFeeMinor: 2900,
    };
    const items = [
      {
        productId: pizza.id,
        variantId: pizza.variants[1].id,
        quantity: 1,
        options: [{ optionChoiceId: extras.choices[0].id }],
        notes: 'Crisp',
      },
      { productId: bread.id, quantity: 2 },
    ];

    const { status, data } = await api('POST /orders', {
      ...details,
      items,
      customerId: (await add('/customers', customer)).id,
    });
    expect([status, data]).toMatchObject([
      201,
      {
        ...details,
        customer,
        orderId: 'WEB-0001',
        status: 'RECEIVED',
        paymentStatus: 'PENDING',
        currency: 'USD',
        subtotalMinor: 21_200,
        taxMinor: 4820,
        discountMinor: 0,
        totalMinor: 24_100,
        createdAt: TIME,
        updatedAt: TIME,
        items: [
          {
            productName: 'Pizza',
            variantName: 'Large',
            unitPriceMinor: 11_900,
            totalMinor: 13_400,
            notes: 'Crisp',
            options: [{ optionGroupName: 'Extras', choiceName: 'Cheese', priceMinor: 1500 }],
          },
          {
            productId: bread.id,
            variantId: null,
            variantName: null,
            quantity: 2,
            totalMinor: 7800,
            options: [],
            notes: null,
          },
        ],
      },
    ]);
    expect(await api(`GET /orders/${data.id}`)).toMatchObject({ status: 200, data });
    expect(await api('GET /orders?status=RECEIVED&limit=10')).toMatchObject({
      data: [data],
      meta: { total: 1, page: 1, limit: 10, totalPages: 1, requestId: expect.any(String) },
    });
    expect((await api('GET /orders/stats')).data).toMatchObject({
      totalOrders: 1,
      todayOrders: 1,
      pendingOrders: 1,
      totalRevenueMinor: 24_100,
      todayRevenueMinor: 24_100,
      averageOrderMinor: 24_100,
      statusBreakdown: { RECEIVED: 1, REFUNDED: 0 },
    });
  });

  test('every fault of an order is named', async () => {
    const { api } = await openApi();
    const order = {
      fulfillmentType: 'DELIVERY',
      source: 'WEB',
      items: [{ productId: 'prod_1', quantity: 1 }],
    };
    expect((await api('POST /orders', order)).error).toMatchObject({
      statusCode: 422,
      message: 'Validation failed',
      errors: [
        { field: 'items[0].productId', message: 'Product not found or inactive' },
        { field: 'deliveryAddress', message: 'Required for DELIVERY fulfillment type' },
      ],
    });
    expect(await api('GET /orders/ord_1')).toMatchObject({
      status: 404,
      success: false,
      error: { message: 'Order not found' },
    });
  });

  test('orders are filtered and sorted', async () => {
    const { api, place, placePaid, productId } = await openApi();
    const first = await placePaid({ customerName: 'Guest' });
    const second = await place({
      source: 'APP',
      fulfillmentType: 'CURBSIDE',
      items: [{ productId, quantity: 1 }],
    });
    const day = first.createdAt.slice(0, 10);
    const expectations = {
      '': [second, first],
      'order=asc': [first, second],
      'sort=totalMinor': [first, second],
      'sort_by=totalMinor': [second, first],
      'limit=1&page=2': [first],
      'source=APP': [second],
      'fulfillmentType=PICKUP,DINE_IN': [first],
      'paymentStatus=COMPLETED': [first],
      'paymentStatus=FAILED': [],
      [`customerId=${first.customer.id}`]: [first],
      [`orderNumber=${second.orderId}`]: [second],
      [`from=${second.createdAt}`]: [second],
      [`to=${second.createdAt}`]: [first],
      [`from=${day}&to=${second.createdAt.slice(0, 10)}`]: [second, first],
    };
    for (const [query, orders] of Object.entries(expectations)) {
      expect([query, (await dataOf(api(`GET /orders?${query}`))).map(({ id }) => id)]).toEqual([
        query,
        orders.map(({ id }) => id),
      ]);
    }
  });

  test('all 64 pairs of statuses', async () => {
    const { api, move, place } = await openApi();
    const orderAt = async (status) => {
      const { id } = await place();
      for (const step of status === 'CANCELLED'
        ? [status]
        : ROUTE.slice(1, ROUTE.indexOf(status) + 1))
        await dataOf(move(id, step));
      return id;
    };
    for (const [from, allowed] of Object.entries(ALLOWED)) {
      const unmoved = await orderAt(from);
      for (const to of Object.keys(ALLOWED)) {
        const reply = await move(allowed.includes(to) ? await orderAt(from) : unmoved, to);
        const done = { status: 200, data: { status: to, previousStatus: from, updatedAt: TIME } };
        const refused = {
          status: 400,
          error: { message: `Invalid status transition from ${from} to ${to}` },
        };
        expect(reply).toMatchObject(allowed.includes(to) || to === from ? done : refused);
      }
      const timeline = await dataOf(api(`GET /orders/${unmoved}/timeline`));
      expect(timeline.filter(({ status }) => status === from)).toMatchObject([
        { timestamp: TIME, actor: 'system', note: null },
      ]);
    }
  });

  test('marking a paid order as refunded records the money going back', async () => {
    const { move, placePaid } = await openApi();
    const { id } = await placePaid();
    for (const status of ROUTE.slice(1, -1)) await move(id, status);
    expect((await move(id, 'REFUNDED')).data).toMatchObject({
      status: 'REFUNDED',
      paymentStatus: 'REFUNDED',
      refundedMinor: 600,
    });
  });

  test('only a received or a cancelled order is archived, and it still counts', async () => {
    const { api, move, place } = await openApi();
    const [received, confirmed] = [await place(), await place()];
    await move(confirmed.id, 'CONFIRMED');
    expect(await api(`DELETE /orders/${confirmed.id}`)).toMatchObject({
      status: 400,
      error: { message: 'Cannot delete order with status CONFIRMED. Cancel the order first.' },
    });
    expect((await api(`DELETE /orders/${received.id}`)).status).toBe(204);
    expect((await api(`GET /orders/${received.id}`)).status).toBe(404);
    expect((await api('GET /orders')).data).toMatchObject([{ id: confirmed.id }]);
    expect((await api(`GET /orders?updated_after=${confirmed.updatedAt}`)).data).toMatchObject([
      { id: confirmed.id },
      { id: received.id, deleted: true },
    ]);
    expect((await api('GET /orders/stats')).data).toMatchObject({
      totalOrders: 2,
      totalRevenueMinor: 600,
    });
  });

  test('a refund is requested, approved and processed, or rejected, and never exceeds what was paid', async () => {
    const { api, move, placePaid, refund } = await openApi();
    const { id: orderId } = await placePaid();
    const items = [{ productName: 'Tea', qty: 1, refundAmountMinor: 400 }];
    const request = {
      orderId,
      type: 'PARTIAL',
      reason: 'QUALITY_ISSUE',
      reasonText: 'Cold',
      refundAmountMinor: 400,
      items,
    };
    const { status, data } = await api('POST /refunds', request);
    expect([status, data]).toMatchObject([
      201,
      { ...request, status: 'PENDING', currency: 'USD', createdAt: TIME },
    ]);
    expect((await refund(orderId, 201)).status).toBe(422);
    const other = await dataOf(refund(orderId, 200));

    const step = (id, name) => api(`PATCH /refunds/${id}/${name}`);
    expect((await step(data.id, 'process')).status).toBe(400);
    expect((await step(data.id, 'approve')).data).toMatchObject({
      status: 'APPROVED',
      approvedAt: TIME,
    });
    expect((await step(data.id, 'reject')).status).toBe(400);
    expect((await step(data.id, 'process')).data).toMatchObject({
      status: 'PROCESSED',
      processedAt: TIME,
    });
    expect((await step(other.id, 'reject')).data.status).toBe('REJECTED');

    expect(await api(`GET /refunds?status=PROCESSED&orderId=${orderId}`)).toMatchObject({
      data: [{ id: data.id }],
      meta: { total: 1 },
    });
    expect((await api(`GET /refunds/${other.id}`)).data.refundAmountMinor).toBe(200);
    expect((await api(`GET /orders/${orderId}`)).data).toMatchObject({
      refundedMinor: 400,
      paymentStatus: 'PARTIALLY_REFUNDED',
    });
    expect(await move(orderId, 'CANCELLED')).toMatchObject({
      status: 422,
      error: { code: 'invalid_status_transition' },
    });
  });
});
