import { type Operation, operationSchema } from '../../src-shared/operations/operation.ts';
import { insertRows, runSql, runSqlFor } from '../../src-store/database/statements.ts';
import type { OutboxState, StoreScope, Tables } from '../../src-store/database/tables.ts';
import type { Write } from './till-database.ts';

export type OutboxRow = Tables['outbox'];

export async function enqueue({ db }: StoreScope, operations: readonly Operation[]): Promise<void> {
  const rows = operations.map((operation) => ({
    sequence: operation.sequence,
    state: 'pending' as const,
    body: JSON.stringify(operation),
  }));
  await insertRows(db, 'outbox', rows);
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

/** Puts rows back in the queue, and says whether there were any. */
export async function requeue(
  write: Write,
  state: 'parked' | 'acknowledged',
  parkCode?: string,
): Promise<boolean> {
  const result = await write.db
    .updateTable('outbox')
    .set({ state: 'pending' })
    .where('state', '=', state)
    .$if(parkCode !== undefined, (rows) => rows.where('parkCode', '=', parkCode as string))
    .executeTakeFirstOrThrow();
  const hasRequeued = result.numUpdatedRows > 0n;
  if (hasRequeued) write.changed('sync');
  return hasRequeued;
}
