import { statSync } from 'node:fs';
import { SERVER_MIGRATIONS, TILL_MIGRATIONS } from '../../migrations/index.ts';
import type { Backup, CheckReport } from '../../src-shared/backups/backups.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { checkBooks } from '../../src-store/backups/check-books.ts';
import { newBackupKey, readBackupKey, saveBackupKey } from '../../src-store/database/backup-key.ts';
import { claimSerial } from '../../src-store/database/backup-serial.ts';
import { type BackupOrder, takeBackup } from '../../src-store/database/take-backup.ts';
import { requireKnown } from '../../src-store/database/migrate.ts';
import {
  appliedMigrations,
  inspecting,
  integrityFaults,
  ownerOf,
} from '../../src-store/database/sqlite-file.ts';
import { readingFile } from '../../src-store/database/sqlite.ts';

export { requireDecryptable } from '../../src-store/backups/plain-backup.ts';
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

export async function check(file: string): Promise<CheckReport> {
  const failed = (problems: string[]): CheckReport => ({ orderCount: 0, problems, remarks: [] });
  const faults = integrityFaults(file);
  if (faults.length > 0) return failed(faults.map((fault) => t('check.file', { fault })));
  const owner = inspecting(file, ownerOf);
  if (!owner) return failed([t('check.foreign')]);
  requireKnown(
    inspecting(file, appliedMigrations),
    owner.part === 'till' ? TILL_MIGRATIONS : SERVER_MIGRATIONS,
  );
  return readingFile(file, (db) => checkBooks(db, owner.part));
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
