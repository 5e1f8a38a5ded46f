import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { backOffMs } from '../../src-main/core/sleeper.ts';
import { httpPost } from '../../src-main/network/http-post.ts';
import { callServer } from '../../src-main/sync/server-client.ts';
import { editItem, ordersOf, sell, signIn } from '../support/cafe.ts';
import { listen } from '../support/ports.ts';
import { openShop, openTill } from '../support/shop.ts';

/** Starts a fake server, and returns a network that sends every request to it. */
async function impostor(answer) {
  const server = createServer((_request, response) => answer(response));
  const port = await listen(server);
  onTestFinished(() => server.close().closeAllConnections());
  return (url, init) => httpPost(`http://127.0.0.1:${port}${new URL(url).pathname}`, init);
}

const answering = (status, body, headers) => (response) =>
  response.writeHead(status, headers).end(body);

function rewritingReplies(rewrite) {
  return async (url, init) => {
    const reply = await (await fetch(url, init)).json();
    rewrite(reply.data);
    return Response.json(reply);
  };
}

describe('only a proper answer counts as online', () => {
  test.each([
    ['a captive portal’s page', answering(200, '<html>Log in</html>'), 'not_a_server'],
    ['a captive portal’s redirect', answering(302, '', { location: '/login' }), 'not_a_server'],
    ['a proxy’s own 401', answering(401, '<html>Who are you?</html>'), 'not_a_server'],
    ['JSON of another shape', answering(200, '{"success":true,"data":{}}'), 'not_a_server'],
    ['a 429', answering(429, '', { 'retry-after': '60' }), 'busy'],
    ['a 502', answering(502, 'Bad gateway'), 'server_error'],
    ['a dropped connection', (response) => response.destroy(), 'unreachable'],
    ['half an answer', (response) => response.write('{', () => response.destroy()), 'unreachable'],
    [
      'a broken compression',
      answering(200, 'plain', { 'content-encoding': 'gzip' }),
      'unreachable',
    ],
  ])('%s', async (_name, answer, offlineCause) => {
    const { server, a, menu } = await openShop('SQLite');
    await sell(a.run, menu.water);
    a.network = await impostor(answer);
    expect(await a.sync()).toMatchObject({ state: 'offline', offlineCause, waitingCount: 1 });

    a.network = fetch;
    await a.sync();
    expect(await server.orders()).toHaveLength(1);
  });

  test('a hung socket counts as offline, and the till keeps selling meanwhile', async () => {
    const { a, menu } = await openShop('SQLite');
    a.network = await impostor((response) => response.writeHead(200).write('{'));
    a.till.register.database.environment.requestTimeoutMs = 300;
    const attempt = a.sync();
    await sell(a.run, menu.water);
    expect(await attempt).toMatchObject({
      state: 'offline',
      offlineCause: 'timeout',
      waitingCount: 1,
    });
  });

  test('an acknowledgement of a different operation counts as offline', async () => {
    const { a, menu } = await openShop('SQLite');
    await sell(a.run, menu.water);
    a.network = rewritingReplies((reply) => {
      reply.results[0].id = 'another';
    });
    expect(await a.sync()).toMatchObject({ state: 'offline', waitingCount: 1 });
  });
});

describe('backing off', () => {
  test('the pause doubles up to half a minute, with jitter', () => {
    expect([1, 2, 3, 6, 5000].map((failures) => backOffMs(failures, 1))).toEqual([
      1000, 2000, 4000, 30_000, 30_000,
    ]);
    expect(backOffMs(3, 0)).toBe(2000);
  });

  test.each([
    [{ 'retry-after': '120' }, 120_000],
    [
      { 'retry-after': 'Sun, 15 Mar 2026 10:01:00 GMT', date: 'Sun, 15 Mar 2026 10:00:00 GMT' },
      60_000,
    ],
    [{ 'retry-after': '99999999' }, 3_600_000],
    [{ 'retry-after': 'soon' }, 0],
  ])('%j means waiting %i ms', async (headers, retryAfterMs) => {
    const environment = { nowMs: Date.now, fetch: await impostor(answering(429, '', headers)) };
    const connection = {
      environment,
      address: 'http://127.0.0.1',
      token: '',
      signal: new AbortController().signal,
    };
    const call = callServer(connection, { path: '/sync/push', body: '{}', timeoutMs: 30_000 });
    await expect(call).rejects.toMatchObject({ retryAfterMs });
  });

  test('progress ends the back-off, even if the next request fails again', async () => {
    const { a, menu } = await openShop('SQLite');
    a.network = (url, init) =>
      url.endsWith('/push') ? fetch(url, init) : Promise.reject(new Error('lost'));
    for (let round = 0; round < 6; round += 1) {
      await sell(a.run, menu.water);
      await a.sync();
    }
    expect((await a.run('sync.status')).retryInMs).toBeLessThanOrEqual(1000);
  });

  test('the background loop waits out Retry-After, and a new sale does not cut it short', async () => {
    const { a, menu } = await openShop('SQLite');
    let requestCount = 0;
    a.network = async () => {
      requestCount += 1;
      return new Response('', { status: 429, headers: { 'retry-after': '120' } });
    };
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => vi.useRealTimers());

    a.till.register.sync.start();
    await vi.waitUntil(() => requestCount === 1);
    await vi.advanceTimersByTimeAsync(60_000);
    const countBeforeSale = requestCount;
    await sell(a.run, menu.water);
    await vi.advanceTimersByTimeAsync(50_000);
    expect([countBeforeSale, requestCount]).toEqual([1, 1]);

    await vi.advanceTimersByTimeAsync(15_000);
    expect(requestCount).toBe(2);
  });
});

