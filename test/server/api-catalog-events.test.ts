import { describe, expect, onTestFinished, test } from 'vitest';
import { createKey } from '../../src-server/access/keys.ts';
import { resourceOf } from '../../src-server/webhooks/record-resources.ts';
import { isHistoryEvent, WEBHOOK_EVENTS } from '../../src-shared/operations/events.ts';
import { importFile } from '../import/helpers.ts';
import { apiOf, dataOf, startReceiver } from '../support/api.ts';
import { reprice, sell } from '../support/cafe.ts';
import { DATABASES, losingReplies, openServer, openShop } from '../support/shop.ts';

const ON_LOOPBACK = { allowsPrivateWebhooks: true };
const CHANGES = ['created', 'updated', 'deleted'];

const RECORDS = {
  item: ['/items', { priceMinor: 1 }],
  category: ['/categories', {}],
  option_group: ['/option-groups', { choices: [{ name: 'Big' }] }],
  tax: ['/taxes', { ratePercent: '5' }],
  discount: ['/discounts', {}],
  fee: ['/fees', {}],
  custom_field: ['/custom-fields', { target: 'items' }],
  branch: ['/branches', {}],
  supplier: ['/suppliers', {}],
  payment_method: ['/payment-methods', {}],
};

async function listening(api, events) {
  const receiver = await startReceiver();
  onTestFinished(receiver.stop);
  const { id, secret } = await dataOf(api('POST /webhooks', { url: receiver.url, events }));
  receiver.secret = secret;
  /** Everything that has been queued, once it has arrived. */
  const heard = async () => {
    const { meta } = await api(`GET /webhooks/${id}/deliveries`);
    await expect.poll(() => receiver.received.length, { timeout: 15_000 }).toBe(meta.total);
    return receiver.received.map(({ verify }) => verify());
  };
  return { id, heard, received: receiver.received };
}

test('every kind of record that has events has a resource to present it', () => {
  // A stock level is not a record. Its event is tested in test/stock/api.test.ts.
  const events = WEBHOOK_EVENTS.filter((event) => !isHistoryEvent(event) && event !== 'stock.low');
  expect(events.filter((event) => !resourceOf(event))).toEqual([]);
});

describe.each(DATABASES)('on %s', (database) => {
  test('a record’s events match its API form, and reach only the webhooks that subscribed', async () => {
    const api = apiOf(await openServer(database, ON_LOOPBACK));
    const all = await listening(api, WEBHOOK_EVENTS);
    const released = await listening(api, ['order.created', 'customer.updated']);

    const expected = [];
    for (const [noun, [path, fields]] of Object.entries(RECORDS)) {
      const made = await dataOf(api(`POST ${path}`, { name: 'First', ...fields }));
      const changed = await dataOf(api(`PATCH ${path}/${made.id}`, { name: 'Second' }));
      await api(`DELETE ${path}/${made.id}`);
      const data = [made, changed, { id: made.id }];
      expected.push(
        ...CHANGES.map((change, step) => ({ type: `${noun}.${change}`, data: data[step] })),
      );
    }
    expect(await all.heard()).toMatchObject(expected);
    expect(await released.heard()).toEqual([]);
  });

  test('a till’s edit is one event, however often it is sent, and holds no PIN', async () => {
    const { server, a, menu } = await openShop(database, {}, ON_LOOPBACK);
    const { heard } = await listening(apiOf(server), ['item.updated', 'staff.created']);
    await reprice(a.run, menu.water, 250);
    await a.run('staff.create', { name: 'Sam', role: 'staff', pin: '1111' });
    for (a.network of [losingReplies, fetch]) await a.sync();
    const events = await heard();
    expect(events).toMatchObject([
      { type: 'item.updated', data: { id: menu.water, priceMinor: 250 } },
      { type: 'staff.created', data: { name: 'Sam' } },
    ]);
    expect(JSON.stringify(events)).not.toMatch(/hash/i);
  });

  test('a large import is a few events that name every item', async () => {
    const { server, a, menu } = await openShop(database, {}, ON_LOOPBACK);
    const { heard } = await listening(apiOf(server), ['item.created', 'order.created']);
    const rows = Array.from({ length: 2500 }, (_, index) => `Thing ${index},1.50`);
    await importFile(a.run, ['Name,Price', ...rows].join('\n'));
    await sell(a.run, menu.water);
    await a.sync();

    const events = await heard();
    expect(events.pop().type).toBe('order.created');
    expect(events.length).toBeLessThan(110);
    const ids = events.flatMap(({ isBulk, data }) => (isBulk ? data.ids : data.id));
    expect([ids.length, new Set(ids).size]).toEqual([2500, 2500]);
  }, 60_000);

  test('a key can subscribe only to events that it may read', async () => {
    const server = await openServer(database, ON_LOOPBACK);
    const scopes = ['webhooks:write', 'items:read'];
    const key = await createKey(server.context, server.scope, {
      name: 'Shop',
      role: 'owner',
      scopes,
    });
    const api = apiOf({ ...server, ...key });
    const statusFor = async (event) =>
      (
        await api('POST /webhooks', {
          url: `http://127.0.0.1:${server.port}/${event}`,
          events: [event],
        })
      ).status;
    expect(await statusFor('tax.updated')).toBe(201);
    for (const event of ['staff.updated', 'branch.created', 'customer.created', 'order.created'])
      expect([event, await statusFor(event)]).toEqual([event, 403]);
  });

  test('a test delivery has the type that was asked for, and says that it is a test', async () => {
    const api = apiOf(await openServer(database, ON_LOOPBACK));
    const { id, heard, received } = await listening(api, ['order.created']);
    const replies = [];
    for (const eventType of ['order.created', 'HEALTH_CHECK', undefined, 'order.eaten'])
      replies.push(await api(`POST /webhooks/${id}/test`, eventType && { eventType }));

    const types = ['order.created', 'HEALTH_CHECK', 'webhook.test', 'webhook.test'];
    expect(replies.map(({ data }) => data.event)).toEqual(types);
    expect(replies.map(({ meta }) => meta?.ignored)).toEqual([
      undefined,
      undefined,
      undefined,
      ['eventType'],
    ]);
    expect(await heard()).toMatchObject(
      types.map((type) => ({ type, isTest: true, data: { id } })),
    );
    expect(received[0].headers['x-evertill-event']).toBe('order.created');
  });
});
