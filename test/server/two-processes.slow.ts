// Two real server processes on one PostgreSQL database.
import { Client } from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { apiOf, dataOf, nextLinkOf, startReceiver, stockThroughApi } from '../support/api.ts';
import { sell, setUpStore, stockCafe } from '../support/cafe.ts';
import { startEvertill, initServer } from '../support/processes.ts';
import { joinTill, newStorage } from '../support/shop.ts';

const PATIENTLY = { timeout: 30_000 };

async function openCluster() {
  const { databaseUrl } = await newStorage('PostgreSQL');
  const storage = ['--database', databaseUrl];
  const { apiKey, pairingCode } = initServer(...storage);
  const servers = await Promise.all(
    [0, 1].map(() =>
      startEvertill('server', '--port', '0', '--webhook-targets', 'any', ...storage),
    ),
  );
  const sql = new Client({ connectionString: databaseUrl });
  await sql.connect();
  const receiver = await startReceiver();
  onTestFinished(() =>
    Promise.all([...servers.map(({ kill }) => kill()), sql.end(), receiver.stop()]),
  );

  const apis = servers.map(({ url }) => apiOf({ url, apiKey }));
  const { secret } = await dataOf(
    apis[0]('POST /webhooks', { url: receiver.url, events: ['order.created'] }),
  );
  const heard = () => receiver.received.map(({ verify }) => verify().data.id);
  receiver.secret = secret;
  return { servers, apis, sql, pairingCode, heard, ...(await stockThroughApi(apis[0])) };
}

/** Makes each write of a table slow, after its stamp is taken and before it commits. */
function slowDown(sql, table, seconds) {
  return sql.query(`
    create function dawdle() returns trigger language plpgsql as $$ begin perform pg_sleep(${seconds}); return null; end $$;
    create trigger slow after insert on ${table} for each statement execute function dawdle()`);
}

test('50 concurrent posts of one idempotency key make one order and one event', async () => {
  const { apis, request, heard } = await openCluster();
  const replies = await Promise.all(
    Array.from({ length: 50 }, (_, count) =>
      apis[count % 2]('POST /orders', request, { 'x-idempotency-key': 'basket' }),
    ),
  );
  const [order, ...others] = await dataOf(apis[1]('GET /orders'));
  expect(others).toEqual([]);
  expect(new Set(replies.map(({ status, data }) => `${status} ${data.id}`))).toEqual(
    new Set([`201 ${order.id}`]),
  );
  await expect.poll(heard, PATIENTLY).toEqual([order.id]);
}, 60_000);

test('a reader paging by updated_after under slow writers misses no row', async () => {
  const { apis, sql, request, heard } = await openCluster();
  await slowDown(sql, 'orders', 'random() * 0.08');
  const progress = { isWriting: true };
  const writing = Promise.all(
    Array.from({ length: 60 }, (_, count) => dataOf(apis[count % 2]('POST /orders', request))),
  ).finally(() => (progress.isWriting = false));

  const seen = [];
  let cursor = '2000-01-01T00:00:00Z';
  for (let isLastRound = false, round = 0; !isLastRound; round += 1) {
    isLastRound = !progress.isWriting;
    for (let link = `/orders?limit=3&updated_after=${cursor}`; link;) {
      const page = await apis[round % 2](`GET ${link}`);
      seen.push(...page.data.map(({ id }) => id));
      cursor = page.data.at(-1)?.updatedAt ?? cursor;
      link = nextLinkOf(page);
    }
  }
  const written = (await writing).map(({ id }) => id).toSorted();
  expect(seen.toSorted()).toEqual(written);
  await expect.poll(() => heard().toSorted(), PATIENTLY).toEqual(written);
}, 60_000);

test('killing one process in the middle of a push loses and doubles nothing', async () => {
  const { servers, apis, sql, pairingCode, heard } = await openCluster();
  const till = await joinTill({ url: servers[0].url, newCode: () => pairingCode });
  await setUpStore(till.run);
  const { water } = await stockCafe(till.run);
  await till.sync();
  for (let sale = 0; sale < 30; sale += 1) await sell(till.run, water);

  await slowDown(sql, 'orders', 1.5);
  const pushing = till.sync();
  const sleepers = `select 1 from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()`;
  await expect.poll(async () => (await sql.query(sleepers)).rowCount, PATIENTLY).toBe(1);
  await servers[0].kill();
  expect(await pushing).toMatchObject({ unsentCount: 30 });

  till.network = (url, init) => fetch(url.replace(servers[0].url, servers[1].url), init);
  expect(await till.sync()).toMatchObject({ unsentCount: 0 });
  expect(await dataOf(apis[1]('GET /orders/stats'))).toMatchObject({
    totalOrders: 30,
    totalRevenueMinor: 6000,
  });
  await expect.poll(() => [heard().length, new Set(heard()).size], PATIENTLY).toEqual([30, 30]);
}, 60_000);
