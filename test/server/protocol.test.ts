import { randomBytes, randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { createStore, storeStatus } from '../../src-server/stores/stores.ts';
import { stampAfter, stampOf } from '../../src-store/sync/store-clock.ts';
import { editItem, sell } from '../support/cafe.ts';
import { DATABASES, openServer, openShop } from '../support/shop.ts';

async function request(server, route, token, body) {
  const [method, path] = route.split(' ');
  const response = await fetch(server.url + path, {
    method,
    headers: {
      authorization: `Bearer ${token}`,
      ...(body !== undefined && { 'content-type': 'application/json' }),
    },
    ...(body !== undefined && { body: typeof body === 'string' ? body : JSON.stringify(body) }),
  });
  const text = await response.text();
  return { status: response.status, headers: response.headers, ...(text && JSON.parse(text)) };
}

/** A shop with one unsent sale, and the means to push as its till. */
async function shopWithSale(database) {
  const shop = await openShop(database);
  await sell(shop.a.run, shop.menu.water);
  const row = await shop.a.db
    .selectFrom('outbox')
    .select('body')
    .where('state', '=', 'pending')
    .executeTakeFirst();
  const link = await shop.a.db
    .selectFrom('tillState')
    .select('value')
    .where('key', '=', 'link')
    .executeTakeFirst();
  const { token } = JSON.parse(link.value);
  const push = async (...operations) =>
    (await request(shop.server, 'POST /sync/push', token, { operations })).data.results;
  return { ...shop, sale: JSON.parse(row.body), token, push };
}

const another = (operation) => ({ ...operation, id: randomUUID(), entityId: randomUUID() });

test('stamps rise by a microsecond when the wall clock stands still or goes back', () => {
  const nowMs = Date.parse('2026-03-15T10:00:00.000Z');
  expect(stampAfter('2026-03-15T09:00:00.000500Z', stampOf(nowMs))).toBe(
    '2026-03-15T10:00:00.000000Z',
  );
  expect(stampAfter('2026-03-15T10:00:00.000000Z', stampOf(nowMs))).toBe(
    '2026-03-15T10:00:00.000001Z',
  );
  expect(stampAfter('2026-03-15T11:59:59.999999Z', stampOf(nowMs))).toBe(
    '2026-03-15T12:00:00.000000Z',
  );
});

describe.each(DATABASES)('on %s', (database) => {
  test('a repeat gets the first answer, however it is sent', async () => {
    const { server, sale, push } = await shopWithSale(database);
    const reordered = Object.fromEntries(Object.entries(sale).toReversed());
    const answers = (
      await Promise.all([push(sale, sale), push(reordered), push(sale), push(sale)])
    ).flat();

    expect(answers[0].outcome).toBe('applied');
    expect(answers).toEqual(Array(5).fill(answers[0]));
    expect(await server.orders()).toHaveLength(1);
  });

  test('the same id with other content is refused', async () => {
    const { server, sale, push } = await shopWithSale(database);
    const results = await push(sale, { ...sale, entityId: randomUUID() });
    expect(results).toMatchObject([
      { outcome: 'applied' },
      { outcome: 'parked', code: 'id_reused' },
    ]);
    expect(await server.orders()).toHaveLength(1);
  });

  test('whatever cannot be read is parked, with a copy kept, and the rest is applied', async () => {
    const { server, sale, push } = await shopWithSale(database);
    const deep = JSON.parse('['.repeat(500) + ']'.repeat(500));
    const unknownTax = JSON.parse(
      JSON.stringify(another(sale)).replace('"taxIds":[]', '"taxIds":["gone"]'),
    );
    const unreadable = [
      7,
      'text',
      {},
      deep,
      unknownTax,
      { ...another(sale), version: 2 },
      { ...another(sale), type: 'order.teleport' },
    ];

    const results = await push(...unreadable, { ...another(sale), tillId: randomUUID() }, sale);

    expect(results.map(({ code }) => code)).toEqual([
      ...unreadable.map(() => 'unreadable'),
      'not_permitted',
      undefined,
    ]);
    expect(await storeStatus(server.scope)).toMatchObject({ orderCount: 1, parkedCount: 8 });
  });

  test('the server checks roles itself, whatever a till lets through', async () => {
    const { server, a, sale, menu, push } = await shopWithSale(database);
    const cashier = await a.run('staff.create', { name: 'Cashier', role: 'staff', pin: '1111' });
    const admin = await a.run('staff.create', { name: 'Admin', role: 'admin', pin: '3333' });
    await a.sync();
    const by = (staffId, type, entityId, payload, approver = null) => ({
      ...sale,
      id: randomUUID(),
      staffId,
      approver,
      type,
      entityId,
      payload,
    });
    const edit = (kind, name, value) => ({ kind, changes: [{ path: [name], value }] });
    const move = { status: 'CONFIRMED', note: '', lineIds: [] };

    const results = await push(
      by(cashier, 'record.update', menu.water, edit('items', 'name', 'Free')),
      by(cashier, 'record.update', menu.water, edit('items', 'name', 'Free'), {
        id: admin,
        name: 'Admin',
      }),
      by(admin, 'record.update', admin, edit('staff', 'role', 'owner')),
      by(admin, 'record.update', sale.staffId, edit('staff', 'pinHash', '')),
      by(cashier, 'record.update', menu.water, edit('items', 'soldOut', { main: true })),
      by(cashier, 'order.move', sale.entityId, move, { id: admin, name: 'Admin' }),
    );
    expect(results.map(({ code }) => code)).toEqual([
      ...Array(4).fill('not_permitted'),
      undefined,
      undefined,
    ]);
    expect(await server.orders()).toMatchObject([{ flags: [] }]);

    await push(by(cashier, 'order.move', sale.entityId, { ...move, status: 'CANCELLED' }));
    await a.sync();
    expect((await server.orders())[0].flags).toContainEqual({
      code: 'not_permitted',
      subject: 'Owner',
    });
    expect(await a.run('audit.list')).toContainEqual(
      expect.objectContaining({ kind: 'notPermitted', staffId: cashier }),
    );
  });

  test('any text survives the trip', async () => {
    const { server, sale, push } = await shopWithSale(database);
    const name = `Zero\u0000 '); drop table orders; -- \ud800 😀`;
    sale.payload.header.customer = { id: 'one', name, phone: '', taxExempt: false };
    await push(sale);
    expect((await server.orders())[0].customer.name).toBe(name);
  });

  test('a reader paging during concurrent pushes misses no row and sees no stamp twice', async () => {
    const { server, sale, push, token } = await shopWithSale(database);
    const pushes = Array.from({ length: 30 }, () => push(another(sale), another(sale)));
    const progress = { isWriting: true, hasMore: true };
    const written = Promise.all(pushes).finally(() =>
      Object.assign(progress, { isWriting: false }),
    );

    const stamps = [];
    let cursor = null;
    while (progress.hasMore) {
      const wasWriting = progress.isWriting;
      const { data } = await request(server, 'POST /sync/pull', token, {
        updated_after: { orders: cursor },
        limit: 7,
      });
      stamps.push(...data.rows.map((row) => row.updatedAt));
      cursor = data.cursors.orders ?? cursor;
      progress.hasMore = data.hasMore || wasWriting;
    }
    await written;

    expect(new Set(stamps).size).toBe(60);
    expect(stamps).toEqual([...new Set(stamps)].toSorted());
  });

  test('a malformed request gets a clear error and never a 500', async () => {
    const { server, token } = await shopWithSale(database);
    const cases = [
      ['POST /sync/push', '{"operations": [', 400],
      ['POST /sync/push', { operations: 'all' }, 422],
      ['POST /sync/push', { operations: Array(1001).fill(0) }, 422],
      ['POST /sync/push', undefined, 422],
      ['POST /sync/pull', { updated_after: { items: 'yesterday' } }, 422],
      ['POST /sync/wait', [], 422],
      ['POST /sync/pair', { code: 1 }, 422],
      ['GET /nowhere', undefined, 404],
      ['DELETE /tills/%zz', undefined, 400],
    ];
    for (const [route, body, statusCode] of cases) {
      expect(await request(server, route, token, body), route).toMatchObject({
        status: statusCode,
        success: false,
        error: { statusCode, code: expect.any(String), message: expect.any(String) },
      });
    }
  });

  test('a till’s name may hold any character', async () => {
    const server = await openServer(database);
    const token = randomBytes(32).toString('base64url');
    const pairing = {
      code: server.pairingCode,
      tillId: randomUUID(),
      name: 'Bar\u0000',
      token,
      expects: null,
    };
    expect(await request(server, 'POST /sync/pair', '', pairing)).toMatchObject({ status: 200 });
  });

  test('till tokens and API keys are not interchangeable, and neither reaches another store', async () => {
    const { server, token, a } = await shopWithSale(database);
    const other = await createStore(server.context, { name: 'Other', currency: 'EUR' });
    const statusOf = async (...args) => (await request(server, ...args)).status;
    const [till] = (await request(server, 'GET /tills', server.apiKey)).data;

    expect(await statusOf('GET /health', '')).toBe(200);
    for (const path of ['push', 'pull', 'wait'])
      expect(await statusOf(`POST /sync/${path}`, server.apiKey, {})).toBe(401);
    for (const route of ['GET /tills', 'POST /pairing-codes', `DELETE /tills/${till.id}`]) {
      expect(await statusOf(route, token)).toBe(401);
    }
    expect((await request(server, 'GET /tills', other.apiKey)).data).toEqual([]);
    expect(await statusOf(`DELETE /tills/${till.id}`, other.apiKey)).toBe(404);
    expect(await statusOf('POST /pairing-codes', server.apiKey)).toBe(201);
    expect(await statusOf(`DELETE /tills/${till.id}`, server.apiKey)).toBe(204);
    expect(await a.sync()).toMatchObject({ state: 'unpaired' });
  });

  test('keys, codes and tokens are stored only as hashes', async () => {
    const { server, token } = await shopWithSale(database);
    const { db } = server.context;
    const tables = ['apiKeys', 'pairingCodes', 'tills'].map((table) =>
      db.selectFrom(table).selectAll().execute(),
    );
    const stored = JSON.stringify(await Promise.all(tables));
    for (const secret of [token, server.apiKey, server.pairingCode.slice(0, 5)])
      expect(stored).not.toContain(secret);
  });
});

test('past the rate limit, a key is told when to come back', async () => {
  const server = await openServer('SQLite', { rateLimit: 2 });
  const list = () => request(server, 'GET /tills', server.apiKey);
  const replies = [await list(), await list(), await list()];
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 429]);
  expect(Number(replies[2].headers.get('retry-after'))).toBeGreaterThan(0);
});

