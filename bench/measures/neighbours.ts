import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { type Device, pairDevice } from '../devices.ts';
import { atMost, duration, median, percentile, type Result, timeMs } from '../measure.ts';
import {
  pairingCodeOf,
  reach,
  type Run,
  signIn,
  startNewServer,
  startTillProcess,
  waitUntil,
} from '../rig.ts';
import { cafe, copyOf } from '../stores.ts';

const WARM_UP_ROUNDS = 10;
const ROUNDS = 100;
const TARGET_MS = 150;
/** Long enough for a tablet's request to be waiting, and for the tills to be at rest. */
const PAUSE_MS = 100;

/** From the tap on "Send" until the other till's tablet has fetched a board that shows the order. */
async function timeOneLine(run: Run, itemId: string, tablet: Device): Promise<number> {
  const { cart } = await run('cart.add', { itemId });
  let changed = tablet('wait');
  await delay(PAUSE_MS);
  let orderId = '';
  const elapsedMs = await timeMs(async () => {
    ({ orderId } = await run('cart.send', { cartId: cart.id }));
    for (let isShown = false; !isShown;) {
      await changed;
      changed = tablet('wait');
      isShown = JSON.stringify(await tablet('view')).includes(orderId);
    }
  });
  await run('orders.move', { orderId, status: 'CANCELLED', note: 'Measured' });
  await changed;
  await delay(PAUSE_MS);
  return elapsedMs;
}

export async function measureNeighbours(root: string): Promise<Result[]> {
  const serverDir = mkdtempSync(join(root, 'server-'));
  const server = await startNewServer(serverDir);
  const first = await startTillProcess(copyOf(root, await cafe(root)));
  await signIn(first.run);
  const fields = { name: 'Soup', variants: [{ id: 'only', priceMinor: 600 }] };
  const itemId = await first.run('records.create', { kind: 'items', fields });
  await first.run('sync.pair', { address: server.url, code: pairingCodeOf(serverDir) });
  await first.run('sync.now', {});

  const others = [];
  for (const name of ['second', 'third']) {
    const till = await startTillProcess(mkdtempSync(join(root, name)));
    await till.run('setup.join', { address: server.url, code: pairingCodeOf(serverDir) });
    await reach(till.run, 'signIn');
    await signIn(till.run);
    others.push(till);
  }
  await waitUntil(
    'the neighbours',
    async () => (await first.run('sync.status', {})).neighbourCount === 2,
  );
  const tablet = await pairDevice((others[0] as typeof first).run, 'kitchen');

  const measure = async (when: string): Promise<Result> => {
    const samples = [];
    while (samples.length < WARM_UP_ROUNDS + ROUNDS)
      samples.push(await timeOneLine(first.run, itemId, tablet));
    const counted = samples.slice(WARM_UP_ROUNDS);
    return {
      name: `A line reaches another till’s kitchen tablet, ${when} (p95)`,
      figures: `${ROUNDS} lines among three tills, with a median of ${duration(median(counted))}`,
      verdict: atMost(percentile(counted, 0.95), TARGET_MS, ' ms'),
    };
  };
  // A frozen server still accepts connections, so the tills take it to be there until they time out.
  process.kill(server.pid, 'SIGSTOP');
  const results = [await measure('just after the server has frozen')];
  await server.kill();
  results.push(await measure('with the server gone'));
  for (const till of [first, ...others]) await till.stop();
  return results;
}
