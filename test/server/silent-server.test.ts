import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { SERVER_MIGRATIONS } from '../../migrations/index.ts';
import { createStore } from '../../src-server/stores/stores.ts';
import { isPassingFailure } from '../../src-store/database/postgres-timeouts.ts';
import { openPostgres } from '../../src-store/database/postgres.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import { apiOf } from '../support/api.ts';
import { newStorage, openServer, openShop } from '../support/shop.ts';

const TEA = { name: 'Tea', priceMinor: 300 };
const PATIENT = { lockMs: 50_000, silenceMs: 50_000 };

async function connect({ databaseUrl }, timeouts, migrations = SERVER_MIGRATIONS) {
  const db = await openPostgres(databaseUrl, migrations, timeouts);
  onTestFinished(() => db.destroy());
  return db;
}

/** Another server takes a store's lock and says no more. Returns what wakes it, to its outcome. */
async function fallSilent(storage, storeId, timeouts = PATIENT) {
  const other = await connect(storage, timeouts);
  const [locked, woken] = [Promise.withResolvers(), Promise.withResolvers()];
  const outcome = other
    .transaction()
    .execute(async (db) => {
      const clock = await StoreClock.lock({ db, storeId }, Date.now());
      locked.resolve();
      await woken.promise;
      await clock.save();
    })
    .catch((error) => error);
  await locked.promise;
  const wake = () => {
    woken.resolve();
    return outcome;
  };
  onTestFinished(wake);
  return wake;
}

async function waitingCount(db) {
  const { rows } = await sql`select count(*) from pg_stat_activity
    where datname = current_database() and wait_event_type = 'Lock'`.execute(db);
  return rows[0].count;
}

test('each transaction has timeouts, and its connection is left without them', async () => {
  const db = await connect(await newStorage('PostgreSQL'));
  const query = sql`select current_setting('lock_timeout') as lock,
    current_setting('idle_in_transaction_session_timeout') as silence`;
  const inside = await db.transaction().execute((transaction) => query.execute(transaction));
  expect(inside.rows).toEqual([{ lock: '5s', silence: '30s' }]);
  expect((await query.execute(db)).rows).toEqual([{ lock: '0', silence: '0' }]);
});

test('PostgreSQL ends a silent server’s transaction, and the other server’s write goes through', async () => {
  const storage = { ...(await newStorage('PostgreSQL')), timeouts: PATIENT };
  const server = await openServer('PostgreSQL', { storage });
  const wake = await fallSilent(storage, server.storeId, { lockMs: 1000, silenceMs: 1000 });
  expect((await apiOf(server)('POST /items', TEA)).status).toBe(201);
  expect(isPassingFailure(await wake())).toBe(true);
});

test('a blocked store takes one connection, however many of its writes wait', async () => {
  const storage = { ...(await newStorage('PostgreSQL')), timeouts: PATIENT };
  const server = await openServer('PostgreSQL', { storage });
  const neighbour = await createStore(server.context, { name: 'Next door', currency: 'USD' });
  const wake = await fallSilent(storage, server.storeId);
  const writes = Array.from({ length: 30 }, () => apiOf(server)('POST /items', TEA));
  await expect.poll(() => waitingCount(server.context.db)).toBe(1);

  expect((await apiOf({ ...server, ...neighbour })('POST /items', TEA)).status).toBe(201);
  expect((await apiOf(server)('GET /items')).data).toEqual([]);
  expect(await waitingCount(server.context.db)).toBe(1);
  await wake();
  expect(new Set((await Promise.all(writes)).map(({ status }) => status))).toEqual(new Set([201]));
});

test('a write that cannot get the lock is told to try again, and keeps its idempotency key', async () => {
  const storage = { ...(await newStorage('PostgreSQL')), timeouts: { ...PATIENT, lockMs: 200 } };
  const server = await openServer('PostgreSQL', { storage });
  const write = () => apiOf(server)('POST /items', TEA, { 'idempotency-key': 'tea' });
  const wake = await fallSilent(storage, server.storeId);
  for (const reply of await Promise.all(Array.from({ length: 15 }, write)))
    expect(reply).toMatchObject({
      status: 503,
      headers: { 'retry-after': '5' },
      error: { code: 'database_busy' },
    });
  await wake();
  expect([(await write()).status, (await write()).status]).toEqual([201, 201]);
  expect((await apiOf(server)('GET /items')).data).toHaveLength(1);
});

test('a till backs off from a blocked store, and parks nothing', async () => {
  const storage = { ...(await newStorage('PostgreSQL')), timeouts: { ...PATIENT, lockMs: 200 } };
  const { server, a } = await openShop('PostgreSQL', {}, { storage });
  const wake = await fallSilent(storage, server.storeId);
  await a.run('records.create', { kind: 'categories', fields: { name: 'Soups' } });
  await a.sync();
  const status = await a.run('sync.status');
  expect(status).toMatchObject({ state: 'offline', waitingCount: 1, parkedCount: 0 });
  expect(status.retryInMs).toBeGreaterThanOrEqual(5000);
  await wake();
  await a.sync();
  expect(await a.run('sync.status')).toMatchObject({ state: 'online', unsentCount: 0 });
});

test('neither a long statement, nor a slow migration, nor the wait for one is cut short', async () => {
  const storage = await newStorage('PostgreSQL');
  const hasty = { lockMs: 50, silenceMs: 1000 };
  const slow = { name: 'slow', up: () => new Promise((resolve) => setTimeout(resolve, 1500)) };
  const start = () => connect(storage, hasty, [...SERVER_MIGRATIONS, slow]);
  const [db] = await Promise.all([start(), start()]);
  const { rows } = await db
    .transaction()
    .execute((transaction) => sql`select 1 as done from pg_sleep(1.5)`.execute(transaction));
  expect(rows).toEqual([{ done: 1 }]);
});
