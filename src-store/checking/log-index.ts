import type { Effect } from '../../src-shared/operations/effect.ts';
import type { EntityKind, EntityRef } from '../../src-shared/operations/entities.ts';
import {
  effectsOf,
  type Operation,
  operationSchema,
} from '../../src-shared/operations/operation.ts';
import { runSql, runSqlFor } from '../database/statements.ts';
import type { Bit, Database } from '../database/tables.ts';

export interface Logged {
  operation: Operation;
  /** The rowid of its row in the log. */
  place: number;
  /** Whether the rows are known to hold its effects. */
  isSettled: boolean;
}

interface Touch {
  id: string;
  place: number;
  isSettled: Bit;
}

/** Null if the text is not an operation that could have been applied. */
export function readBody(body: string): { operation: Operation; effects: Effect[] } | null {
  try {
    const operation = operationSchema.parse(JSON.parse(body));
    return { operation, effects: effectsOf(operation) };
  } catch {
    return null;
  }
}

/**
 * Finds the operations that changed an entity. It is kept in a scratch database, so that a store
 * can be rebuilt a few entities at a time, however long its history is.
 */
export class LogIndex {
  readonly scratch: Database;
  readonly #db: Database;
  readonly #table: 'outbox' | 'operations';

  private constructor(scratch: Database, db: Database, table: 'outbox' | 'operations') {
    this.scratch = scratch;
    this.#db = db;
    this.#table = table;
  }

  static async of(
    scratch: Database,
    db: Database,
    table: 'outbox' | 'operations',
  ): Promise<LogIndex> {
    const text = `create table "touches" ("kind", "id", "stamp", "place", "isSettled",
      primary key ("kind", "id", "stamp", "place")) without rowid`;
    await runSql(scratch, text, []);
    return new LogIndex(scratch, db, table);
  }

  /** A server's operations are in the order of their stamps, and a till's in that of their places. */
  async add(
    effects: readonly EntityRef[],
    { place, stamp = '', isSettled }: { place: number; stamp?: string; isSettled: boolean },
  ): Promise<void> {
    const text = 'insert into "touches" values (?, ?, ?, ?, ?)';
    for (const { kind, id } of effects)
      await runSql(this.scratch, text, [kind, id, stamp, place, Number(isSettled)]);
  }

  async idsAfter(kind: EntityKind, after: string, limit: number): Promise<string[]> {
    const text =
      'select distinct "id" from "touches" where "kind" = ? and "id" > ? order by "id" limit ?';
    return (await runSql<Touch>(this.scratch, text, [kind, after, limit])).map(({ id }) => id);
  }

  /** In the order that they were applied. */
  async operationsOn(kind: EntityKind, id: string): Promise<Logged[]> {
    const text = 'select * from "touches" where "kind" = ? and "id" = ? order by "stamp", "place"';
    const logged: Logged[] = [];
    for (const { place, isSettled } of await runSql<Touch>(this.scratch, text, [kind, id]))
      logged.push({ operation: await this.operationAt(place), place, isSettled: isSettled === 1 });
    return logged;
  }

  /** The places of the operations that changed any of these kinds, oldest first. */
  async placesFor(kinds: readonly EntityKind[]): Promise<number[]> {
    const text =
      'select distinct "stamp", "place" from "touches" where "kind" in (?) order by 1, 2';
    return (await runSqlFor<Touch>(this.scratch, text, [], kinds)).map(({ place }) => place);
  }

  async operationAt(place: number): Promise<Operation> {
    const text = `select "body" from "${this.#table}" where rowid = ?`;
    const [row] = await runSql<{ body: string }>(this.#db, text, [place]);
    return operationSchema.parse(JSON.parse(row?.body ?? 'null'));
  }
}
