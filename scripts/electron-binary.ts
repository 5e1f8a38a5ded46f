import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_DIR = join(import.meta.dirname, '..', 'node_modules', 'electron');
const DOWNLOAD_TIMEOUT_MS = 5 * 60_000;

export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  return process.platform !== 'linux' || Boolean(DISPLAY || WAYLAND_DISPLAY);
}

/** Looks without importing `electron`, which would start a download. */
export function installedElectron(): string | null {
  const pathFile = join(PACKAGE_DIR, 'path.txt');
  if (!existsSync(pathFile)) return null;
  const binary = join(PACKAGE_DIR, 'dist', readFileSync(pathFile, 'utf8'));
  return existsSync(binary) ? binary : null;
}

export function downloadElectron(): string | null {
  spawnSync(process.execPath, [join(PACKAGE_DIR, 'install.js')], {
    stdio: 'ignore',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  return installedElectron();
}
