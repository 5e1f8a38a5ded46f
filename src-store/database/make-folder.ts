import { mkdirSync, statSync } from 'node:fs';

/**
 * Makes a folder and any missing parents, readable by their owner only. An existing folder is left
 * as it is.
 */
export function makeFolder(folder: string): void {
  // Windows refuses to make the root of a drive, such as E:\, although it is already there.
  if (isFolder(folder)) return;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // The caller goes on to make the folder, and that fails with a clearer error.
    return false;
  }
}
