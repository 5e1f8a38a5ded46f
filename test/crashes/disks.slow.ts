// A real till process on a real file system of its own, which is filled or made read-only.
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ordersOf, pay, sell, signIn } from '../support/cafe.ts';
import { BIN, commandsOf, runProcess, startListening, stdoutOf } from '../support/processes.ts';
import { openCafe, tempDir } from '../support/shop.ts';

const works = (...[command, ...args]) =>
  process.platform === 'linux' && runProcess(command, args).status === 0;
const canMount = works('unshare', '-rm', 'mount', '-t', 'tmpfs', 'tmpfs', '/mnt');

async function closedCafe() {
  const cafe = await openCafe();
  await cafe.till.close();
  return cafe;
}

/** The arguments to `unshare` that copy a till to a 4 MB disk which no other process sees, and run it. */
function onSmallDisk(dataDir, disk, then = 'true') {
  const script = `mount -t tmpfs -o size=4m tmpfs "$1" && cp -r "$0"/. "$1" && ${then} && exec "$2" "$3" till --no-open --data "$1"`;
  return ['-rm', 'sh', '-c', script, dataDir, disk, process.execPath, BIN];
}

test.runIf(canMount)(
  'a full disk refuses a sale by name, and takes it once there is room',
  async () => {
    const [{ dataDir, menu }, disk] = [await closedCafe(), tempDir()];
    const till = await startListening(onSmallDisk(dataDir, disk), { node: 'unshare' });
    onTestFinished(till.kill);
    const run = commandsOf(till.url);
    await signIn(run);
    await sell(run, menu.water);
    await run('cart.add', { itemId: menu.beer });

    const ballast = join('/proc', String(till.pid), 'root', disk, 'ballast');
    expect(() => writeFileSync(ballast, Buffer.alloc(5_000_000))).toThrow('ENOSPC');
    await expect(pay(run)).rejects.toThrow('The disk is full, so nothing was saved');
    expect(await ordersOf(run)).toHaveLength(1);

    rmSync(ballast);
    expect(await pay(run)).toMatchObject({
      number: expect.stringMatching(/-0002$/),
      totalMinor: 500,
    });
  },
);

test.runIf(canMount)('a read-only folder is named as the reason for not starting', async () => {
  const { dataDir } = await closedCafe();
  const args = onSmallDisk(dataDir, tempDir(), 'mount -o remount,ro "$1"');
  const { status, stderr } = runProcess('unshare', args, { timeout: 60_000 });
  expect([status, stderr]).toEqual([1, expect.stringContaining('data folder is read-only')]);
});

test.runIf(works('cc', '--version'))('each sale has one fsync before it is confirmed', async () => {
  const [{ dataDir, menu }, scratch] = [await closedCafe(), tempDir()];
  const env = {
    ...process.env,
    LD_PRELOAD: join(scratch, 'count.so'),
    FSYNC_LOG: join(scratch, 'log'),
  };
  const source = join(import.meta.dirname, 'count-fsyncs.c');
  stdoutOf(runProcess('cc', ['-w', '-shared', '-fPIC', '-o', env.LD_PRELOAD, source]));
  const till = await startListening([BIN, 'till', '--no-open', '--data', dataDir], { env });
  onTestFinished(till.kill);
  const run = commandsOf(till.url);
  await signIn(run);

  const counts = [];
  for (let sale = 0; sale < 200; sale += 1) {
    await run('cart.add', { itemId: menu.water });
    const before = statSync(env.FSYNC_LOG).size;
    await pay(run);
    counts.push(statSync(env.FSYNC_LOG).size - before);
  }
  // Now and then a sale also moves the write-ahead log into the database, which takes more.
  expect(Math.min(...counts)).toBe(1);
  expect(counts.filter((count) => count === 1).length).toBeGreaterThan(190);
  console.log(`200 sales took ${counts.reduce((total, count) => total + count)} fsyncs.`);
});
