// Finds or installs what the specs run in: Electron where its binary exists, else Chromium.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { hasDisplay, installedElectron } from '../../scripts/electron-binary.ts';
import { packagedChromium } from './packaged-chromium.ts';
import { runProcess, stdoutOf } from './processes.ts';

const DEBIAN_CHROMIUM = '/usr/bin/chromium-headless-shell';

export function electronBinary() {
  const isAllowed = process.env.EVERTILL_SHELL !== 'browser' && hasDisplay();
  return isAllowed ? installedElectron() : null;
}

function playwrightChromium() {
  if (!existsSync(chromium.executablePath())) {
    const cli = join('node_modules', 'playwright', 'cli.js');
    stdoutOf(runProcess(process.execPath, [cli, 'install', 'chromium'], { stdio: 'inherit' }));
  }
  return chromium.executablePath();
}

/** The system's own build comes first. The one from npm is for a computer that has only Node. */
async function findChromium() {
  if (existsSync(DEBIAN_CHROMIUM)) return DEBIAN_CHROMIUM;
  const isPackaged = process.platform === 'linux' && process.arch === 'x64';
  return isPackaged ? packagedChromium() : playwrightChromium();
}

export default async function setUpBrowser() {
  process.env.EVERTILL_CHROMIUM ??= await findChromium();
  console.log(`The specs run in ${electronBinary() ? 'Electron' : 'Chromium, not in Electron'}.`);
}
