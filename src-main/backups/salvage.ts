import { closeSync, copyFileSync, existsSync, openSync, rmSync, writeSync } from 'node:fs';
import type Sqlite from 'better-sqlite3';
import { openReadOnly } from '../../src-store/database/sqlite-file.ts';
import type { ChainRow } from '../core/chain.ts';
import { type State, STATE_SCHEMAS, type StateKey } from '../core/till-state.ts';
import type { OutboxRow } from '../core/outbox.ts';

// Reads what it can of a till's database, however damaged.

const PAGE_SIZE = 200;
/** Past a damaged page, rows are tried one by one until this many in a row have failed. */
const MAX_MISSES = 5000;
/** The first bytes of every till's database: SQLite's name, 4096-byte pages, and WAL mode. */
const HEADER = Buffer.concat([
  Buffer.from('SQLite format 3\0'),
  Buffer.from('1000020200402020', 'hex'),
]);

export class Salvage {
  /** False once anything has failed to read. */
  isWhole = true;
  #connection: Sqlite.Database | undefined;
  #copy: string | undefined;

  constructor(file: string) {
    this.#connection =
      this.#attempt(() => openReadable(file)) ??
      this.#attempt(() => openReadable(this.#withMendedHeader(file)));
  }

  close(): void {
    this.#connection?.close();
    if (this.#copy)
      for (const end of ['', '-wal', '-shm']) rmSync(this.#copy + end, { force: true });
  }

  state<Key extends StateKey>(key: Key): State<Key> | undefined {
    return this.#attempt(() => {
      const text = this.#connection
        ?.prepare<[string], string>('select value from tillState where key = ?')
        .pluck()
        .get(key);
      return text === undefined
        ? undefined
        : (STATE_SCHEMAS[key].parse(JSON.parse(text)) as State<Key>);
    });
  }

  rowAt(sequence: number): OutboxRow | undefined {
    return this.#read(sequence, 1)?.find((row) => row.sequence === sequence);
  }

  /** A database that was set aside before its upgrade has no chain. */
  placeOf(outboxSequence: number): ChainRow | undefined {
    return this.#fromChain('select * from chain where outboxSequence = ?', outboxSequence);
  }

  headOf(tillId: string): ChainRow | undefined {
    return this.#fromChain(
      'select * from chain where tillId = ? order by sequence desc limit 1',
      tillId,
    );
  }

  #fromChain(text: string, value: string | number): ChainRow | undefined {
    return this.#attempt(() => {
      const hasChain = this.#connection
        ?.prepare("select 1 from sqlite_schema where name = 'chain'")
        .get();
      return hasChain ? this.#connection?.prepare<[unknown], ChainRow>(text).get(value) : undefined;
    });
  }

  *rowsAfter(sequence: number): Generator<OutboxRow[]> {
    for (let next = sequence + 1, misses = 0; this.#connection && misses < MAX_MISSES;) {
      const rows = (misses === 0 ? this.#read(next, PAGE_SIZE) : undefined) ?? this.#read(next, 1);
      if (rows?.length === 0) return;
      if (rows) yield rows;
      misses = rows ? 0 : misses + 1;
      next = Math.max(next, rows?.at(-1)?.sequence ?? 0) + 1;
    }
  }

  #read(sequence: number, limit: number): OutboxRow[] | undefined {
    const text = 'select * from outbox where sequence >= ? order by sequence limit ?';
    return this.#attempt(() =>
      this.#connection?.prepare<[number, number], OutboxRow>(text).all(sequence, limit),
    );
  }

  #withMendedHeader(file: string): string {
    this.#copy = `${file}.salvage`;
    for (const end of ['', '-wal'].filter((each) => existsSync(file + each)))
      copyFileSync(file + end, this.#copy + end);
    const descriptor = openSync(this.#copy, 'r+');
    writeSync(descriptor, HEADER, 0, HEADER.length, 0);
    closeSync(descriptor);
    return this.#copy;
  }

  #attempt<Result>(read: () => Result): Result | undefined {
    try {
      return read();
    } catch {
      this.isWhole = false;
      return undefined;
    }
  }
}

function openReadable(file: string): Sqlite.Database {
  const connection = openReadOnly(file);
  try {
    // This pragma makes SQLite read a file that is shorter than its header says. It is safe here,
    // because the connection is read-only.
    connection.unsafeMode(true).pragma('writable_schema = ON');
    connection.prepare('select * from outbox');
    return connection;
  } catch (error) {
    connection.close();
    throw error;
  }
}
