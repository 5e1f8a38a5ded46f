import { readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, resolve } from 'node:path';
import type { FolderListing } from '../../src-shared/backups/backups.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';

const MAX_LISTED = 500;

export function requireFolder(typed: string): string {
  const folder = typed.replace(/^~(?=$|[\\/])/, homedir()).replace(/^"(.*)"$/, '$1');
  if (!isAbsolute(folder) || !isFolder(folder))
    throw new Refusal('no_such_folder', { folder: typed });
  return resolve(folder);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** A page cannot get a path from the system's folder picker, so the till lists folders for it. */
export function listFolders(typed: string): FolderListing {
  const folder = requireFolder(typed || homedir());
  const isRoot = dirname(folder) === folder;
  const drives =
    isRoot && process.platform === 'win32'
      ? Array.from('CDEFGHIJKLMNOPQRSTUVWXYZ', (letter) => `${letter}:\\`)
      : [];
  let names: string[];
  try {
    names = readdirSync(folder).filter((name) => !name.startsWith('.'));
  } catch {
    throw new Refusal('no_such_folder', { folder: typed });
  }
  const folders = [...drives, ...names.toSorted((left, right) => left.localeCompare(right))]
    .slice(0, MAX_LISTED)
    .map((name) => ({ name, folder: resolve(folder, name) }))
    .filter((each) => each.folder !== folder && isFolder(each.folder));
  return { folder, parent: isRoot ? null : dirname(folder), folders };
}
