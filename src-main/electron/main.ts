import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app, dialog, shell } from 'electron';
import { messageOf, systemCodeOf } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { makeFolder } from '../../src-store/database/make-folder.ts';
import { refusalOf } from '../../src-store/database/storage-refusal.ts';
import { publishedAddress, withdrawAddress } from '../browser/running-address.ts';
import { defaultDataDir } from '../core/data-folder.ts';
import { keepHeapSmall } from '../core/memory.ts';
import { Till } from '../till.ts';
import { keepDisplayWindow } from './display-window.ts';
import { systemSecretStorage } from './secret-storage.ts';
import { lockDown, servePage } from './security.ts';
import { loginStartup } from './startup.ts';
import { stayAwakeWhileServing } from './stay-awake.ts';
import { feedUpdater } from './updater.ts';
import { openWindow } from './window.ts';

// Parsing is not strict, because Chromium's own switches arrive on the same command line.
const { values: flags } = parseArgs({
  args: process.argv.slice(1),
  strict: false,
  options: {
    data: { type: 'string' },
    demo: { type: 'boolean' },
    'demo-salon': { type: 'boolean' },
    'demo-shop': { type: 'boolean' },
    'demo-restaurant': { type: 'boolean' },
    'full-screen': { type: 'boolean' },
  },
});
const dataDir = typeof flags.data === 'string' ? resolve(flags.data) : defaultDataDir('till');
const buildDir = join(import.meta.dirname, '..');
const pageDir = join(buildDir, 'renderer');
const preload = join(buildDir, 'preload', 'preload.cjs');

async function start(): Promise<void> {
  // The single-instance lock belongs to `userData`, which makes it one lock for each data folder.
  const userData = join(dataDir, 'desktop');
  makeFolder(userData);
  app.setPath('userData', userData);
  if (!app.requestSingleInstanceLock()) {
    app.quit();
    return;
  }
  lockDown();
  await app.whenReady();

  keepHeapSmall();
  const till: Till = await Till.open({
    dataDir,
    pageDir,
    demo:
      (['salon', 'shop', 'restaurant'] as const).find((kind) => flags[`demo-${kind}`]) ??
      flags.demo === true,
    environment: { secrets: systemSecretStorage },
    desktop: { startup: loginStartup(lastingFlags()), updater: feedUpdater(() => till.close()) },
  });
  withdrawAddress(dataDir);
  const logFault = (error: Error): void => till.logFault(error);
  process.on('uncaughtExceptionMonitor', logFault);
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    process.off('uncaughtExceptionMonitor', logFault);
    void closeForGood(till);
  });
  stayAwakeWhileServing(till);

  servePage(pageDir);
  const window = await openWindow(till, {
    preload,
    fullScreen: flags['full-screen'] === true,
  });
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  await keepDisplayWindow(till, window, preload);
  await till.updates?.look();
}

/** The flags to repeat when the app is started at login. */
function lastingFlags(): string[] {
  return [
    ...(typeof flags.data === 'string' ? ['--data', dataDir] : []),
    ...(flags['full-screen'] ? ['--full-screen'] : []),
  ];
}

async function closeForGood(till: Till): Promise<void> {
  try {
    // If an update starts here, the updater closes the till and ends the app itself.
    if (await till.updates?.installOnQuit()) return;
    await till.close();
  } catch (error) {
    till.logFault(error);
  }
  app.exit(0);
}

async function explain(error: unknown): Promise<void> {
  const address = systemCodeOf(error) === 'already_running' ? publishedAddress(dataDir) : null;
  if (address) await shell.openExternal(address);
  else dialog.showErrorBox(t('app.cannotStart'), messageOf(refusalOf(error) ?? error));
  app.exit(address ? 0 : 1);
}

// This is not awaited, because the app becomes ready only after this module has finished loading.
void start().catch(explain);
