import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { Command } from 'commander';
import {
  publishAddress,
  publishedAddress,
  withdrawAddress,
} from '../src-main/browser/running-address.ts';
import { defaultDataDir } from '../src-main/core/data-folder.ts';
import { keepHeapSmall } from '../src-main/core/memory.ts';
import type { Till } from '../src-main/till.ts';
import type { DemoKind } from '../src-shared/commands/setup.ts';
import { systemCodeOf } from '../src-shared/contracts/refusal.ts';
import { listenError, notEmpty, onShutdown, parsePort } from './process.ts';

const PAGE_DIR = join(import.meta.dirname, '..', 'renderer');
const ADDRESS_CHECKS = 20;
const ADDRESS_CHECK_MS = 100;

interface TillFlags {
  data: string;
  port: number;
  demo?: boolean;
  demoSalon?: boolean;
  demoShop?: boolean;
  demoRestaurant?: boolean;
  open: boolean;
}

export function addTillCommand(program: Command): void {
  program
    .command('till')
    .description('run a till for a browser on this computer')
    .option('--data <dir>', 'the folder for this till’s data', notEmpty, defaultDataDir('till'))
    .option('--port <n>', 'the port to listen on; 0 picks a free one', parsePort, 0)
    .option('--demo', 'open the demo café, which is kept apart from any real store')
    .option('--demo-salon', 'open the demo salon instead')
    .option('--demo-shop', 'open the demo shop instead')
    .option('--demo-restaurant', 'open the demo restaurant instead')
    .option('--no-open', 'print the address without opening a browser')
    .action(runTill);
}

function demoOf({
  demo,
  demoSalon,
  demoShop,
  demoRestaurant,
}: TillFlags): DemoKind | boolean | undefined {
  if (demoSalon) return 'salon';
  if (demoRestaurant) return 'restaurant';
  return demoShop ? 'shop' : demo;
}

async function runTill(flags: TillFlags): Promise<void> {
  keepHeapSmall();
  const dataDir = resolve(flags.data);
  const { Till } = await import('../src-main/till.ts');
  let url: string;
  try {
    url = await serve(
      await Till.open({ dataDir, pageDir: PAGE_DIR, demo: demoOf(flags) }),
      dataDir,
      flags.port,
    );
    console.log(`Evertill is running at ${url}`);
  } catch (error) {
    const running = systemCodeOf(error) === 'already_running' && (await runningAddress(dataDir));
    if (!running) throw error;
    url = running;
    console.log(`Evertill is already running at ${url}`);
  }
  if (flags.open) await openInBrowser(url);
}

async function serve(till: Till, dataDir: string, port: number): Promise<string> {
  withdrawAddress(dataDir);
  const { startBrowserHost } = await import('../src-main/browser/browser-host.ts');

  const host = await startBrowserHost(till, { port, pageDir: PAGE_DIR }).catch(
    async (error: unknown) => {
      await till.close();
      throw listenError(error, { host: 'localhost', port });
    },
  );
  publishAddress(dataDir, host.url);
  onShutdown(async () => {
    withdrawAddress(dataDir);
    await host.close();
    await till.close();
  });
  return host.url;
}

/** The first start may have the folder and not yet be listening. */
async function runningAddress(dataDir: string): Promise<string | null> {
  for (let check = 0; check < ADDRESS_CHECKS; check += 1) {
    await delay(ADDRESS_CHECK_MS);
    const url = publishedAddress(dataDir);
    if (url) return url;
  }
  return null;
}

/** The address has been printed, so a computer with no browser is no error. */
async function openInBrowser(url: string): Promise<void> {
  const { default: open } = await import('open');
  const browser = await open(url).catch(() => null);
  browser?.on('error', () => undefined);
}
