import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

// A till that is served to a browser leaves its address here, for a second start to show.
const fileIn = (dataDir: string): string => join(dataDir, 'address.txt');

export function publishAddress(dataDir: string, url: string): void {
  try {
    writeFileSync(fileIn(dataDir), url, { mode: 0o600 });
  } catch {
    // A full disk must not stop the till from opening and saying so.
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
