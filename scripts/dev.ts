// Runs the demo shop while it is being edited. The screens update in place, and the core restarts.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import open from 'open';
import { onLauncherGone } from '../src-cli/launcher.ts';
import { buildTabletPage, devConfigs, watchBuilds } from './dev/builds.ts';
import { servePages } from './dev/page-server.ts';
import { keepRunning, type Program } from './dev/restarter.ts';
import { hasDisplay, installedElectron } from './electron-binary.ts';

const DEV_DIR = resolve('.dev');
/** Electron that fails sooner than this never got as far as a window. */
const LAUNCH_MS = 5000;

const { values: flags } = parseArgs({
  allowNegative: true,
  options: {
    browser: { type: 'boolean', default: false },
    open: { type: 'boolean', default: true },
    'demo-salon': { type: 'boolean', default: false },
  },
});

// Each run has its own build and data, so it disturbs neither the tests nor another run.
mkdirSync(DEV_DIR, { recursive: true });
const runDir = mkdtempSync(join(DEV_DIR, 'run-'));
process.on('exit', () => rmSync(runDir, { recursive: true, force: true, maxRetries: 5 }));
const outDir = join(runDir, 'out');
const tillFlags = ['--data', join(runDir, 'data'), flags['demo-salon'] ? '--demo-salon' : '--demo'];

function inBrowser(): Program {
  let isShown = false;
  return {
    command: process.execPath,
    args: [
      '--enable-source-maps',
      join(outDir, 'main', 'cli.js'),
      'till',
      '--no-open',
      ...tillFlags,
    ],
    onLine(line) {
      const tillUrl = /^Evertill is running at (\S+)/.exec(line)?.[1];
      if (!tillUrl) return console.log(line);
      pages.useTill(tillUrl);
      if (isShown) return console.log('The core has restarted.');
      isShown = true;
      console.log(`Evertill is running at ${pages.origin}/`);
      // The address has been printed, so a computer with no browser is no error.
      if (flags.open && hasDisplay()) open(pages.origin).catch(() => undefined);
      return undefined;
    },
    onExit: waitForEdit,
  };
}

function inElectron(electron: string): Program {
  const startedMs = performance.now();
  const { ELECTRON_RUN_AS_NODE: _asNode, ...env } = process.env;
  return {
    command: electron,
    args: [join(outDir, 'main', 'desktop.js'), ...tillFlags],
    env: { ...env, ELECTRON_RENDERER_URL: pages.origin },
    onLine: console.log,
    onExit(code) {
      if (code === 0) return void quit();
      // 1 is the app's own exit, after it has said why it cannot start.
      if (code === 1 || performance.now() - startedMs > LAUNCH_MS) return waitForEdit();
      return core.run(fallBack('Electron cannot run here'));
    },
  };
}

function fallBack(reason: string): Program {
  console.log(`${reason}, so the till is served to a browser instead.`);
  return inBrowser();
}

function chooseShell(): Program {
  if (flags.browser) return inBrowser();
  if (!hasDisplay()) return fallBack('There is no display');
  const electron = installedElectron();
  if (electron) return inElectron(electron);
  return fallBack('There is no Electron binary (npm start downloads it)');
}

function waitForEdit(): void {
  console.log('The core has stopped. It starts again at the next edit.');
}

async function quit(): Promise<void> {
  await core.stop();
  process.exit(0);
}

const core = keepRunning();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
  process.on(signal, () => void quit());
onLauncherGone(() => void quit());

const { main, preload, renderer } = await devConfigs(outDir);
await buildTabletPage(outDir);
const pages = await servePages(renderer, DEV_DIR);
await watchBuilds([main, preload], core.restart);
core.run(chooseShell());
