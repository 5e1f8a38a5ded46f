// Real tills and a real server in the test's own process, talking over loopback.
import { randomUUID } from 'node:crypto';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from 'pg';
import { inject, onTestFinished, TestRunner } from 'vitest';
import { httpPost } from '../../src-main/network/http-post.ts';
import { loopbackNetwork } from '../../src-main/network/local-network.ts';
import { Till } from '../../src-main/till.ts';
import { openServerContext } from '../../src-server/open-database.ts';
import { startServer } from '../../src-server/server.ts';
import { createStore } from '../../src-server/stores/stores.ts';
import { createPairingCode } from '../../src-server/tills/pairing.ts';
import { ALL_ORDERS, listOrders } from '../../src-store/orders/orders.ts';
import { setUpStore, signIn, stockCafe } from './cafe.ts';
import { freePort } from './ports.ts';
import { valueOf } from './processes.ts';

export const DATABASES = ['SQLite', 'PostgreSQL'];

export function tempDir() {
  const dir = mkdtempSync(join(tmpdir(), 'evertill-test-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

export async function openTill(options = {}) {
  const dataDir = options.dataDir ?? tempDir();
  const handle = {
    dataDir,
    clockAheadMs: 0,
    /** Replace this to stand between the till and its server. */
    network: httpPost,
    reported: [],
    till: null,
    run: async (name, input) => valueOf(await handle.till.run(name, input)),
    sync: () => handle.run('sync.now'),
    get db() {
      return handle.till.register.database.db;
    },
    async open() {
      const environment = {
        // A till checks a computer's clock, and takes a given time on trust.
        ...(!options.computerClock && { nowMs: () => Date.now() + handle.clockAheadMs }),
        // No kept-alive socket, which a server restarted within this same tick would leave dead.
        fetch: (url, init) =>
          handle.network(url, { ...init, headers: { ...init.headers, connection: 'close' } }),
        report: (error) => handle.reported.push(error),
        // Hundreds of tests set a PIN. Those about hashing ask for the real cost.
        pinHashCost: 16,
        network: loopbackNetwork(options.mdnsPort ?? (await freePort())),
        ...options.environment,
      };
      handle.till = await Till.open({ syncsInBackground: false, ...options, dataDir, environment });
    },
    async restart(whileClosed = () => undefined) {
      await handle.till.close();
      whileClosed();
      await handle.open();
      await signIn(handle.run);
    },
    /** Returns what restores the copy. */
    async backUp() {
      const copy = tempDir();
      await handle.restart(() => cpSync(dataDir, copy, { recursive: true }));
      return () => handle.restart(() => cpSync(copy, dataDir, { recursive: true }));
    },
  };
  await handle.open();
  onTestFinished(() => handle.till.close());
  return handle;
}

/** A till on its own, with the café's catalog and its owner signed in. */
export async function openCafe(settings = {}, options = {}) {
  const till = await openTill(options);
  await setUpStore(till.run, settings);
  return Object.assign(till, { menu: await stockCafe(till.run) });
}

async function inPostgres(statement) {
  const client = new Client({ connectionString: `${inject('postgresUrl')}/postgres` });
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

/** New storage for a server, empty or a copy. With no PostgreSQL, asking for it skips the test. */
export async function newStorage(database, original) {
  if (database === 'SQLite') {
    const dataDir = tempDir();
    if (original) cpSync(original.dataDir, dataDir, { recursive: true });
    return { dataDir };
  }
  if (!inject('postgresUrl')) TestRunner.getCurrentTest().context.skip('It needs PostgreSQL');
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await inPostgres(`create database ${name} template ${original?.name ?? 'template0'}`);
  return { name, databaseUrl: `${inject('postgresUrl')}/${name}` };
}

export async function openServer(
  database = 'SQLite',
  { rateLimit = 0, allowsPrivateWebhooks = false, storage: given } = {},
) {
  let storage = given ?? (await newStorage(database));
  let running = null;
  const server = {
    port: 0,
    clockAheadMs: 0,
    async start() {
      const context = await openServerContext(storage);
      server.context = {
        ...context,
        allowsPrivateWebhooks,
        nowMs: () => Date.now() + server.clockAheadMs,
      };
      running = await startServer(server.context, {
        host: '127.0.0.1',
        port: server.port,
        rateLimit,
      });
      Object.assign(server, { url: running.url, port: running.port });
    },
    async stop() {
      await running?.close();
      running = null;
      await server.context.db.destroy();
    },
    get scope() {
      return { db: server.context.db, storeId: server.storeId };
    },
    newCode: async () => (await createPairingCode(server.scope, Date.now())).pairingCode,
    orders: () => listOrders(server.scope, ALL_ORDERS, { limit: 1000, offset: 0 }),
    /** Returns what restores the copy. */
    async backUp() {
      await server.stop();
      const copy = await newStorage(database, storage);
      await server.start();
      return async () => {
        await server.stop();
        storage = copy;
        await server.start();
      };
    },
  };
  await server.start();
  onTestFinished(() => server.stop());
  return Object.assign(
    server,
    await createStore(server.context, { name: 'Harbour', currency: 'USD' }),
  );
}

export async function joinTill(server, options) {
  const till = await openTill(options);
  await till.run('setup.join', { address: server.url, code: await server.newCode() });
  await till.sync();
  return till;
}

/** A server and two paired tills, both holding the café's catalog, with the owner signed in. */
export async function openShop(database, options, serverOptions) {
  const server = await openServer(database, serverOptions);
  const a = await joinTill(server, options);
  await setUpStore(a.run);
  const menu = await stockCafe(a.run);
  await a.sync();
  const b = await joinTill(server, options);
  await signIn(b.run);
  const syncAll = async () => {
    for (const till of [a, b, a]) await till.sync();
  };
  return { server, a, b, menu, syncAll };
}

/** A network on which the server does its work and the answer never comes back. */
export async function losingReplies(url, init) {
  await (await fetch(url, init)).text();
  throw new Error('connection reset');
}
