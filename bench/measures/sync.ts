import { existsSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { chunksOf } from '../../src-store/database/chunks.ts';
import { runProcess, startListening, stdoutOf } from '../../test/support/processes.ts';
import { atLeast, duration, median, type Result, timeMs } from '../measure.ts';
import { load, type Pouch, type PouchDb } from '../peer/pouch.ts';
import { loadYear } from '../pizza-year.ts';
import { openTill, pairingCodeOf, signIn, startNewServer } from '../rig.ts';
import { cafeWithPizzaYear, copyOf, openStore, salesIn } from '../stores.ts';

const PEER_DIR = join(import.meta.dirname, '..', 'peer');
const BATCH_SIZES = [250, 500, 1000, 2000];
const ROUNDS = 3;

interface Times {
  pushMs: number;
  pullMs: number;
}

async function timeEvertill(root: string, yearDir: string, orderCount: number): Promise<Times> {
  const serverDir = mkdtempSync(join(root, 'server-'));
  const server = await startNewServer(serverDir);
  // A till asks for its first pull once every push has been answered.
  let pushedAtMs = 0;
  const watching: typeof fetch = (url, init) => {
    if (String(url).endsWith('/pull')) pushedAtMs ||= performance.now();
    return fetch(url, init);
  };
  const first = await openStore(copyOf(root, yearDir), { fetch: watching });
  await first.run('sync.pair', { address: server.url, code: pairingCodeOf(serverDir) });
  const startMs = performance.now();
  await first.run('sync.now', {});
  await first.till.close();

  const second = await openTill({
    dataDir: mkdtempSync(join(root, 'new-')),
    syncsInBackground: false,
  });
  await second.run('setup.join', { address: server.url, code: pairingCodeOf(serverDir) });
  const pullMs = await timeMs(() => second.run('sync.now', {}));
  await signIn(second.run);
  if ((await second.run('orders.list', {})).count !== orderCount)
    throw new Error('Orders are missing');
  await Promise.all([second.till.close(), server.stop()]);
  return { pushMs: pushedAtMs - startMs, pullMs };
}

/** The peer is given each sale as the till sends it, which is less than the till pulls. */
async function timePouch(
  root: string,
  sales: ReadonlyArray<{ id: string }>,
): Promise<Map<number, Times>> {
  if (!existsSync(join(PEER_DIR, 'node_modules')))
    stdoutOf(runProcess('npm ci --ignore-scripts --silent', [], { cwd: PEER_DIR, shell: true }));
  const PouchDB = load('pouchdb') as PouchDb;
  const dir = mkdtempSync(join(root, 'pouch-'));
  const source = new PouchDB(join(dir, 'source'));
  for (const chunk of chunksOf(sales))
    await source.bulkDocs(chunk.map(({ id, ...sale }) => ({ _id: id, ...sale })));

  const server = await startListening([join(PEER_DIR, 'server.ts'), dir]);
  const times = new Map<number, Times>();
  for (const size of BATCH_SIZES) {
    const copy = (from: Pouch | string, to: Pouch | string): Promise<number> =>
      timeMs(async () => {
        const { docs_written: count } = await PouchDB.replicate(from, to, { batch_size: size });
        if (count !== sales.length) throw new Error('The peer lost documents');
      });
    const [url, target] = [`${server.url}/served-${size}`, new PouchDB(join(dir, `new-${size}`))];
    times.set(size, { pushMs: await copy(source, url), pullMs: await copy(url, target) });
    await target.close();
  }
  await Promise.all([source.close(), server.stop()]);
  return times;
}

async function salesOf(dataDir: string): Promise<Array<{ id: string }>> {
  const opened = await openStore(dataDir);
  return salesIn(opened).finally(() => opened.till.close());
}

export async function measureSync(root: string): Promise<Result[]> {
  const yearDir = await cafeWithPizzaYear(root);
  const peer = await timePouch(root, await salesOf(yearDir));
  const own: Times[] = [];
  for (let round = 0; round < ROUNDS; round += 1)
    own.push(await timeEvertill(root, yearDir, loadYear().sales.length));

  const resultOf = (name: string, key: keyof Times, target: number): Result => {
    const [[size, best]] = [...peer].toSorted(([, left], [, right]) => left[key] - right[key]) as [
      [number, Times],
    ];
    const ownMs = median(own.map((times) => times[key]));
    const figures = `${duration(ownMs)}, against ${duration(best[key])} in batches of ${size}`;
    return { name, figures, verdict: atLeast(best[key] / ownMs, target, '×') };
  };
  return [
    resultOf('Push the pizza year, against PouchDB', 'pushMs', 1.5),
    resultOf('A new till pulls it, against PouchDB', 'pullMs', 2),
  ];
}
