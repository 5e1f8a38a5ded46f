import { closeSync, fsyncSync, openSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type Sqlite from 'better-sqlite3';
import type { Backup, BackupReason } from '../../src-shared/backups/backups.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { makeFolder } from './make-folder.ts';
import { inspecting, integrityFaults, ownerOf } from './sqlite-file.ts';
import { backupName, rotateAfter } from './backup-files.ts';

export interface BackupOrder {
  folder: string;
  reason: BackupReason;
  nowMs: number;
}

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

function orderCountOf(connection: Sqlite.Database): number {
  return connection.prepare<[], number>('select count(*) from orders').pluck().get() ?? 0;
}

/**
 * Copies a snapshot of a database while it is in use. The copy gets its final name only after it
 * has been read back and checked. Only then are older backups deleted.
 */
export function takeBackup(file: string, { folder, reason, nowMs }: BackupOrder): Backup {
  return inspecting(file, (source) => {
    const owner = ownerOf(source);
    if (!owner) throw new Refusal('damaged_database');
    const backup = { ...owner, at: new Date(nowMs).toISOString(), reason };
    const target = join(folder, backupName(backup));
    // The unfinished copy always has the same name, so repeated crashes leave only one behind.
    const partial = join(folder, `${owner.part}-${owner.tag}-${reason}.partial`);
    makeFolder(folder);
    try {
      rmSync(partial, { force: true });
      closeSync(openSync(partial, 'wx', 0o600));
      const leastCount = orderCountOf(source);
      source.prepare('vacuum into ?').run(partial);
      flushToDisk(partial);
      if (integrityFaults(partial).length > 0 || inspecting(partial, orderCountOf) < leastCount)
        throw new Refusal(
          integrityFaults(file).length > 0 ? 'damaged_database' : 'backup_unverified',
        );
      renameSync(partial, target);
      flushToDisk(folder);
    } finally {
      rmSync(partial, { force: true });
    }
    const made = { ...backup, file: target, bytes: statSync(target).size };
    rotateAfter(made);
    return made;
  });
}
