import Sqlite from 'better-sqlite3';
import type { Backup } from '../../src-shared/backups/backups.ts';
import { messageOf, systemCodeOf } from '../../src-shared/contracts/refusal.ts';
import { refusalOf } from './storage-refusal.ts';

// These functions inspect a SQLite file without migrating it or writing to it.

export const SERVER_FILE = 'server.db';
const MAX_REPORTED_FAULTS = 10;

export function openReadOnly(file: string): Sqlite.Database {
  return new Sqlite(file, { readonly: true, fileMustExist: true });
}

export function inspecting<Result>(
  file: string,
  inspect: (connection: Sqlite.Database) => Result,
): Result {
  const connection = openReadOnly(file);
  try {
    return inspect(connection);
  } finally {
    connection.close();
  }
}

export function appliedMigrations(connection: Sqlite.Database): string[] {
  const hasTable = connection
    .prepare("select 1 from sqlite_schema where name = 'migrations'")
    .get();
  return hasTable
    ? connection.prepare<[], string>('select name from migrations').pluck().all()
    : [];
}

/** Says which till or server the database belongs to, or returns null if it is not Evertill's. */
export function ownerOf(connection: Sqlite.Database): Pick<Backup, 'part' | 'tag'> | null {
  const applied = appliedMigrations(connection);
  if (!applied.includes('common/001-ledger')) return null;
  const part = applied.includes('till/002-till') ? 'till' : 'server';
  const query =
    part === 'till'
      ? "select value ->> 'tillId' from tillState where key = 'identity'"
      : 'select min(storeId) from storeClocks';
  return { part, tag: tagOf(connection.prepare<[], string | null>(query).pluck().get() ?? '') };
}

/** Returns the last six characters of an id, which are random. They identify a backup's owner. */
export function tagOf(id: string): string {
  return id.replace(/\W/g, '').slice(-6).padStart(6, '0');
}

/** Returns the faults that SQLite finds in the file, in SQLite's own words. It reads every page. */
export function integrityFaults(file: string): string[] {
  try {
    const found = inspecting(file, (connection) =>
      connection
        .prepare<[], string>(`pragma integrity_check(${MAX_REPORTED_FAULTS})`)
        .pluck()
        .all(),
    );
    return found.filter((line) => line !== 'ok');
  } catch (error) {
    if (refusalOf(error)?.code !== 'damaged_database') throw error;
    return [messageOf(error)];
  }
}

/**
 * Tries to lock the file exclusively. That fails if the file is open elsewhere, because a
 * connection in WAL mode holds a shared lock for as long as it is open.
 */
export function isOpenElsewhere(file: string): boolean {
  const connection = new Sqlite(file, { fileMustExist: true, timeout: 0 });
  try {
    connection.pragma('locking_mode = EXCLUSIVE');
    connection.exec('begin exclusive; rollback');
    return false;
  } catch (error) {
    return systemCodeOf(error).startsWith('SQLITE_BUSY');
  } finally {
    connection.close();
  }
}
