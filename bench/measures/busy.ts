import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { largeWorkbook } from '../large-catalog.ts';
import { atMost, duration, median, percentile, type Result } from '../measure.ts';
import {
  pairingCodeOf,
  type Run,
  signIn,
  startNewServer,
  startTillProcess,
  waitUntil,
} from '../rig.ts';
import { cafeWithPizzaYear, copyOf, sellWater } from '../stores.ts';

const PAUSE_MS = 10;
const REPORT_COUNT = 5;

/** Sells from another process, as the page does, for as long as some work runs. */
async function salesDuring(name: string, run: Run, work: () => Promise<unknown>): Promise<Result> {
  const progress = { isRunning: true };
  const running = work().finally(() => (progress.isRunning = false));
  const samples = [];
  while (progress.isRunning) {
    samples.push(await sellWater(run));
    await delay(PAUSE_MS);
  }
  await running;
  return {
    name: `A sale during ${name} (p99)`,
    figures: `${samples.length} sales, with a median of ${duration(median(samples))} and at worst ${duration(Math.max(...samples))}`,
    verdict: atMost(percentile(samples, 0.99), 50, ' ms'),
  };
}

export async function measureBusy(root: string): Promise<Result[]> {
  const serverDir = mkdtempSync(join(root, 'server-'));
  const server = await startNewServer(serverDir);
  const till = await startTillProcess(copyOf(root, await cafeWithPizzaYear(root)));
  const { run } = till;
  await signIn(run);
  await sellWater(run);
  const pairing = { address: server.url, code: pairingCodeOf(serverDir) };
  const base64 = readFileSync(await largeWorkbook(root)).toString('base64');

  const results = [
    await salesDuring('a year’s report', run, async () => {
      for (let count = 0; count < REPORT_COUNT; count += 1)
        await run('reports.overview', { from: '2015-01-01', to: '2015-12-31' });
    }),
    await salesDuring('a year’s sync', run, async () => {
      await run('sync.pair', pairing);
      await run('sync.now', {});
    }),
  ];
  await server.stop();
  results.push(
    await salesDuring('an import of 45,820 items', run, async () => {
      await run('import.open', { base64 });
      await run('import.accept', {});
      await waitUntil('the import', async () => {
        const progress = await run('import.progress', {});
        return progress?.doneCount === progress?.batchCount;
      });
    }),
  );
  await till.stop();
  return results;
}
