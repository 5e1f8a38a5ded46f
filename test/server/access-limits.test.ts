import { describe, expect, onTestFinished, test } from 'vitest';
import { startServer } from '../../src-server/server.ts';
import { apiOf } from '../support/api.ts';
import { DATABASES, openServer, openShop } from '../support/shop.ts';

let guessCount = 0;

function guess({ url }, line = 'GET /orders', headers = {}) {
  guessCount += 1;
  const body = line.startsWith('POST') ? {} : undefined;
  return apiOf({ url, apiKey: `evt_wrong${guessCount}` })(line, body, headers);
}

async function statusesOf(count, send) {
  const statuses = [];
  for (let index = 0; index < count; index += 1) statuses.push((await send(index)).status);
  return statuses;
}

describe.each(DATABASES)('on %s', (database) => {
  test('wrong keys and tokens from one address share a limit that does not block valid ones', async () => {
    const { server, a, b } = await openShop(database, {}, { rateLimit: 6000 });
    const [, { id: tillId }] = await a.run('sync.tills');
    await a.run('sync.revokeTill', { tillId });

    const statuses = await statusesOf(62, (index) =>
      guess(server, index % 2 ? 'POST /sync/pull' : 'GET /orders'),
    );
    expect(statuses).toEqual([...Array(60).fill(401), 429, 429]);
    const { error, headers } = await guess(server);
    expect(error.code).toBe('rate_limited');
    expect(Number(headers['retry-after'])).toBeGreaterThan(0);

    expect((await apiOf(server)('GET /orders')).status).toBe(200);
    expect((await guess(server, 'GET /health')).status).toBe(200);
    expect(await a.sync()).toMatchObject({ state: 'online' });
    expect(await b.sync()).toMatchObject({ state: 'unpaired' });
    await b.run('sync.pair', { address: server.url, code: await server.newCode() });
    expect(await b.sync()).toMatchObject({ state: 'online' });
  });
});

test('wrong keys that arrive together are counted exactly', async () => {
  const server = await openServer('SQLite', { rateLimit: 5 });
  const replies = await Promise.all(Array.from({ length: 20 }, () => guess(server)));
  expect(replies.filter(({ status }) => status === 401)).toHaveLength(5);
  expect(replies.filter(({ status }) => status === 429)).toHaveLength(15);
});

test('wrong pairing codes are limited, and do not hold up a right key', async () => {
  const server = await openServer('SQLite', { rateLimit: 6000 });
  const pairing = {
    tillId: crypto.randomUUID(),
    name: 'Till',
    token: 't'.repeat(43),
    expects: null,
  };
  const statuses = await statusesOf(31, (index) =>
    apiOf({ ...server, apiKey: `token${index}` })('POST /sync/pair', {
      ...pairing,
      code: `WRONG${index}`,
    }),
  );
  expect(statuses).toEqual([...Array(30).fill(403), 429]);
  expect((await apiOf(server)('GET /orders')).status).toBe(200);
});

test('with the rate limit off, wrong keys are not limited', async () => {
  const server = await openServer('SQLite', { rateLimit: 0 });
  expect(await statusesOf(70, () => guess(server))).toEqual(Array(70).fill(401));
});

describe('a forwarded address', () => {
  const from = (server, addresses) =>
    statusesOf(addresses.length, (index) =>
      guess(server, 'GET /orders', { 'x-forwarded-for': addresses[index] }),
    );

  test('is ignored unless its proxy is trusted', async () => {
    const server = await openServer('SQLite', { rateLimit: 1 });
    expect(await from(server, ['192.0.2.1', '192.0.2.2'])).toEqual([401, 429]);
  });

  test('has its own count behind a trusted proxy, and an IPv6 network has one', async () => {
    const { context } = await openServer();
    const options = { host: '127.0.0.1', port: 0, rateLimit: 1, trustProxy: '127.0.0.1' };
    const server = await startServer(context, options);
    onTestFinished(server.close);
    expect(await from(server, ['192.0.2.1', '192.0.2.2', '192.0.2.1'])).toEqual([401, 401, 429]);
    expect(await from(server, ['2001:db8::1', '2001:db8::2', '2001:db8:1::1'])).toEqual([
      401, 429, 401,
    ]);
  });
});
