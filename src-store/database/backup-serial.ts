import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { listBackups, ownBackupFolder } from './backup-files.ts';
import { fileBeside, replaceFile } from './disk-files.ts';
import { refusalOf } from './storage-refusal.ts';

// Backups are numbered, because a clock can be wrong. The last number is also kept beside the
// database, since the drive that holds the latest backup may be unplugged when the next is taken.

const serialFile = (database: string): string => fileBeside(database, 'backup-serial');

function savedSerial(database: string): number {
  try {
    const serial = Number(readFileSync(serialFile(database), 'utf8'));
    return Number.isSafeInteger(serial) ? serial : 0;
  } catch {
    return 0;
  }
}

/** Returns a number above every one that the database has used, and every one in the folder. */
export function claimSerial(database: string, folder: string): number {
  const [latest] = listBackups(folder, ownBackupFolder(dirname(database)));
  const serial = Math.max(savedSerial(database), latest?.serial ?? 0) + 1;
  try {
    replaceFile(serialFile(database), String(serial));
  } catch (error) {
    // A full or read-only data disk must not stop a backup to another drive.
    if (!refusalOf(error)) throw error;
  }
  return serial;
}
