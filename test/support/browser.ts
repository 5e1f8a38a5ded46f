// Finds or installs what the specs run in: Electron where its binary exists, else Chromium.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { hasDisplay, installedElectron } from '../../scripts/electron-binary.ts';

export function electronBinary() {
  const isAllowed = process.env.EVERTILL_SHELL !== 'browser' && hasDisplay();
  return isAllowed ? installedElectron() : null;
}

async function packagedChromium() {
  const {
    default: packaged,
    inflate,
    setupLambdaEnvironment,
  } = await import('@sparticuz/chromium');
  const binary = await packaged.executablePath();
  if (spawnSync(binary, ['--version']).status !== 0) {
    // A bare system lacks the libraries and fonts that it needs, and the package has them.
    const archive = join('node_modules', '@sparticuz', 'chromium', 'bin', 'al2023.tar.br');
    setupLambdaEnvironment(join(await inflate(archive), 'lib'));
  }
  return binary;
}

function playwrightChromium() {
  if (!existsSync(chromium.executablePath())) {
    const cli = join('node_modules', 'playwright', 'cli.js');
    execFileSync(process.execPath, [cli, 'install', 'chromium'], { stdio: 'inherit' });
  }
  return chromium.executablePath();
}

export default async function setUpBrowser() {
  const isPackaged = process.platform === 'linux' && process.arch === 'x64';
  process.env.EVERTILL_CHROMIUM ??= isPackaged ? await packagedChromium() : playwrightChromium();
  console.log(`The specs run in ${electronBinary() ? 'Electron' : 'Chromium, not in Electron'}.`);
}
