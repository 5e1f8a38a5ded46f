import { renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type Sqlite from 'better-sqlite3';
import type { Backup, BackupReason } from '../../src-shared/backups/backups.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { backupName, rotateAfter } from './backup-files.ts';
import { type BackupKey, readBackupKey } from './backup-key.ts';
import { claimSerial } from './backup-serial.ts';
import { fileBeside, flushToDisk, newPartialFile } from './disk-files.ts';
import { encryptBackup } from './encrypted-backup.ts';
import { inspecting, integrityFaults, ownerOf } from './sqlite-file.ts';
import { refusalOf } from './storage-refusal.ts';

export interface BackupOrder {
  folder: string;
  reason: BackupReason;
  nowMs: number;
  /** By default, this is the database's next number. */
  serial?: number;
  /** By default, this is the key that is saved beside the database. Null makes a plain backup. */
  key?: BackupKey | null;
}

function orderCountOf(connection: Sqlite.Database): number {
  return connection.prepare<[], number>('select count(*) from orders').pluck().get() ?? 0;
}

function copyAndCheck(file: string, copy: string): void {
  const leastCount = inspecting(file, (source) => {
    const count = orderCountOf(source);
    source.prepare('vacuum into ?').run(copy);
    return count;
  });
  flushToDisk(copy);
  if (integrityFaults(copy).length > 0 || inspecting(copy, orderCountOf) < leastCount)
    throw new Refusal(integrityFaults(file).length > 0 ? 'damaged_database' : 'backup_unverified');
}

/**
 * SQLite can only write a plain copy. It is made beside the database, which is plain too, so that
 * nothing readable ever reaches the backup folder.
 */
function plainCopyBeside(file: string, reason: BackupReason): string {
  let copy: string | undefined;
  try {
    copy = newPartialFile(fileBeside(file, `${reason}-copy`));
    copyAndCheck(file, copy);
    return copy;
  } catch (error) {
    if (copy) rmSync(copy, { force: true });
    const isUnwritable = ['disk_full', 'read_only'].includes(refusalOf(error)?.code ?? '');
    throw isUnwritable ? new Refusal('backup_needs_room', { folder: dirname(file) }) : error;
  }
}

/**
 * Copies a snapshot of a database while it is in use. The copy gets its final name only after it
 * has been read back and checked. Only then are older backups deleted.
 */
export function takeBackup(file: string, order: BackupOrder): Backup {
  const { folder, reason, nowMs } = order;
  const owner = inspecting(file, ownerOf);
  if (!owner) throw new Refusal('damaged_database');
  const { key = readBackupKey(file), serial = claimSerial(file, folder) } = order;
  const at = new Date(nowMs).toISOString();
  const backup = { ...owner, serial, at, reason, isEncrypted: key !== null };
  const target = join(folder, backupName(backup));
  const partial = newPartialFile(join(folder, `${owner.part}-${owner.tag}-${reason}`));
  let plain: string | undefined;
  try {
    if (key) {
      plain = plainCopyBeside(file, reason);
      encryptBackup(plain, partial, { part: owner.part, key });
    } else {
      copyAndCheck(file, partial);
    }
    renameSync(partial, target);
    flushToDisk(folder);
  } finally {
    if (plain) rmSync(plain, { force: true });
    rmSync(partial, { force: true });
  }
  const made = { ...backup, file: target, bytes: statSync(target).size };
  rotateAfter(made);
  return made;
}
