// Opens the built till: in its window where that can run, and otherwise in a browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onLauncherGone } from '../src-cli/launcher.ts';
import { downloadElectron, hasDisplay, installedElectron } from './electron-binary.ts';

/** Electron that fails sooner than this never got as far as a window. */
const LAUNCH_MS = 5000;

const flags = process.argv.slice(2);

async function run(program: string, args: readonly string[]): Promise<number | null> {
  const { ELECTRON_RUN_AS_NODE: _asNode, ...env } = process.env;
  const child = spawn(program, args, { stdio: 'inherit', env });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  onLauncherGone(() => child.kill());
  const [code] = await once(child, 'exit').catch(() => [null]);
  return code as number | null;
}

function serveToBrowser(reason: string): Promise<number | null> {
  console.log(`${reason}, so the till is served to a browser instead.`);
  const tillFlags = flags.filter((flag) => flag !== '--full-screen');
  const opening = hasDisplay() ? [] : ['--no-open'];
  return run(process.execPath, ['bin/evertill.js', 'till', ...opening, ...tillFlags]);
}

function fetchElectron(): string | null {
  console.log('Downloading Electron…');
  return downloadElectron();
}

async function start(): Promise<number | null> {
  if (!hasDisplay()) return serveToBrowser('There is no display');
  const electron = installedElectron() ?? fetchElectron();
  if (!electron) return serveToBrowser('There is no Electron binary');

  const startedMs = performance.now();
  const code = await run(electron, ['.', ...flags]);
  // 1 is the app's own exit, after it has said why it cannot start.
  const hasCrashed = code !== 0 && code !== 1 && performance.now() - startedMs < LAUNCH_MS;
  return hasCrashed ? serveToBrowser('Electron cannot run here') : code;
}

process.exitCode = (await start()) ?? 1;
