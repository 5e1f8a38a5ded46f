import { existsSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Migration } from '../../migrations/migration.ts';
import type { Backup } from '../../src-shared/backups/backups.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { makeFolder } from '../database/make-folder.ts';
import { requireKnown } from '../database/migrate.ts';
import {
  appliedMigrations,
  inspecting,
  integrityFaults,
  ownerOf,
} from '../database/sqlite-file.ts';
import { flushToDisk } from '../database/disk-files.ts';

const SIDE_FILES = ['-wal', '-shm', '-journal'];

/** Makes a dated folder for the database that is being replaced, so that no sales are deleted. */
export function newAsideFolder(dataDir: string, nowMs: number): string {
  const dated = join(dataDir, 'set-aside', new Date(nowMs).toISOString().replaceAll(':', '-'));
  let folder = dated;
  for (let twin = 2; existsSync(folder); twin += 1) folder = `${dated}-${twin}`;
  makeFolder(folder);
  return folder;
}

/** Moves a closed database, with the files that hold its latest changes. */
export function moveDatabase(file: string, folder: string): void {
  for (const path of [...SIDE_FILES, ''].map((end) => file + end).filter(existsSync))
    renameSync(path, join(folder, basename(path)));
}

/**
 * Refuses a backup that is damaged, is from a newer release, or is of the wrong part (a till's
 * instead of a server's, or the reverse).
 */
export function requireRestorable(
  backup: string,
  part: Backup['part'],
  migrations: readonly Migration[],
): void {
  if (!statSync(backup, { throwIfNoEntry: false })?.isFile())
    throw new Refusal('backup_missing', { file: backup });
  if (integrityFaults(backup).length > 0) throw new Refusal('backup_damaged');
  const owner = inspecting(backup, ownerOf);
  if (owner?.part !== part) throw new Refusal(owner ? `backup_of_${owner.part}` : 'backup_damaged');
  requireKnown(inspecting(backup, appliedMigrations), migrations);
}

/**
 * Builds the replacement beside a closed database, and swaps the two only when it is complete. If
 * `backup` is null, the replacement is an empty database.
 */
export async function replaceDatabase(
  file: string,
  backup: string | null,
  steps: { prepare?(staged: string): Promise<void>; asideFolder(): string },
): Promise<void> {
  const staged = `${file}.restoring`;
  const discard = (): void =>
    ['', ...SIDE_FILES].forEach((end) => rmSync(staged + end, { force: true }));
  makeFolder(dirname(file));
  discard();
  try {
    writeFileSync(staged, '', { mode: 0o600 });
    // SQLite makes the copy, so that it includes any write-ahead log that lies beside the backup.
    if (backup) inspecting(backup, (source) => source.prepare('vacuum into ?').run(staged));
    await steps.prepare?.(staged);
    flushToDisk(staged);
    if (['', ...SIDE_FILES].some((end) => existsSync(file + end)))
      moveDatabase(file, steps.asideFolder());
    renameSync(staged, file);
    flushToDisk(dirname(file));
  } finally {
    discard();
  }
}
