// Runs the built main and preload bundles against a stand-in for Electron.
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { ROOT, valueOf } from '../support/processes.ts';
import { tempDir } from '../support/shop.ts';
import { createStandIn } from './stand-in.ts';

export async function launch({ flags = [], dataDir = tempDir(), ...options } = {}) {
  const standIn = createStandIn(options);
  process.resourcesPath = tempDir();
  vi.resetModules();
  vi.doMock('electron', () => standIn.electron);
  const argv = vi.spyOn(process, 'argv', 'get');
  argv.mockReturnValue(['electron', '.', '--no-first-run', '--data', dataDir, ...flags]);

  // Electron becomes ready only once the entry module has finished loading.
  await import(`${join(ROOT, 'out', 'main', 'desktop.js')}?${randomUUID()}`);
  argv.mockRestore();
  standIn.becomeReady();
  const quit = () => {
    standIn.electron.app.quit();
    return standIn.ended;
  };
  onTestFinished(quit);
  return { ...standIn, dataDir, quit };
}

export async function launchWindow(options) {
  const app = await launch(options);
  const window = await app.loaded;
  const run = async (name, input) => valueOf(await window.page.evertill.run(name, input));
  return { ...app, window, run };
}
