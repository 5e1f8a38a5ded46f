import { describe, expect, onTestFinished, test } from 'vitest';
import { forgetWhatHasExpired } from '../../src-server/stores/housekeeping.ts';
import { bodySignature, post } from '../../src-server/webhooks/send.ts';
import {
  isPublicAddress,
  objectionToTarget,
  publicLookup,
} from '../../src-server/webhooks/target.ts';
import { WEBHOOK_EVENTS } from '../../src-shared/operations/events.ts';
import { apiOf, dataOf, startReceiver, stockThroughApi } from '../support/api.ts';
import { sell } from '../support/cafe.ts';
import { DATABASES, losingReplies, openServer, openShop } from '../support/shop.ts';

const PATIENTLY = { timeout: 8000 };
/** The other records' events are tested in api-catalog-events.test.ts. */
const TRADING_EVENTS = WEBHOOK_EVENTS.filter((event) =>
  /^(order|refund|customer|appointment)\./.test(event),
);
const ON_LOOPBACK = { allowsPrivateWebhooks: true };

async function listening(api, events = ['order.created'], fields = {}) {
  const receiver = await startReceiver();
  onTestFinished(receiver.stop);
  const { id, secret } = await dataOf(
    api('POST /webhooks', { url: receiver.url, events, ...fields }),
  );
  return Object.assign(receiver, {
    id,
    secret,
    deliveries: () => expect.poll(() => dataOf(api(`GET /webhooks/${id}/deliveries`)), PATIENTLY),
    async events(count) {
      await expect.poll(() => receiver.received.length, PATIENTLY).toBe(count);
      return receiver.received.map(({ verify }) => verify());
    },
  });
}

