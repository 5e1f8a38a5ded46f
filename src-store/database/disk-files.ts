import { randomBytes } from 'node:crypto';
import {
  closeSync,
  fsyncSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { makeFolder } from './make-folder.ts';

export function flushToDisk(path: string): void {
  const isFolder = statSync(path).isDirectory();
  // Windows cannot open a folder, and does not need folders to be flushed.
  if (isFolder && process.platform === 'win32') return;
  const descriptor = openSync(path, isFolder ? 'r' : 'r+');
  try {
    fsyncSync(descriptor);
  } catch (error) {
    // Some network drives cannot flush a folder, so only a file's failure counts.
    if (!isFolder) throw error;
  } finally {
    closeSync(descriptor);
  }
}

/** Names a file that belongs to a database, such as `till-backup-serial` for `till.db`. */
export function fileBeside(database: string, name: string): string {
  return join(dirname(database), `${basename(database, '.db')}-${name}`);
}

/**
 * Makes an empty private file whose name begins with `stem`, and deletes any that a crash left
 * behind. Each has a name of its own, so that one process never takes another's half-written file
 * for its own finished one.
 */
export function newPartialFile(stem: string): string {
  const folder = dirname(stem);
  makeFolder(folder);
  for (const name of readdirSync(folder))
    if (name.startsWith(`${basename(stem)}.`) && name.includes('.partial'))
      rmSync(join(folder, name), { force: true });
  const file = `${stem}.${randomBytes(4).toString('hex')}.partial`;
  closeSync(openSync(file, 'wx', 0o600));
  return file;
}

/** After a power cut, the file holds either its old text or its new text. */
export function replaceFile(file: string, text: string): void {
  const partial = newPartialFile(file);
  writeFileSync(partial, text, { flush: true });
  renameSync(partial, file);
  flushToDisk(dirname(file));
}
