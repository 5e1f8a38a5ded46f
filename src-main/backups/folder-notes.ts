import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Backup } from '../../src-shared/backups/backups.ts';
import { listBackups, ownBackupFolder } from '../../src-store/database/backup-files.ts';
import { tagOf } from '../../src-store/database/sqlite-file.ts';
import { STATE_SCHEMAS } from '../core/till-state.ts';

// These notes must survive damage to the database, so they are kept in a small file beside it.

const notesSchema = z
  .object({
    backupFolder: z.string(),
    /** Set for as long as this folder is meant to hold a store. */
    store: z.object({
      identity: STATE_SCHEMAS.identity,
      link: STATE_SCHEMAS.link.nullable(),
      hosting: STATE_SCHEMAS.hosting.nullable(),
    }),
    /** Damage was found while the till was selling. The database is set aside at the next start. */
    isDamaged: z.boolean(),
    /** The database that was last set aside. A restore may still rescue later sales from it. */
    asideFile: z.string(),
    /** A set-aside database that the last restore could not read in full. */
    unreadFile: z.string(),
    /** The last version that the app tried to update itself to. */
    triedVersion: z.string(),
  })
  .partial();
export type FolderNotes = z.output<typeof notesSchema>;

const fileIn = (dataDir: string): string => join(dataDir, 'till.json');

export function readNotes(dataDir: string): FolderNotes {
  try {
    return notesSchema.parse(JSON.parse(readFileSync(fileIn(dataDir), 'utf8')));
  } catch {
    return {};
  }
}

export function changeNotes(dataDir: string, changes: FolderNotes): void {
  const present = readNotes(dataDir);
  const text = JSON.stringify({ ...present, ...changes }, null, 2);
  if (text === JSON.stringify(present, null, 2)) return;
  const next = `${fileIn(dataDir)}.next`;
  writeFileSync(next, text, { mode: 0o600, flush: true });
  renameSync(next, fileIn(dataDir));
}

export function backupFolderOf(dataDir: string): string {
  return readNotes(dataDir).backupFolder ?? ownBackupFolder(dataDir);
}

/**
 * Lists the backups in the chosen folder and in the data folder. Backups go to the data folder when
 * the chosen one cannot be reached.
 */
export function backupsOf(dataDir: string): Backup[] {
  return listBackups(backupFolderOf(dataDir), ownBackupFolder(dataDir));
}

/**
 * Lists this till's backups, or every till's if this till's id is not known. Those under its former
 * ids come last, because the till that it was copied from may still be adding to them.
 */
export function tillBackupsOf(dataDir: string, among = backupsOf(dataDir)): Backup[] {
  const backups = among.filter(({ part }) => part === 'till');
  const identity = readNotes(dataDir).store?.identity;
  if (!identity) return backups;
  const presentTag = tagOf(identity.tillId);
  const formerTags = (identity.formerIds ?? []).map(tagOf).filter((tag) => tag !== presentTag);
  return [
    ...backups.filter(({ tag }) => tag === presentTag),
    ...backups.filter(({ tag }) => formerTags.includes(tag)),
  ];
}
