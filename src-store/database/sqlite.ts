import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { Kysely, type SqliteDatabase, SqliteDialect, type SqliteStatement } from 'kysely';
import type { Migration } from '../../migrations/migration.ts';
import { migrate } from './migrate.ts';
import type { Database, Tables } from './tables.ts';

const MAX_CACHED_STATEMENTS = 300;
const BUSY_TIMEOUT_MS = 5000;

/** Opens a database in which a committed transaction survives a power cut. */
export async function openSqlite(
  file: string,
  migrations: readonly Migration[],
): Promise<Database> {
  createPrivateFile(file);
  const connection = new Sqlite(file, { timeout: BUSY_TIMEOUT_MS });
  try {
    connection.pragma('journal_mode = WAL');
    connection.pragma('synchronous = FULL');
    connection.pragma('fullfsync = ON');
    // So that a customer's erased details do not linger in free pages.
    connection.pragma('secure_delete = ON');
    const dialect = new SqliteDialect({ database: forKysely(connection) });
    const db = new Kysely<Tables>({ dialect });
    await migrate(db, migrations);
    return db;
  } catch (error) {
    connection.close();
    throw error;
  }
}

/** The file holds PIN hashes and tokens, so only its owner may read it. */
function createPrivateFile(file: string): void {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  try {
    closeSync(openSync(file, 'wx', 0o600));
  } catch {
    // It exists, or SQLite is about to say why it cannot. An existing file is never opened here:
    // closing any descriptor of a file drops every lock that this process holds on it.
  }
}

function forKysely(connection: Sqlite.Database): SqliteDatabase {
  const statements = new Map<string, SqliteStatement>();
  return {
    close: () => connection.close(),
    get inTransaction() {
      return connection.inTransaction;
    },
    prepare(sql) {
      let statement = statements.get(sql);
      if (!statement) {
        if (statements.size >= MAX_CACHED_STATEMENTS) statements.clear();
        // A deferred transaction that reads and then writes fails at once if another process
        // wrote in between. An immediate one waits its turn.
        statement = connection.prepare(sql === 'begin' ? 'begin immediate' : sql);
        statements.set(sql, statement);
      }
      return statement;
    },
  };
}
