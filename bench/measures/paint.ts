import { setTimeout as delay } from 'node:timers/promises';
import type { Browser, Page } from '@playwright/test';
import { launchBrowser, newPage, waterTile } from '../browser.ts';
import { against, atMost, duration, inTurns, median, percentile, type Result } from '../measure.ts';
import { signIn, startTillProcess } from '../rig.ts';
import { cafe, cafeWithLargeCatalog, copyOf, WATER } from '../stores.ts';

/** Times bunch at the frames, so a p95 of fewer rounds swings by a third from run to run. */
const ROUNDS = 400;
const TWO_FRAMES_MS = 33.3;
/** Longer than a double tap. */
const PAUSE_MS = 120;

type Input = 'tap' | 'scan';
type Timed = Window & { inputAtMs?: number; painted?: Promise<number> };

/** Runs before the page's own code, which keeps a scan's Enter from every later listener. */
function watchInput(): void {
  for (const type of ['pointerup', 'keydown'])
    addEventListener(type, ({ timeStamp }) => Object.assign(window, { inputAtMs: timeStamp }), {
      capture: true,
    });
}

/** Runs in the page. From the last input event to the end of the frame that first shows a line. */
function startTiming(input: Input): void {
  const sinceInputMs = (): number => performance.now() - ((window as Timed).inputAtMs ?? 0);
  (window as Timed).painted = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`No line appeared after a ${input}`)), 5000);
    const observer = new MutationObserver(() => {
      if (!document.querySelector('.order-lines .list-row')) return;
      observer.disconnect();

      requestAnimationFrame(() => setTimeout(() => resolve(sinceInputMs())));
    });
    observer.observe(document.body, { childList: true, subtree: true });
  });
}

/** Sends a key every 5 ms, as a scanner does. If this process stalls meanwhile, it is no scan. */
async function scannerOf(page: Page): Promise<() => Promise<void>> {
  const session = await page.context().newCDPSession(page);
  return async () => {
    const keys = [...WATER.barcode].map((key) => ({ key, code: `Digit${key}`, text: key }));
    const enter = { key: 'Enter', code: 'Enter', text: '\r', windowsVirtualKeyCode: 13 };
    for (const key of [...keys, enter]) {
      void session.send('Input.dispatchKeyEvent', { ...key, type: 'keyDown' });
      void session.send('Input.dispatchKeyEvent', { ...key, type: 'keyUp', text: undefined });
      await delay(5);
    }
  };
}

interface Counter {
  time(input: Input): Promise<number>;
  stop(): Promise<unknown>;
}

async function openCounter(browser: Browser, dataDir: string): Promise<Counter> {
  const till = await startTillProcess(dataDir);
  await signIn(till.run);
  const page = await newPage(browser);
  await page.addInitScript(watchInput);
  await page.goto(till.url);
  await waterTile(page).scrollIntoViewIfNeeded();
  await delay(1000);
  const { x = 0, y = 0 } = (await waterTile(page).boundingBox()) ?? {};
  const inputs = { tap: () => page.mouse.click(x + 20, y + 20), scan: await scannerOf(page) };
  return {
    stop: till.stop,
    async time(input) {
      await page.evaluate(startTiming, input);
      await inputs[input]();
      const paintedMs = await page.evaluate(() => (window as Timed).painted);
      await page.mouse.move(0, 0);
      await till.run('cart.clear', {});
      await delay(PAUSE_MS);
      return paintedMs ?? Number.NaN;
    },
  };
}

export async function measurePaint(root: string): Promise<Result[]> {
  const browser = await launchBrowser();
  const large = await openCounter(browser, copyOf(root, await cafeWithLargeCatalog(root)));
  const small = await openCounter(browser, copyOf(root, await cafe(root)));
  const results: Result[] = [];
  for (const input of ['tap', 'scan'] as const) {
    const samples = await inTurns(
      ROUNDS,
      () => large.time(input),
      () => small.time(input),
    );
    const [largeMs = 0, smallMs = 0] = samples.map((each) => percentile(each, 0.95));
    results.push(
      against(
        `From ${input} to painted line with 45,820 items, against the café (p95)`,
        largeMs,
        smallMs,
        1.2,
      ),
      {
        name: 'The same, against two frames',
        figures: `the median is ${duration(median(samples[0]))}`,
        verdict: atMost(largeMs, TWO_FRAMES_MS, ' ms'),
      },
    );
  }
  await browser.close();
  await Promise.all([large.stop(), small.stop()]);
  return results;
}