describe.each(DATABASES)('on %s', (database) => {
  async function openApi() {
    const server = await openServer(database, ON_LOOPBACK);
    return { server, api: apiOf(server), ...(await stockThroughApi(apiOf(server))) };
  }

  test('a till’s sale is one signed event, however often it is sent', async () => {
    const { server, a, menu } = await openShop(database, {}, ON_LOOPBACK);
    const api = apiOf(server);
    const receiver = await listening(api, ['order.created'], { headers: { 'X-Shop': 'harbour' } });
    const { orderId } = await sell(a.run, menu.water);
    for (a.network of [losingReplies, losingReplies, fetch]) await a.sync();

    await receiver
      .deliveries()
      .toMatchObject([{ status: 'DELIVERED', attempts: 1, responseStatus: 204 }]);
    expect(await receiver.events(1)).toMatchObject([
      { type: 'order.created', data: { id: orderId, totalMinor: 200 } },
    ]);
    const [{ headers, body }] = receiver.received;
    expect(headers).toMatchObject({
      'x-shop': 'harbour',
      'x-evertill-signature': bodySignature(receiver.secret, body),
    });
    expect(JSON.stringify(await api('GET /webhooks'))).not.toMatch(/whsec|harbour/);
  });

  test('every event of orders and customers is sent, and a refused write sends none', async () => {
    const { api, place, placePaid, refund, pay } = await openApi();
    const receiver = await listening(api, TRADING_EVENTS);
    const { id, customer } = await placePaid({ customerName: 'Guest' });
    await pay(id);
    await api(`POST /orders/${id}/invoices`, { buyer: { name: 'Bookshop' } });
    await api(`PATCH /refunds/${(await refund(id, 100)).data.id}/approve`);
    await api(`DELETE /orders/${(await place()).id}`);
    await api(`POST /customers/${customer.id}/credit`, { amountMinor: 500, reason: 'Sorry' });
    await api(`DELETE /customers/${customer.id}`);
    await api('POST /staff', {
      name: 'Stylist',
      schedule: { hours: [{ weekday: 1, from: '09:00', to: '17:00' }] },
    });
    const cut = await dataOf(
      api('POST /items', { name: 'Cut', type: 'service', durationMinutes: 30, priceMinor: 100 }),
    );
    const booked = await place({
      start: '2035-01-01T10:00:00',
      items: [{ productId: cut.id, quantity: 1 }],
    });
    await api(`PATCH /appointments/${booked.id}`, { start: '2035-01-01T12:00:00' });
    await api(`PATCH /orders/${booked.id}/status`, { status: 'CANCELLED' });

    const events = await receiver.events(24);
    expect(new Set(events.map(({ type }) => type))).toEqual(new Set(TRADING_EVENTS));
    expect(events.filter(({ change }) => change)).toMatchObject([
      { change: { from: 'RECEIVED', to: 'CANCELLED' } },
      { change: { from: 'RECEIVED', to: 'CANCELLED' } },
    ]);
  });

  test('a redirect is a failure, which is tried again after a restart, and can be sent again by hand', async () => {
    const { server, api, place } = await openApi();
    const receiver = Object.assign(await listening(api), { answer: 307 });
    await place();
    await receiver
      .deliveries()
      .toMatchObject([{ status: 'PENDING', attempts: 1, responseStatus: 307 }]);
    await server.stop();
    receiver.answer = 200;
    await server.start();
    await receiver.deliveries().toMatchObject([{ status: 'DELIVERED', attempts: 2 }]);

    const [delivery] = await dataOf(api(`GET /webhooks/${receiver.id}/deliveries`));
    await api(`POST /webhooks/${receiver.id}/deliveries/${delivery.id}/redeliver`);
    expect(new Set((await receiver.events(3)).map(({ id }) => id))).toEqual(
      new Set([delivery.eventId]),
    );
    server.clockAheadMs = 16 * 24 * 3_600_000;
    await forgetWhatHasExpired(server.context);
    await receiver.deliveries().toEqual([]);
  });

  test('a silent receiver delays no other', async () => {
    const { api, place } = await openApi();
    const silent = Object.assign(await listening(api), { answer: null });
    const prompt = await listening(api);
    for (let count = 0; count < 3; count += 1) await place();
    await prompt.events(3);
    await silent
      .deliveries()
      .toMatchObject([{ attempts: 0 }, { attempts: 0 }, { attempts: 1, error: null }]);
  });

  test('the 500th failure in a row turns a webhook off', async () => {
    const { server, api } = await openApi();
    const receiver = Object.assign(await listening(api), { answer: 500 });
    await server.context.db.updateTable('webhooks').set({ failureCount: 499 }).execute();
    await api(`POST /webhooks/${receiver.id}/test`);
    await expect
      .poll(() => dataOf(api(`GET /webhooks/${receiver.id}`)), PATIENTLY)
      .toMatchObject({ isActive: false, failureCount: 500 });
    expect((await api(`PUT /webhooks/${receiver.id}`, { isActive: true })).data).toMatchObject({
      isActive: true,
      failureCount: 0,
    });
  });

  test('a duplicate URL and a header that the server sets itself are refused', async () => {
    const { api } = await openApi();
    const { url, id } = await listening(api);
    expect((await api('POST /webhooks', { url, events: ['order.created'] })).status).toBe(409);
    for (const headers of [{ Host: 'other' }, { 'X-Shop': 'a\r\nX-Other: b' }]) {
      expect((await api(`PATCH /webhooks/${id}`, { headers })).status).toBe(422);
    }
  });

  test('unless the operator allows it, nothing is stored for loopback or sent there', async () => {
    const { server, api } = await openApi();
    const receiver = await listening(api);
    server.context.allowsPrivateWebhooks = false;
    const url = receiver.url.replace('http:', 'https:');
    expect((await api('POST /webhooks', { url, events: ['order.created'] })).error.errors).toEqual([
      { field: 'url', message: 'Must be a public address' },
    ]);
    await api(`POST /webhooks/${receiver.id}/test`);
    await receiver.deliveries().toMatchObject([{ error: 'Must use HTTPS' }]);
    await expect(
      post(receiver.url.replace('127.0.0.1', 'localhost'), '{}', { lookup: publicLookup }),
    ).rejects.toThrow('not public');
    expect(receiver.received).toEqual([]);
  });
});

// These two only ask the check. Nothing is sent anywhere.
test('only addresses of the public internet pass', () => {
  const refused =
    '0.0.0.0 127.0.0.1 10.0.0.1 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 224.0.0.1 255.255.255.255 :: ::1 fe80::1 fd00::1 ::ffff:10.0.0.1 ::10.0.0.1 64:ff9b::a00:1 2002:a00:1::';
  expect(refused.split(' ').filter(isPublicAddress)).toEqual([]);
  expect(['93.184.215.14', '2606:2800:21f::1'].every(isPublicAddress)).toBe(true);
});

test('an address is recognised however a URL spells it', () => {
  for (const host of ['2130706433', '0x7f.1', '[::ffff:7f00:1]', 'LOCALHOST.', 'a.localhost']) {
    expect(objectionToTarget(`https://${host}/`, false)).toBe('Must be a public address');
  }
  expect(objectionToTarget('https://orders.example/hook', false)).toBeNull();
  expect(objectionToTarget('file:///etc/hosts', true)).toContain('https://');
});

test('the body’s signature has the published value', () => {
  expect(
    bodySignature('1d608b9d72219b90ff2393a1d3ee0ac0', '{"id":111,"description":"a description"}'),
  ).toBe('bf027a86207ef1ca1cb76f5a536b41a14287ab1a0fd5b33bfe86924bc2f48fd1');
});