test('guessing pairing codes is limited even with the rate limit off', async () => {
  const server = await openServer('SQLite', { rateLimit: 0 });
  const statuses = [];
  for (let guess = 0; guess < 31; guess += 1) {
    statuses.push((await request(server, 'POST /sync/pair', String(guess), {})).status);
  }
  expect(statuses.slice(-2)).toEqual([422, 429]);
});

test.each(DATABASES)('%s: an item with hundreds of variants and codes syncs', async (database) => {
  const { a, b, syncAll } = await openShop(database);
  const variants = Array.from({ length: 300 }, (_, index) => ({
    id: `size${index}`,
    name: `Size ${index}`,
    priceMinor: 100,
    sku: randomUUID(),
  }));
  const itemId = await a.run('records.create', {
    kind: 'items',
    fields: { name: 'Bolt', variants },
  });
  await syncAll();
  expect(await a.run('sync.status')).toMatchObject({ state: 'online', unsentCount: 0 });
  expect((await b.run('catalog.item', { itemId })).variants).toHaveLength(300);
});

test('an operation that PostgreSQL cannot hold is parked, and the sales around it go through', async () => {
  const { server, a, menu } = await openShop('PostgreSQL');
  const { db } = server.context;
  await db.schema.createIndex('narrow').on('items').column('searchText').execute();
  const barcodes = Array.from({ length: 50 }, () => randomBytes(90).toString('hex'));
  await sell(a.run, menu.water);
  await editItem(a.run, menu.beer, ['variants', 'only', 'barcodes'], barcodes);
  await sell(a.run, menu.beer);

  expect(await a.sync()).toMatchObject({ state: 'online', waitingCount: 0, parkedCount: 1 });
  expect(await server.orders()).toMatchObject([{ totalMinor: 500 }, { totalMinor: 200 }]);

  await db.schema.dropIndex('narrow').execute();
  expect(await a.run('sync.retryParked')).toMatchObject({ unsentCount: 0 });
});
