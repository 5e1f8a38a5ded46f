import { type Operation, operationSchema } from '../../src-shared/operations/operation.ts';
import { FIRST_STAMP } from '../../src-shared/sync/protocol.ts';
import { insertRows, runSql, runSqlFor } from '../../src-store/database/statements.ts';
import type { OutboxState, StoreScope, Tables } from '../../src-store/database/tables.ts';
import { digestOfBody, extendChain } from './chain.ts';
import type { Write } from './till-database.ts';

export type OutboxRow = Tables['outbox'];

/** The last place that was ever used, even if someone has since deleted its row. */
export async function lastPlace({ db }: StoreScope): Promise<number> {
  const text = `select max(coalesce((select max("sequence") from "outbox"), 0),
    coalesce((select max("outboxSequence") from "chain"), 0)) as "place"`;
  return (await runSql<{ place: number }>(db, text, []))[0]?.place ?? 0;
}

export interface Queued {
  operation: Operation;
  /** The operation as JSON. */
  body: string;
}

/** Adds this till's own operations to the outbox and to its chain. */
export async function enqueue(scope: StoreScope, queued: readonly Queued[]): Promise<void> {
  if (!queued[0]) return;
  const firstPlace = (await lastPlace(scope)) + 1;
  const rows = queued.map(({ body }, index) => ({
    sequence: firstPlace + index,
    state: 'pending' as const,
    body,
  }));
  await insertRows(scope.db, 'outbox', rows);
  const unlinked = queued.map(({ operation, body }, index) => ({
    outboxSequence: firstPlace + index,
    sequence: operation.sequence,
    // The stored text has no undefined fields, which would change what an erasure leaves.
    digest: digestOfBody(body),
  }));
  await extendChain(scope, queued[0].operation.tillId, unlinked);
}

export function outboxRowsAt({ db }: StoreScope, places: readonly number[]): Promise<OutboxRow[]> {
  return runSqlFor(
    db,
    'select * from "outbox" where "sequence" in (?) order by "sequence"',
    [],
    places,
  );
}

/** Oldest first. */
export function outboxRows(
  { db }: StoreScope,
  states: readonly OutboxState[],
  limit = -1,
  afterSequence = -1,
): Promise<OutboxRow[]> {
  const marks = states.map(() => '?').join(', ');
  const text = `select * from "outbox" where "state" in (${marks}) and "sequence" > ? order by "sequence" limit ?`;
  return runSql(db, text, [...states, afterSequence, limit]);
}

export async function hasWaiting(scope: StoreScope): Promise<boolean> {
  return (await outboxRows(scope, ['pending'], 1)).length > 0;
}

export async function countOutbox({ db }: StoreScope, state: OutboxState): Promise<number> {
  const text = 'select count(*) as "count" from "outbox" where "state" = ?';
  return (await runSql<{ count: number }>(db, text, [state]))[0]?.count ?? 0;
}

export function readJson(row: OutboxRow): unknown {
  try {
    return JSON.parse(row.body);
  } catch {
    return undefined;
  }
}

export function readOperation(row: OutboxRow): Operation | null {
  return operationSchema.safeParse(readJson(row)).data ?? null;
}

/** Rows are kept for good, so that a server restored from a backup can be sent them again. */
export async function settle(
  write: Write,
  sequences: readonly number[],
  state: 'acknowledged' | 'discarded',
): Promise<void> {
  await runSqlFor(
    write.db,
    'update "outbox" set "state" = ?, "parkCode" = null, "parkDetail" = null where "sequence" in (?)',
    [state],
    sequences,
  );
  write.changed('sync');
}

/**
 * Keeps the stamp that the server first gave an edit. If the server is ever restored, the stamp
 * puts the edit back in its original order.
 */
export async function keepFirstStamp(
  write: Write,
  row: OutboxRow,
  firstStamp: string,
): Promise<void> {
  if (row.firstStamp !== null || !row.body.includes('"record.update"')) return;
  await write.db
    .updateTable('outbox')
    .set({ firstStamp })
    .where('sequence', '=', row.sequence)
    .execute();
}

export async function parkOperation(
  write: Write,
  sequence: number,
  reason: { code: string; detail: string },
): Promise<void> {
  await write.db
    .updateTable('outbox')
    .set({ state: 'parked', parkCode: reason.code, parkDetail: reason.detail })
    .where('sequence', '=', sequence)
    .execute();
  write.changed('sync');
}

/** Puts parked rows back in the queue: all of them, or those with one code. */
export async function retryParked(write: Write, parkCode?: string): Promise<void> {
  const result = await write.db
    .updateTable('outbox')
    .set({ state: 'pending' })
    .where('state', '=', 'parked')
    .$if(parkCode !== undefined, (rows) => rows.where('parkCode', '=', parkCode as string))
    .executeTakeFirstOrThrow();
  if (result.numUpdatedRows > 0n) write.changed('sync');
}

/** Queues again all that a server has accepted, marked so that the next one does not judge it anew. */
export async function resendAcknowledged(write: Write): Promise<void> {
  const text = `update "outbox" set "state" = 'pending', "firstStamp" = coalesce("firstStamp", ?)
    where "state" = 'acknowledged'`;
  await runSql(write.db, text, [FIRST_STAMP]);
  write.changed('sync');
}
