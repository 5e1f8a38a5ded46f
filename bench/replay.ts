// Rings up a year with the server down, syncs it through a proxy that loses replies, and checks
// that the till, the server and a new till each hold it exactly once.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as yieldToSync } from 'node:timers/promises';
import type { StoreStatus } from '../src-server/stores/stores.ts';
import { formatPlainAmount } from '../src-shared/money/amount-text.ts';
import type { OrderTally } from '../src-shared/orders/history.ts';
import { startLossyProxy } from './lossy-proxy.ts';
import { areReportsRight } from './pizza-reports.ts';
import { DOLLARS, loadYear, revenueMinorOf, type Year } from './pizza-year.ts';
import { openTill, type Run, serverCommand, startServerProcess, waitUntil } from './rig.ts';

const DROP_EVERY = 4;
const PIN = '4321';

/** Returns the item that each pizza is a size of. */
async function stockPizzas(run: Run, { pizzas }: Year): Promise<Map<string, string>> {
  const itemIds = new Map<string, string>();
  for (const [category, range] of Map.groupBy(pizzas, (pizza) => pizza.category)) {
    const categoryId = await run('records.create', {
      kind: 'categories',
      fields: { name: category },
    });
    for (const [name, sizes] of Map.groupBy(range, (pizza) => pizza.name)) {
      const variants = sizes.map(({ id, size, priceMinor }) => ({ id, name: size, priceMinor }));
      const fields = { name, categoryId, variants, needsPreparation: false };
      const itemId = await run('records.create', { kind: 'items', fields });
      for (const { id } of sizes) itemIds.set(id, itemId);
    }
  }
  return itemIds;
}

async function ringUp(run: Run, year: Year, clock: { atMs: number | null }): Promise<void> {
  const itemIds = await stockPizzas(run, year);
  for (const { atMs, lines } of year.sales) {
    clock.atMs = atMs;
    for (const { pizza, quantity } of lines) {
      await run('cart.add', { itemId: itemIds.get(pizza.id) ?? '', variantId: pizza.id, quantity });
    }
    const { cart, balanceMinor } = await run('cart.view', {});
    await run('cart.pay', { cartId: cart.id, balanceMinor });
    await yieldToSync();
  }
  clock.atMs = null;
}

async function reach(run: Run, phase: string): Promise<void> {
  await waitUntil(phase, async () => (await run('app.status', {})).phase === phase);
}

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
  const newCode = (): string =>
    serverCommand<{ pairingCode: string }>(serverDir, 'pair').pairingCode;
  serverCommand(serverDir, 'init', '--name', 'Pizza Place', '--currency', 'USD');
  let server = await startServerProcess(serverDir);
  const proxy = await startLossyProxy(server.port, DROP_EVERY);

  const clock = { atMs: null as number | null };
  const environment = { nowMs: (): number => clock.atMs ?? Date.now() };
  const first = await openTill({ dataDir: join(root, 'first'), environment });
  await first.run('setup.join', { address: proxy.url, code: newCode() });
  await reach(first.run, 'setUp');
  await server.stop();

  const settings = { name: 'Pizza Place', ...DOLLARS };
  await first.run('setup.createStore', { settings, owner: { name: 'Owner', pin: PIN } });
  await timed('Rang up the year with the server down', () => ringUp(first.run, year, clock));

  server = await startServerProcess(serverDir, server.port);
  await timed('Synced it', () => settle(first.run));

  const second = await openTill({ dataDir: join(root, 'second') });
  await timed('A new till pulled it', async () => {
    await second.run('setup.join', { address: proxy.url, code: newCode() });
    await reach(second.run, 'signIn');
    await settle(second.run);
  });
  const [owner] = (await second.run('app.status', {})).staff;
  await second.run('staff.signIn', { staffId: owner?.id ?? '', pin: PIN });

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
