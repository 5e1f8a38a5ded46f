// Everything here is derived from the route table, so a new route is covered when it is added.
import { validate } from '@readme/openapi-parser';
import { describe, expect, test } from 'vitest';
import { createKey } from '../../src-server/access/keys.ts';
import { envelopeOf } from '../../src-server/public-api/openapi.ts';
import { API_ROUTES } from '../../src-server/public-api/routes.ts';
import { createStore } from '../../src-server/stores/stores.ts';
import { SCOPES } from '../../src-shared/integrations/integrations.ts';
import { apiOf, dataOf, startReceiver, stockThroughApi } from '../support/api.ts';
import { book, stockSalon } from '../support/salon.ts';
import { DATABASES, openServer, openShop } from '../support/shop.ts';

const RECORDS = {
  customers: { name: 'Guest' },
  categories: { name: 'Hot' },
  'option-groups': { name: 'Size', choices: [{ name: 'Big' }] },
  taxes: { name: 'Tax', ratePercent: '5' },
  discounts: { name: 'Staff' },
  fees: { name: 'Service' },
  'custom-fields': { name: 'Seat', target: 'orders' },
  branches: { name: 'Pier' },
  suppliers: { name: 'Mill' },
};

/** A store with one of everything. `lineOf` aims a route at it. */
async function fullStore(database, onFinished) {
  const { server, a: till } = await openShop(database, {}, { allowsPrivateWebhooks: true });
  const receiver = await startReceiver();
  onFinished(receiver.stop);
  const api = apiOf(server);
  const { place, pay, refund, paymentMethodId, productId, request } = await stockThroughApi(api);
  const settled = await place({ discounts: [{ percent: '0' }] });
  await dataOf(pay(settled.id, settled.totalMinor));
  await dataOf(refund(settled.id, 100));
  await dataOf(pay((await place()).id, 100));
  for (const [name, fields] of Object.entries(RECORDS)) await dataOf(api(`POST /${name}`, fields));
  const { branchId } = await till.run('app.status');
  await dataOf(api('POST /rooms', { name: 'Hall', branchId }));
  const [{ id: supplierId }] = await dataOf(api('GET /suppliers'));
  const pier = (await dataOf(api('GET /branches'))).find(({ id }) => id !== branchId);
  const lines = [{ productId, quantity: 1 }];
  const stockBodies = {
    '/stock-movements': { kind: 'delivery', branchId, ...lines[0] },
    '/purchase-orders': { supplierId, branchId, lines },
    '/stock-transfers': { fromBranchId: branchId, toBranchId: pier.id, lines },
  };
  for (const [path, body] of Object.entries(stockBodies)) await dataOf(api(`POST ${path}`, body));
  const salon = await stockSalon(till.run);
  await book(till.run, salon, '10:00');
  await till.sync();
  const webhook = await dataOf(
    api('POST /webhooks', { url: receiver.url, events: ['order.created'] }),
  );
  const delivery = await dataOf(api(`POST /webhooks/${webhook.id}/test`));

  const ids = { reports: 'items' };
  for (const name of new Set(
    API_ROUTES.filter(({ path }) => path.includes(':id')).map(({ path }) => path.split('/')[1]),
  )) {
    if (name in ids) continue;
    const rows = await dataOf(api(`GET /${name}`));
    ids[name] = (rows.find(({ role, paidMinor }) => role === 'owner' || paidMinor) ?? rows[0]).id;
  }
  const lineOf = ({ method, path }) =>
    `${method} ${path.replace(':id', ids[path.split('/')[1]]).replace(':partId', delivery.id)}`;
  const bodies = {
    ...stockBodies,
    '/purchase-orders/:id/receipts': { lines },
    '/purchase-orders/:id/returns': { lines },
    '/orders/:id/status': { status: 'CONFIRMED' },
    '/orders/:id/payments': { amountMinor: 1, paymentMethodId },
    '/orders/:id/payments/:partId/corrections': { reason: 'Slip', tipMinor: 1 },
    '/orders/:id/payments/:partId/reversals': { reason: 'Asked' },
    '/orders/:id/transfers': { toOrderId: settled.id },
    '/orders/:id/invoices': { buyer: { name: 'Bookshop' } },
    '/customers/:id/credit': { amountMinor: 1, reason: 'Gift' },
    '/availability': { serviceId: salon.cut, date: '2030-01-01' },
  };
  const keyed = async (key) =>
    apiOf({
      ...server,
      ...(await createKey(server.context, server.scope, {
        name: 'Test',
        role: 'owner',
        scopes: ['*'],
        ...key,
      })),
    });
  return {
    server,
    api,
    ids,
    request,
    lineOf,
    keyed,
    bodyOf: ({ method, path }) => (method === 'GET' ? undefined : bodies[path]),
  };
}

const NASTY = [
  null,
  true,
  -1,
  1e300,
  0.5,
  '',
  '\u0000',
  '\ud800',
  "'; --",
  '__proto__',
  'x'.repeat(5000),
  '0000-01-01T00:00:00Z',
  '9999-12-31',
  [],
  [null],
  [{}],
  {},
];

