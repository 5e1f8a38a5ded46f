import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

// A till that is served to a browser writes its address here, so that starting it again can open
// it.
const fileIn = (dataDir: string): string => join(dataDir, 'address.txt');

export function publishAddress(dataDir: string, url: string): void {
  try {
    writeFileSync(fileIn(dataDir), url, { mode: 0o600 });
  } catch {
    // The till must still open on a full disk, so that it can tell the user about it.
  }
}

export function withdrawAddress(dataDir: string): void {
  rmSync(fileIn(dataDir), { force: true });
}

export function publishedAddress(dataDir: string): string | null {
  try {
    const url = readFileSync(fileIn(dataDir), 'utf8');
    return /^http:\/\/127\.0\.0\.1:\d+\/#token=[\w-]+$/.test(url) ? url : null;
  } catch {
    return null;
  }
}
