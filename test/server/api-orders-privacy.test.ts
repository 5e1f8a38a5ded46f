import { describe, expect, onTestFinished, test } from 'vitest';
import { apiOf, dataOf, startReceiver } from '../support/api.ts';
import { apiWithScopes, openTeaShop, upgradeAgain } from '../support/order-api.ts';
import { at, book, stockSalon } from '../support/salon.ts';
import { DATABASES, openShop } from '../support/shop.ts';

const MARIA = { name: 'Maria Nielsen', phone: '+4520123456', email: 'maria@example.dk' };
const HIDDEN = { id: null, name: null, phone: null, email: null };
const ALL_BUT_CUSTOMERS = [
  'orders:read',
  'orders:write',
  'transactions:read',
  'transactions:write',
];

describe.each(DATABASES)('without customers:read, on %s', (database) => {
  async function openWithMaria() {
    const shop = await openTeaShop(database);
    const { id: customerId } = await dataOf(shop.api('POST /customers', MARIA));
    return { ...shop, customerId };
  }

  test('placing or quoting an order gives back only what was sent', async () => {
    const { server, api, request, customerId } = await openWithMaria();
    const webShop = await apiWithScopes(server, 'orders:write');
    for (const path of ['/orders/quote', '/orders']) {
      const customerFor = async (fields, headers) =>
        (await dataOf(webShop(`POST ${path}`, { ...request, ...fields }, headers))).customer;
      // A known number and a new one cannot be told apart.
      for (const phone of [MARIA.phone, '+4520999999', MARIA.phone]) {
        const guest = { customerName: 'Guest', customerPhone: phone };
        expect(await customerFor(guest, { 'idempotency-key': phone })).toEqual({
          ...HIDDEN,
          name: 'Guest',
          phone,
        });
      }
      expect(await customerFor({ customerId })).toEqual({ ...HIDDEN, id: customerId });
    }
    expect((await api(`GET /orders?customerId=${customerId}`)).meta.total).toBe(2);
  });

  test('a webhook tells no more of a customer than its key may read', async () => {
    const { server, api, place } = await openTeaShop(database, { allowsPrivateWebhooks: true });
    const { id: customerId } = await dataOf(api('POST /customers', MARIA));
    const webShop = await apiWithScopes(server, 'orders:read', 'webhooks:read', 'webhooks:write');
    const receiver = await startReceiver();
    onTestFinished(receiver.stop);
    const events = ['order.created'];
    await dataOf(webShop('POST /webhooks', { url: receiver.url, events }));
    const owners = await dataOf(api('POST /webhooks', { url: `${receiver.url}/owner`, events }));
    await place({ customerId });

    await expect.poll(() => receiver.received.length).toBe(2);
    const names = receiver.received.map(({ body }) => JSON.parse(body).data.customer.name);
    expect(new Set(names)).toEqual(new Set([null, MARIA.name]));
    const [delivery] = await dataOf(webShop(`GET /webhooks/${owners.id}/deliveries`));
    const { body } = await dataOf(webShop(`GET /webhooks/${owners.id}/deliveries/${delivery.id}`));
    expect(JSON.parse(body).data.customer).toEqual(HIDDEN);
  });

  test('no answer or refusal about an order reveals its customer’s details', async () => {
    const { server, api, place, request, paymentMethodId, customerId } = await openWithMaria();
    const deliveryAddress = { street: '9 Lantern Row', recipient: 'Maria' };
    const { id } = await place({
      customerId,
      fulfillmentType: 'DELIVERY',
      deliveryAddress,
      billingAddress: deliveryAddress,
      latitude: 55.676_11,
      longitude: 12.568_33,
      payments: [{ amountMinor: 600, paymentMethodId, last4: '4242' }],
    });
    await dataOf(api(`POST /orders/${id}/invoices`, { buyer: { name: MARIA.name } }));
    await dataOf(
      api(`POST /customers/${customerId}/credit`, { amountMinor: 137, reason: 'Maria’s birthday' }),
    );
    const unpaid = await place({ customerId });

    const limited = await apiWithScopes(server, ...ALL_BUT_CUSTOMERS);
    const hers = new RegExp(
      `Maria|20123456|Lantern|55\\.67611|12\\.56833|"4242"|1\\.37|:137\\b|${customerId}`,
      'i',
    );
    const expectNothingIn = async (status, line, body) => {
      const { headers: _headers, ...reply } = await limited(line, body);
      expect([line, reply.status, hers.exec(JSON.stringify(reply))?.[0]]).toEqual([
        line,
        status,
        undefined,
      ]);
      return reply.data;
    };
    const asked = { orderId: id, type: 'PARTIAL', reason: 'OTHER', refundAmountMinor: 100 };
    const refund = await expectNothingIn(201, 'POST /refunds', asked);
    await expectNothingIn(200, `PATCH /refunds/${refund.id}/approve`);
    await expectNothingIn(200, `PATCH /refunds/${refund.id}/process`);
    await expectNothingIn(200, `PATCH /orders/${id}`, {});
    await expectNothingIn(200, `PATCH /orders/${id}/status`, { status: 'CONFIRMED' });
    const [payment] = await expectNothingIn(200, 'GET /transactions');
    const paths = [
      '/orders',
      `/orders/${id}`,
      `/orders/${id}/timeline`,
      '/order-lines',
      '/refunds',
      `/refunds/${refund.id}`,
      `/transactions/${payment.id}`,
    ];
    for (const path of paths) await expectNothingIn(200, `GET ${path}`);

    const byCredit = { amountMinor: 600, paymentMethodId: 'credit' };
    await expectNothingIn(422, `POST /orders/${unpaid.id}/payments`, byCredit);
    await expectNothingIn(422, 'POST /orders', {
      ...request,
      customerId,
      discounts: [{ creditMinor: 600 }],
    });
    const creditLine = `POST /customers/${customerId}/credit`;
    await expectNothingIn(422, creditLine, { amountMinor: -600, reason: 'Mistake' });
    expect(
      await expectNothingIn(201, creditLine, { amountMinor: 5, reason: 'Gift' }),
    ).toMatchObject({
      balanceMinor: null,
      entries: [{ amountMinor: 5 }],
    });

    const trusted = await apiWithScopes(server, ...ALL_BUT_CUSTOMERS, 'customers:read');
    expect((await dataOf(trusted(`GET /orders/${id}`))).customer).toEqual({
      id: customerId,
      ...MARIA,
    });
    expect((await trusted(`POST /orders/${unpaid.id}/payments`, byCredit)).error.message).toMatch(
      /Maria/,
    );
  });

  test('an appointment does not say whose it is', async () => {
    const { server, a } = await openShop(database);
    const salon = await stockSalon(a.run);
    const id = await book(a.run, salon, '10:00');
    await a.sync();
    const limited = await apiWithScopes(server, ...ALL_BUT_CUSTOMERS);
    const answers = [
      ...(await dataOf(limited('GET /appointments'))),
      await dataOf(limited(`GET /appointments/${id}`)),
      await dataOf(limited(`PATCH /appointments/${id}`, { start: at('12:00') })),
    ];
    expect(answers.map(({ customer }) => customer)).toEqual(
      answers.map(() => ({ id: null, name: null })),
    );
    expect((await dataOf(apiOf(server)(`GET /appointments/${id}`))).customer.name).toBe('Guest');
  });

  test('a key that read orders before the upgrade still sees who they are for', async () => {
    const { server, place, customerId } = await openWithMaria();
    const { id } = await place({ customerId });
    const oldReader = await apiWithScopes(server, 'orders:read');
    const oldWriter = await apiWithScopes(server, 'orders:write');
    await upgradeAgain(server);
    const newReader = await apiWithScopes(server, 'orders:read');

    expect((await dataOf(oldReader(`GET /orders/${id}`))).customer).toEqual({
      id: customerId,
      ...MARIA,
    });
    expect((await oldReader(`GET /customers/${customerId}`)).status).toBe(403);
    expect((await dataOf(oldWriter(`PATCH /orders/${id}`, {}))).customer).toEqual(HIDDEN);
    expect((await dataOf(newReader(`GET /orders/${id}`))).customer).toEqual(HIDDEN);
  });
});
