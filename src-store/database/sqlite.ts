import { closeSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import {
  type DatabaseConnection,
  Kysely,
  type SqliteDatabase,
  SqliteDialect,
  SqliteDriver,
} from 'kysely';
import type { Migration } from '../../migrations/migration.ts';
import { ownBackupFolder } from './backup-files.ts';
import { takeBackup } from './take-backup.ts';
import { Checkpointer } from './checkpointer.ts';
import { makeFolder } from './make-folder.ts';
import { migrate, requireKnown } from './migrate.ts';
import { appliedMigrations, openReadOnly } from './sqlite-file.ts';
import { DirectAdapter } from './statements.ts';
import type { Database, StoreScope, Tables } from './tables.ts';

const MAX_CACHED_STATEMENTS = 300;
const BUSY_TIMEOUT_MS = 5000;

/** Opens a database in which a committed transaction survives a power cut. It is backed up before it is migrated. */
export async function openSqlite(
  file: string,
  migrations: readonly Migration[],
  { isCopy = false, pageBytes = 4096 } = {},
): Promise<Database> {
  createPrivateFile(file);
  const connection = new Sqlite(file, { timeout: BUSY_TIMEOUT_MS });
  try {
    connection.pragma(`page_size = ${pageBytes}`);
    connection.pragma('journal_mode = WAL');
    connection.pragma('synchronous = FULL');
    connection.pragma('fullfsync = ON');
    // This keeps a customer's erased details from lingering in free pages.
    connection.pragma('secure_delete = ON');
    const applied = appliedMigrations(connection);
    requireKnown(applied, migrations);
    // A deferred transaction that reads and then writes fails at once if another process
    // wrote in between. An immediate one waits its turn.
    const db = kyselyOn(connection, 'begin immediate', new Checkpointer(connection));
    // Kysely closes only a connection that it has used.
    await db.connection().execute(async () => undefined);
    if (applied.length === migrations.length) return db;
    if (applied.length > 0 && !isCopy)
      takeBackup(file, {
        folder: ownBackupFolder(dirname(file)),
        reason: 'upgrade',
        nowMs: Date.now(),
      });
    await migrate(db, migrations);
    return db;
  } catch (error) {
    connection.close();
    throw error;
  }
}

/** One store in a SQLite file. */
export interface StoreFile {
  file: string;
  storeId: string;
}

/** Reads a snapshot of a database, on a separate connection that blocks no writer. */
export async function readingFile<Result>(
  file: string,
  read: (db: Database) => Promise<Result>,
): Promise<Result> {
  const connection = openReadOnly(file);
  try {
    return await kyselyOn(connection, 'begin').transaction().execute(read);
  } finally {
    connection.close();
  }
}

export function readingStore<Result>(
  { file, storeId }: StoreFile,
  read: (scope: StoreScope) => Promise<Result>,
): Promise<Result> {
  return readingFile(file, (db) => read({ db, storeId }));
}

/** Works in an empty database that SQLite spills to disk as it grows, and deletes afterwards. */
export async function usingScratch<Result>(
  migrations: readonly Migration[],
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  const connection = new Sqlite('');
  try {
    const db = kyselyOn(connection, 'begin');
    await migrate(db, migrations);
    return await db.transaction().execute(work);
  } finally {
    connection.close();
  }
}

/** The file holds PIN hashes and tokens, so only its owner may read it. */
function createPrivateFile(file: string): void {
  makeFolder(dirname(file));
  try {
    closeSync(openSync(file, 'wx', 0o600));
  } catch {
    // Either the file exists, or SQLite is about to report why it cannot be made. An existing file
    // is never opened here, because closing any descriptor of a file drops every lock that this
    // process holds on it.
  }
}

function kyselyOn(
  connection: Sqlite.Database,
  begin: string,
  checkpointer?: Checkpointer,
): Database {
  const statements = new Map<string, Sqlite.Statement>();
  const prepare = (text: string): Sqlite.Statement => {
    let statement = statements.get(text);
    if (!statement) {
      if (statements.size >= MAX_CACHED_STATEMENTS) statements.clear();
      statement = connection.prepare(text === 'begin' ? begin : text);
      statements.set(text, statement);
    }
    return statement;
  };
  const database: SqliteDatabase = {
    close: () => connection.close(),
    get inTransaction() {
      return connection.inTransaction;
    },
    // SQLite rolls back by itself on a full disk. A second rollback would fail, and its error would
    // hide the first one.
    prepare: (text) =>
      prepare(text === 'rollback' && !connection.inTransaction ? 'select 1' : text),
  };
  const dialect = new SqliteDialect({ database });
  dialect.createAdapter = () => new DirectAdapter(connection, prepare);
  if (checkpointer) dialect.createDriver = () => new CheckpointingDriver(database, checkpointer);
  return new Kysely<Tables>({ dialect });
}

class CheckpointingDriver extends SqliteDriver {
  readonly #checkpointer: Checkpointer;

  constructor(database: SqliteDatabase, checkpointer: Checkpointer) {
    super({ database });
    this.#checkpointer = checkpointer;
  }

  override async commitTransaction(connection: DatabaseConnection): Promise<void> {
    await super.commitTransaction(connection);
    this.#checkpointer.afterCommit();
  }

  override async destroy(): Promise<void> {
    await this.#checkpointer.stop();
    await super.destroy();
  }
}
