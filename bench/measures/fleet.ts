import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import type { Environment } from '../../src-main/core/environment.ts';
import { openServerContext } from '../../src-server/open-database.ts';
import type { ServerContext } from '../../src-server/server-context.ts';
import { createStore } from '../../src-server/stores/stores.ts';
import { createPairingCode, pairTill } from '../../src-server/tills/pairing.ts';
import { DEMO_PIN } from '../../src-shared/staff/staff.ts';
import type { PairRequest } from '../../src-shared/sync/protocol.ts';
import { startPostgres } from '../../test/support/postgres-cluster.ts';
import type { Listener } from '../../test/support/processes.ts';
import { duration, median, percentile, type Result, timeMs } from '../measure.ts';
import { type OpenTill, openTill, signIn, startServerProcess } from '../rig.ts';
import { addWater, sellWater } from '../stores.ts';

const STORE_COUNT = 50;
const TILLS_IN_STORE = 4;
const SALES_ON_TILL = 15;

async function openShop(
  root: string,
  context: ServerContext,
  servers: readonly Listener[],
  environment: Partial<Environment>,
): Promise<OpenTill[]> {
  const { storeId } = await createStore(context, { name: 'Shop', currency: 'USD' });
  const tills = [];
  for (let index = 0; index < TILLS_IN_STORE; index += 1) {
    const opened = await openTill({
      dataDir: mkdtempSync(join(root, 'till-')),
      syncsInBackground: false,
      environment,
    });
    const { pairingCode: code } = await createPairingCode({ db: context.db, storeId }, Date.now());
    await opened.run('setup.join', { address: servers[index % servers.length]?.url ?? '', code });
    await opened.run('sync.now', {});
    if (index === 0) {
      await opened.run('setup.createStore', {
        settings: { name: 'Shop', currency: 'USD' },
        owner: { name: 'Owner', pin: DEMO_PIN },
      });
      await addWater(opened.run);
      await opened.run('sync.now', {});
    }
    await signIn(opened.run);
    tills.push(opened);
  }
  return tills;
}

/** Every till sells, pushes and pulls as fast as it can, all at once. */
export async function measureFleet(root: string): Promise<Result[]> {
  const postgres = await startPostgres({ isDurable: true });
  const databaseUrl = `${postgres.url}/postgres`;
  const context = await openServerContext({ databaseUrl });
  const servers = [
    await startServerProcess(['--database', databaseUrl]),
    await startServerProcess(['--database', databaseUrl]),
  ];

  const pushesMs: number[] = [];
  let faultCount = 0;
  const timedFetch: typeof fetch = async (url, init) => {
    // The server lets one address pair only 30 tills a minute.
    if (String(url).endsWith('/pair'))
      return Response.json({
        success: true,
        data: await pairTill(context, JSON.parse(String(init?.body)) as PairRequest),
      });
    const startMs = performance.now();
    const response = await fetch(url, init);
    if (String(url).endsWith('/push')) pushesMs.push(performance.now() - startMs);
    return response;
  };
  const environment = { fetch: timedFetch, pinHashCost: 16, report: () => (faultCount += 1) };
  const tills: OpenTill[] = [];
  for (let count = 0; count < STORE_COUNT; count += 1)
    tills.push(...(await openShop(root, context, servers, environment)));

  const trade = async ({ run }: OpenTill): Promise<void> => {
    for (let count = 0; count < SALES_ON_TILL; count += 1) {
      await sellWater(run);
      if ((await run('sync.now', {})).state !== 'online') faultCount += 1;
    }
  };
  pushesMs.length = 0;
  const tradingMs = await timeMs(() => Promise.all(tills.map(trade)));

  for (const { run, till } of tills) {
    const { unsentCount } = await run('sync.now', {});
    if (unsentCount > 0 || (await run('orders.list', {})).count !== SALES_ON_TILL * TILLS_IN_STORE)
      faultCount += 1;
    await till.close();
  }
  const orderCount = (await context.db.selectFrom('orders').select('id').execute()).length;
  if (orderCount !== tills.length * SALES_ON_TILL) faultCount += 1;
  await Promise.all([context.db.destroy(), ...servers.map((server) => server.stop())]);
  await postgres.stop();
  return [
    {
      name: `${tills.length} tills in ${STORE_COUNT} stores, on PostgreSQL and two server processes`,
      figures: `${orderCount} orders at ${((orderCount / tradingMs) * 1000).toFixed(0)} a second; a push takes ${duration(median(pushesMs))}, and ${duration(percentile(pushesMs, 0.99))} at p99`,
      verdict: {
        reached: `${faultCount} errors or losses`,
        target: 'none',
        isMet: faultCount === 0,
      },
    },
  ];
}
