import type Sqlite from 'better-sqlite3';
import { CompiledQuery, SqliteAdapter } from 'kysely';
import { chunksOf } from './chunks.ts';
import type { Database, Tables } from './tables.ts';

// Building a query with Kysely takes longer than SQLite takes to run it. So the few statements
// behind every sale, sync and import are written as SQL text that works on both databases.

/** Lets a transaction reach its connection's prepared statements. */
export class DirectAdapter extends SqliteAdapter {
  readonly connection: Sqlite.Database;
  readonly prepared: (text: string) => Sqlite.Statement;

  constructor(connection: Sqlite.Database, prepared: (text: string) => Sqlite.Statement) {
    super();
    this.connection = connection;
    this.prepared = prepared;
  }
}

type Table = keyof Tables;

function directOf(db: Database): DirectAdapter | null {
  const { adapter } = db.getExecutor();
  return adapter instanceof DirectAdapter ? adapter : null;
}

/**
 * Stands for a text value in a sorted query that every sale runs. With a bare `?` there, SQLite
 * takes about five times as long, even though the statement is already prepared.
 */
export const TEXT_VALUE = 'cast(? as text)';

/** `text` must have one `?` for each value, and no other question mark. */
export async function runSql<Row = never>(
  db: Database,
  text: string,
  values: readonly unknown[],
): Promise<Row[]> {
  const direct = directOf(db);
  // While another caller's transaction is open, the statement must wait its turn in Kysely's queue.
  // Otherwise it would see that caller's unfinished work.
  if (direct && (db.isTransaction || !direct.connection.inTransaction)) {
    const statement = direct.prepared(text);
    if (statement.reader) return statement.all(values) as Row[];
    statement.run(values);
    return [];
  }
  let position = 0;
  const numbered = direct ? text : text.replaceAll('?', () => `$${(position += 1)}`);
  return (await db.executeQuery<Row>(CompiledQuery.raw(numbered, [...values]))).rows;
}

/** Works like `runSql`, for a statement whose last `(?)` stands for a list of any length. */
export async function runSqlFor<Row = never>(
  db: Database,
  text: string,
  values: readonly unknown[],
  list: readonly unknown[],
): Promise<Row[]> {
  if (list.length <= 1) return list.length === 0 ? [] : runSql(db, text, [...values, ...list]);
  if (directOf(db))
    return runSql(db, text.replace('(?)', '(select value from json_each(?))'), [
      ...values,
      JSON.stringify(list),
    ]);
  return runSql(db, text.replace('in (?)', '= any(?)'), [...values, list]);
}

const quotedList = (columns: readonly string[]): string =>
  columns.map((column) => `"${column}"`).join(', ');

export const KEEP_PRESENT = 'on conflict do nothing';

export function replacing(key: readonly string[], columns: readonly string[]): string {
  const others = columns
    .filter((column) => !key.includes(column))
    .map((column) => `"${column}" = excluded."${column}"`);
  return `on conflict (${quotedList(key)}) do update set ${others.join(', ')}`;
}

/** Every row must have the same columns as the first row. */
export async function insertRows<Name extends Table>(
  db: Database,
  table: Name,
  rows: ReadonlyArray<Partial<Tables[Name]>>,
  onConflict = '',
): Promise<void> {
  if (!rows[0]) return;
  const columns = Object.keys(rows[0]) as Array<keyof Tables[Name] & string>;
  const marks = `(${'?, '.repeat(columns.length - 1)}?)`;
  const textFor = (count: number): string =>
    `insert into "${table}" (${quotedList(columns)}) values ${`${marks}, `.repeat(count - 1)}${marks} ${onConflict}`;
  const valuesOf = (row: Partial<Tables[Name]>): unknown[] => columns.map((column) => row[column]);
  const statement = db.isTransaction ? directOf(db)?.prepared(textFor(1)) : undefined;
  if (statement) for (const row of rows) statement.run(valuesOf(row));
  else
    for (const chunk of chunksOf(rows))
      await runSql(db, textFor(chunk.length), chunk.flatMap(valuesOf));
}
