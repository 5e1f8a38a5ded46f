import { statSync } from 'node:fs';
import type { Backup } from '../../src-shared/backups/backups.ts';
import { newBackupKey, readBackupKey, saveBackupKey } from '../../src-store/database/backup-key.ts';
import { claimSerial } from '../../src-store/database/backup-serial.ts';
import { type BackupOrder, takeBackup } from '../../src-store/database/take-backup.ts';
import {
  appliedMigrations,
  inspecting,
  integrityFaults,
} from '../../src-store/database/sqlite-file.ts';

export { requireDecryptable } from '../../src-store/backups/plain-backup.ts';
export { checkFiles as check } from '../checking/check-files.ts';
export { restoreServer, restoreTill } from './restore.ts';

/**
 * A till's backup and its hosted server's get the same serial and time, so a restore can match them
 * up. Both are encrypted with the key of the first file, which is the till's.
 */
export function backUp({ files, ...order }: BackupOrder & { files: string[] }): Backup[] {
  const [first = ''] = files;
  const { key = readBackupKey(first), serial = claimSerial(first, order.folder) } = order;
  return files.map((file) => takeBackup(file, { ...order, key, serial }));
}

/** A null passphrase turns encryption off. */
export function setPassphrase({
  file,
  passphrase,
}: {
  file: string;
  passphrase: string | null;
}): void {
  saveBackupKey(file, passphrase === null ? null : newBackupKey(passphrase));
}

export function damageIn(file: string): string[] {
  return integrityFaults(file);
}

/**
 * Describes a database by its migrations, size and row counts, and reveals none of its contents.
 */
export function outline(file: string): {
  migrations: string[];
  bytes: number;
  rowCounts: Record<string, number>;
} {
  return inspecting(file, (connection) => {
    const tables = connection
      .prepare<[], string>("select name from sqlite_schema where type = 'table' order by name")
      .pluck()
      .all();
    const countOf = (table: string): number =>
      connection
        .prepare<[], number>(`select count(*) from "${table.replaceAll('"', '""')}"`)
        .pluck()
        .get() ?? 0;
    const rowCounts = Object.fromEntries(tables.map((table) => [table, countOf(table)]));
    return { migrations: appliedMigrations(connection), bytes: statSync(file).size, rowCounts };
  });
}