describe.each(DATABASES)('on %s', (database) => {
  test('every route refuses no key, a wrong scope, a low role and another store’s ids', async ({
    onTestFinished,
  }) => {
    const { server, ids, request, lineOf, bodyOf, keyed } = await fullStore(
      database,
      onTestFinished,
    );
    const stranger = apiOf({
      ...server,
      ...(await createStore(server.context, { name: 'Other', currency: 'EUR' })),
    });
    const staff = await keyed({ role: 'staff' });

    for (const route of API_ROUTES) {
      const line = lineOf(route);
      const outcome = async (api) => (await api(line, bodyOf(route))).error?.code;
      const almost = await keyed({ scopes: SCOPES.filter((scope) => scope !== route.scope) });
      const needsRole = route.permission && route.permission !== 'editCustomers';
      // A report's name is the same in every store.
      const hasId = route.path.includes(':id') && !route.path.startsWith('/reports');
      expect([
        line,
        await outcome(apiOf({ ...server, apiKey: '' })),
        await outcome(almost),
        needsRole && (await outcome(staff)),
        hasId && (await outcome(stranger)),
      ]).toEqual([
        line,
        'unauthorized',
        route.scope ? 'missing_scope' : undefined,
        needsRole && 'not_permitted',
        hasId && 'not_found',
      ]);
    }

    for (const route of API_ROUTES.filter(({ isList, path }) => isList && !path.includes(':'))) {
      const text = JSON.stringify(
        await dataOf(stranger(`GET ${route.path}?updated_after=2000-01-01T00:00:00Z`)),
      );
      expect(Object.values(ids).filter((id) => text.includes(id))).toEqual([]);
    }
    expect((await stranger('POST /orders', request)).status).toBe(422);
    expect(
      (
        await stranger('POST /refunds', {
          orderId: ids.orders,
          type: 'PARTIAL',
          reason: 'OTHER',
          refundAmountMinor: 1,
        })
      ).status,
    ).toBe(404);
  });

  test('every reading route answers as its schema says', async ({ onTestFinished }) => {
    const { api, lineOf } = await fullStore(database, onTestFinished);
    for (const route of API_ROUTES.filter(({ method }) => method === 'GET')) {
      const reply = await api(`${lineOf(route)}${route.path.endsWith('phone') ? '?phone=1' : ''}`);
      expect([route.path, envelopeOf(route).safeParse(reply).error]).toEqual([
        route.path,
        undefined,
      ]);
    }
  });

  test('no field of any route, however malformed, gives a 500', async ({ onTestFinished }) => {
    const { api, lineOf, bodyOf, request } = await fullStore(database, onTestFinished);
    const valid = { '/orders': request, '/items': { name: 'Cake', priceMinor: 1 } };
    const failures = [];
    const attempt = async (...sent) => (await api(...sent)).status >= 500 && failures.push(sent);
    const seen = new Set();
    for (const route of API_ROUTES) {
      const base = valid[route.path] ?? RECORDS[route.path.slice(1)] ?? bodyOf(route);
      // Lists share their paging, and a change shares its fields with the route that adds.
      const queried = Object.keys(route.query?.shape ?? {}).filter(
        (name) => !seen.has(name) && seen.add(name),
      );
      const posted =
        route.method === 'POST' || route.path.startsWith('/orders')
          ? Object.keys(route.body?.shape ?? {})
          : [];
      await Promise.all(
        NASTY.flatMap((value) => [
          ...queried.map((name) =>
            attempt(`${lineOf(route)}?${new URLSearchParams({ [name]: value })}`),
          ),
          ...posted.map((name) => attempt(lineOf(route), { ...base, [name]: value })),
        ]),
      );
    }
    expect(failures).toEqual([]);
  }, 90_000);

  test('limits are answered by name', async () => {
    const api = apiOf(await openServer(database));
    const { request } = await stockThroughApi(api);
    const outcomeOf = async (...sent) => (await api(...sent)).error.code;
    expect(await outcomeOf('POST /orders', '{"a":')).toBe('bad_request');
    expect(await outcomeOf('POST /orders', '['.repeat(100_000))).toBe('too_deep');
    expect(await outcomeOf('POST /orders', { notes: 'x'.repeat(1_100_000) })).toBe('too_large');
    expect(await outcomeOf('POST /orders', 'a=1', { 'content-type': 'text/plain' })).toBe(
      'unsupported_media_type',
    );
    const withLines = (length) =>
      api('POST /orders', { ...request, items: Array.from({ length }, () => request.items[0]) });
    expect([(await withLines(500)).status, (await withLines(501)).status]).toEqual([201, 422]);
  });

  test('an admin’s key acts for a staff member, with their role and in their name', async ({
    onTestFinished,
  }) => {
    const { server, api, ids, keyed } = await fullStore(database, onTestFinished);
    const asOwner = { 'x-impersonate-user-id': ids.staff };
    const { data } = await api(
      `PATCH /orders/${ids.orders}/status`,
      { status: 'CONFIRMED' },
      asOwner,
    );
    expect(data.timeline.at(-1)).toMatchObject({ actor: ids.staff, actorName: 'Owner' });
    for (const role of ['manager', 'admin'])
      expect((await (await keyed({ role }))('GET /session', undefined, asOwner)).status).toBe(403);
    expect(
      (await api('GET /session', undefined, { authorization: '', 'x-api-key': server.apiKey })).data
        .role,
    ).toBe('owner');
  });
});

test('the OpenAPI document is valid, and its page loads nothing from elsewhere', async () => {
  const { url } = await openServer();
  const document = await (await fetch(`${url}/openapi.json`)).json();
  const operations = Object.values(document.paths).flatMap(Object.values);
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(API_ROUTES.length);
  expect(await validate(document, { resolve: { external: false } })).toMatchObject({ valid: true });
  expect(await (await fetch(`${url}/docs`)).text()).toMatch(
    /^(?![^]*(src=|https?:))[^]*\/orders\/:id\/status/,
  );
});
