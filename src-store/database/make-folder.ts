import { mkdirSync, statSync } from 'node:fs';

/** Makes a folder and any that are missing above it, for their owner only. One that exists is left as it is. */
export function makeFolder(folder: string): void {
  // Windows refuses to make the root of a drive, such as E:\, although it is already there.
  if (isFolder(folder)) return;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Trying to make it gives the better reason.
    return false;
  }
}
