import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from '@playwright/test';
import { type Listener, runProcess, stdoutOf } from '../../test/support/processes.ts';
import { launchBrowser, newPage } from '../browser.ts';
import { against, atMost, duration, inTurns, median, type Result, timeMs } from '../measure.ts';
import {
  pairingCodeOf,
  type Run,
  signIn,
  startNewServer,
  startTillProcess,
  waitUntil,
} from '../rig.ts';
import { cafe, cafeAfterTenYears, copyOf, openStore, sellWater } from '../stores.ts';

const LIMIT = 1.25;
const SALES_TODAY = 300;
const SETTLING_MS = 3000;

function megabytesOf({ pid }: Listener): number {
  return Number(stdoutOf(runProcess('ps', ['-o', 'rss=', '-p', String(pid)]))) / 1024;
}

interface Drained {
  dataDir: string;
  server: Listener;
  drainMs: number;
  peakMegabytes: number;
}

/** Pairs a till's process with a new server, and waits until it has pushed and pulled everything. */
async function drain(root: string, source: string): Promise<Drained> {
  const [dataDir, serverDir] = [copyOf(root, source), mkdtempSync(join(root, 'server-'))];
  const server = await startNewServer(serverDir);
  const till = await startTillProcess(dataDir);
  await signIn(till.run);
  await till.run('sync.pair', { address: server.url, code: pairingCodeOf(serverDir) });
  let peakMegabytes = 0;
  const watch = setInterval(
    () => (peakMegabytes = Math.max(peakMegabytes, megabytesOf(till))),
    250,
  );
  const drainMs = await timeMs(async () => {
    await waitUntil(
      'the outbox',
      async () => (await till.run('sync.status', {})).unsentCount === 0,
    );
    await till.run('sync.now', {});
  });
  clearInterval(watch);
  await till.stop();
  return { dataDir, server, drainMs, peakMegabytes };
}

/** From starting the process to the tiles, signing in included. */
async function timeStart(
  browser: Browser,
  dataDir: string,
  onShown?: (till: Listener) => Promise<void>,
): Promise<number> {
  const page = await newPage(browser);
  const startMs = performance.now();
  const till = await startTillProcess(dataDir);
  await signIn(till.run);
  await page.goto(till.url);
  await page.waitForFunction(() => document.querySelector('button.tile'));
  const shownMs = performance.now() - startMs;
  await onShown?.(till);
  await page.close();
  await till.stop();
  return shownMs;
}

async function measureStarts(old: Drained, young: Drained): Promise<Result[]> {
  const browser = await launchBrowser();
  const [oldMs, youngMs] = await inTurns(
    7,
    () => timeStart(browser, old.dataDir),
    () => timeStart(browser, young.dataDir),
  );
  let restMegabytes = 0;
  await timeStart(browser, old.dataDir, async (till) => {
    await delay(SETTLING_MS);
    restMegabytes = megabytesOf(till);
  });
  await browser.close();
  return [
    against(
      'Start to sell screen after ten years, against the café (median)',
      median(oldMs),
      median(youngMs),
      LIMIT,
    ),
    {
      name: 'The core’s memory at rest, after ten years',
      figures: 'with the sell screen open',
      verdict: atMost(restMegabytes, 150, ' MB'),
    },
  ];
}

async function measureWork(oldDir: string, youngDir: string): Promise<Result[]> {
  const [old, young] = [await openStore(oldDir), await openStore(youngDir)];
  const compare = async (
    name: string,
    rounds: number,
    time: (run: Run) => Promise<number>,
  ): Promise<Result> => {
    const [oldMs, youngMs] = await inTurns(
      rounds,
      () => time(old.run),
      () => time(young.run),
    );
    return against(
      `${name} after ten years, against the café (median)`,
      median(oldMs),
      median(youngMs),
      LIMIT,
    );
  };
  const today = new Date().toLocaleDateString('sv');
  const results = [
    await compare('A sale', SALES_TODAY, sellWater),
    await compare('Today’s report', 30, (run) =>
      timeMs(() => run('reports.overview', { from: today, to: today })),
    ),
    await compare('An idle sync', 100, (run) => timeMs(() => run('sync.now', {}))),
  ];
  await Promise.all([old.till.close(), young.till.close()]);
  return results;
}

export async function measureHistory(root: string): Promise<Result[]> {
  const old = await drain(root, await cafeAfterTenYears(root));
  const young = await drain(root, await cafe(root));
  const results = [
    {
      name: 'The core’s memory while it drains ten years',
      figures: `which takes ${duration(old.drainMs)}, to push and to pull back`,
      verdict: atMost(old.peakMegabytes, 300, ' MB'),
    },
    ...(await measureStarts(old, young)),
    ...(await measureWork(old.dataDir, young.dataDir)),
  ];
  await Promise.all([old.server.stop(), young.server.stop()]);
  return results;
}
