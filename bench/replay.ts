// Rings up a year with the server down, syncs it through a proxy that loses replies, and checks
// that the till, the server and a new till each hold it exactly once.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { StoreStatus } from '../src-server/stores/stores.ts';
import { formatPlainAmount } from '../src-shared/money/amount-text.ts';
import type { OrderTally } from '../src-shared/orders/history.ts';
import { DEMO_PIN } from '../src-shared/staff/staff.ts';
import { startLossyProxy } from './lossy-proxy.ts';
import { areReportsRight } from './pizza-reports.ts';
import { DOLLARS, loadYear, revenueMinorOf, type Year } from './pizza-year.ts';
import {
  openTill,
  pairingCodeOf,
  reach,
  type Run,
  serverCommand,
  signIn,
  startServerProcess,
  waitUntil,
} from './rig.ts';
import { ringUp } from './ring-up.ts';

const DROP_EVERY = 4;

/** Resolves once a whole push and pull has gone through, lost replies notwithstanding. */
async function settle(run: Run): Promise<void> {
  await waitUntil('the outbox', async () => (await run('sync.status', {})).waitingCount === 0);
  await waitUntil('a full sync', async () => (await run('sync.now', {})).state === 'online');
}

async function timed(label: string, work: () => Promise<void>): Promise<void> {
  const startMs = performance.now();
  await work();
  console.log(`${label} in ${((performance.now() - startMs) / 1000).toFixed(1)} s`);
}

async function replay(root: string, year: Year): Promise<Record<string, OrderTally>> {
  const serverDir = join(root, 'server');

  serverCommand(serverDir, 'init', '--name', 'Pizza Place', '--currency', 'USD');
  let server = await startServerProcess(['--data', serverDir]);
  const proxy = await startLossyProxy(server.port, DROP_EVERY);

  const clock = { atMs: null as number | null };
  const environment = { nowMs: (): number => clock.atMs ?? Date.now() };
  const first = await openTill({ dataDir: join(root, 'first'), environment });
  await first.run('setup.join', { address: proxy.url, code: pairingCodeOf(serverDir) });
  await reach(first.run, 'setUp');
  await server.stop();

  const settings = { name: 'Pizza Place', ...DOLLARS };
  await first.run('setup.createStore', { settings, owner: { name: 'Owner', pin: DEMO_PIN } });
  await timed('Rang up the year with the server down', () => ringUp(first.run, year, clock));

  server = await startServerProcess(['--data', serverDir], server.port);
  await timed('Synced it', () => settle(first.run));

  const second = await openTill({ dataDir: join(root, 'second') });
  await timed('A new till pulled it', async () => {
    await second.run('setup.join', { address: proxy.url, code: pairingCodeOf(serverDir) });
    await reach(second.run, 'signIn');
    await settle(second.run);
  });
  await signIn(second.run);

  const { orderCount, totalMinor } = serverCommand<StoreStatus>(serverDir, 'status');
  const tallies = {
    Till: await first.run('orders.list', {}),
    Server: { count: orderCount, totalMinor },
    'New till': await second.run('orders.list', {}),
  };
  const [pushes, pulls] = ['/sync/push', '/sync/pull'].map((path) => proxy.dropped.get(path) ?? 0);
  console.log(`The proxy dropped ${pushes} push replies and ${pulls} pull replies.\n`);

  if (!(await areReportsRight(second.run, year))) process.exitCode = 1;
  await Promise.all([first.till.close(), second.till.close(), server.stop()]);
  proxy.close();
  return tallies;
}

const year = loadYear();
const expected = { count: year.sales.length, totalMinor: revenueMinorOf(year) };
console.log(`Replaying ${year.source}.`);

const root = mkdtempSync(join(tmpdir(), 'evertill-replay-'));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));
const tallies = await replay(root, year);

for (const [holder, { count, totalMinor }] of Object.entries({ Source: expected, ...tallies })) {
  const isRight = count === expected.count && totalMinor === expected.totalMinor;
  const figures = `${count.toLocaleString('en-US')} orders  ${formatPlainAmount(totalMinor, DOLLARS)}`;
  console.log(`${holder.padEnd(10)}${figures}${isRight ? '' : '  WRONG'}`);
  if (!isRight) process.exitCode = 1;
}
