import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { duration, percentile, type Result, timeMs } from '../measure.ts';
import { reach, type Run, signIn, startTillProcess, waitUntil } from '../rig.ts';
import { cafeWithPizzaYear, copyOf, sellWater } from '../stores.ts';

const PAUSE_MS = 200;

type TillProcess = Awaited<ReturnType<typeof startTillProcess>>;

async function orderCountOf(run: Run): Promise<number> {
  return (await run('orders.list', {})).count;
}

async function isSynced(run: Run): Promise<boolean> {
  const { state, unsentCount } = await run('sync.now', {});
  return state === 'online' && unsentCount === 0;
}

function holding(run: Run, orderCount: number): Promise<void> {
  return waitUntil(
    'the orders',
    async () => (await isSynced(run)) && (await orderCountOf(run)) === orderCount,
  );
}

async function joinTill(root: string, host: Run): Promise<TillProcess> {
  const till = await startTillProcess(mkdtempSync(join(root, 'joined-')));
  const { hosting } = await host('sync.status', {});
  const { pairingCode: code } = await host('sync.newPairingCode', {});
  await till.run('setup.join', { address: hosting?.addresses[0] ?? '', code });
  await reach(till.run, 'signIn');
  await signIn(till.run);
  await holding(till.run, await orderCountOf(host));
  return till;
}

/** A host with a year of orders dies. One till takes over, while another goes on selling. */
export async function measureTakeOver(root: string): Promise<Result[]> {
  const host = await startTillProcess(copyOf(root, await cafeWithPizzaYear(root)));
  await signIn(host.run);
  const orderCount = await orderCountOf(host.run);
  await host.run('sync.host', {});
  await holding(host.run, orderCount);
  const [heir, seller] = [await joinTill(root, host.run), await joinTill(root, host.run)];
  await holding(heir.run, orderCount);
  await host.kill();
  await waitUntil('the offer', async () => (await heir.run('sync.now', {})).canTakeOver);

  const progress = { isRunning: true };
  const takingOver = timeMs(async () => {
    await heir.run('sync.takeOver', {});
    for (const { run } of [heir, seller]) await waitUntil('the sync', () => isSynced(run));
  }).finally(() => (progress.isRunning = false));
  const sales = [];
  while (progress.isRunning) {
    sales.push(await sellWater(seller.run));
    await delay(PAUSE_MS);
  }
  const elapsedMs = await takingOver;

  // A new till gets only what the new server has, so it shows that the history is whole.
  await holding(seller.run, orderCount + sales.length);
  await holding(heir.run, orderCount + sales.length);
  const witness = await joinTill(root, heir.run);
  for (const till of [witness, seller, heir]) await till.stop();
  return [
    {
      name: 'Taking over a year, until both tills are synced',
      figures: `${duration(elapsedMs)}. Meanwhile ${sales.length} sales took ${duration(percentile(sales, 0.99))} at p99`,
    },
  ];
}