test('a proxy may compress the answers', async () => {
  const { a, b, menu } = await openShop('SQLite');
  await sell(b.run, menu.water);
  await b.sync();
  a.network = async (url, init) => {
    const body = gzipSync(await (await httpPost(url, init)).text());
    return (await impostor(answering(200, body, { 'content-encoding': 'gzip' })))(url, init);
  };
  expect(await a.sync()).toMatchObject({ state: 'online' });
  expect(await ordersOf(a.run)).toMatchObject([{ totalMinor: 200 }]);
});

test('a proxy’s size limit splits a batch, and parks only what can never fit', async () => {
  const { server, a, menu } = await openShop('SQLite');
  for (let count = 0; count < 9; count += 1) {
    await a.run('cart.setDetails', { note: count === 4 ? 'é'.repeat(1000) : '' });
    await sell(a.run, menu.water);
  }
  a.network = (url, init) =>
    Buffer.byteLength(init.body) > 3000
      ? new Response('Too large', { status: 413 })
      : fetch(url, init);

  expect(await a.sync()).toMatchObject({ state: 'online', waitingCount: 0, parkedCount: 1 });
  expect(await server.orders()).toHaveLength(8);
});

test('an operation damaged on the till is parked and kept, and holds up no other', async () => {
  const { server, a, menu } = await openShop('SQLite');
  await sell(a.run, menu.water);
  await a.db.updateTable('outbox').set({ body: '{"torn' }).where('state', '=', 'pending').execute();
  await sell(a.run, menu.beer);

  expect(await a.sync()).toMatchObject({ state: 'online', parkedCount: 1 });
  expect(await server.orders()).toMatchObject([{ totalMinor: 500 }]);
  expect(JSON.parse(await a.run('sync.exportParked'))).toMatchObject([{ operation: '{"torn' }]);
});

test('a till tolerates fields and kinds that it does not know, and keeps the fields', async () => {
  const { a, b, menu } = await openShop('SQLite');
  await editItem(b.run, menu.water, ['name'], 'Still water');
  await b.sync();
  a.network = rewritingReplies((reply) => {
    reply.novelty = true;
    for (const { data } of reply.rows.filter(({ kind }) => kind === 'items'))
      Object.assign(data, { origin: 'Alps' }, { variants: [{ ...data.variants[0], litres: 1 }] });
    reply.rows.push({
      kind: 'robots',
      id: 'one',
      updatedAt: reply.cursors.items,
      data: { id: 'one' },
    });
  });
  expect(await a.sync()).toMatchObject({ state: 'online' });

  await editItem(a.run, menu.water, ['variants', 'only', 'priceMinor'], 250);
  expect(await a.run('catalog.item', { itemId: menu.water })).toMatchObject({
    name: 'Still water',
    origin: 'Alps',
    variants: [{ litres: 1, priceMinor: 250 }],
  });
  expect((await sell(a.run, menu.water)).totalMinor).toBe(250);
});

test('a new till can sell before the order history has arrived', async () => {
  const { server, a, menu } = await openShop('SQLite');
  for (let count = 0; count < 30; count += 1) await sell(a.run, menu.water);
  await a.sync();
  const fresh = await openTill();
  await fresh.run('setup.join', { address: server.url, code: await server.newCode() });

  fresh.network = (url, init) => {
    fresh.network = () => Promise.reject(new Error('unplugged'));
    return fetch(url, { ...init, body: JSON.stringify({ ...JSON.parse(init.body), limit: 20 }) });
  };
  await fresh.sync();
  await signIn(fresh.run);
  expect((await ordersOf(fresh.run)).length).toBeLessThan(30);
  await sell(fresh.run, menu.beer);

  fresh.network = fetch;
  await fresh.sync();
  expect(await ordersOf(fresh.run)).toHaveLength(31);
});

test('in the background, a sale reaches the other till on the server’s nudge', async () => {
  const { a, b, menu } = await openShop('SQLite');
  const nudges = [];
  b.network = async (url, init) => {
    if (url.endsWith('/wait')) nudges.push('waiting');
    const response = await fetch(url, init);
    if (url.endsWith('/wait')) nudges.push((await response.clone().json()).data);
    return response;
  };
  for (const { till } of [a, b]) till.register.sync.start();
  await expect.poll(() => nudges).toContain('waiting');

  await sell(a.run, menu.water);

  await expect.poll(() => ordersOf(b.run)).toHaveLength(1);
  expect(nudges).toContainEqual({ changed: true });
});
