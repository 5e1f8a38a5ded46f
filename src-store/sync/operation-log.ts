import type { Checkpoint } from '../../src-shared/sync/protocol.ts';
import { insertRows, KEEP_PRESENT, runSql, runSqlFor } from '../database/statements.ts';
import type { StoreScope, Tables } from '../database/tables.ts';

export type LoggedOperation = Tables['operations'];
export type ParkedCopy = Tables['parkedOperations'];
export type FirstAnswer = Pick<LoggedOperation, 'hash' | 'stamp'>;

export async function firstAnswers(
  { db, storeId }: StoreScope,
  ids: readonly string[],
): Promise<Map<string, FirstAnswer>> {
  const text = 'select "id", "hash", "stamp" from "operations" where "storeId" = ? and "id" in (?)';
  const rows = await runSqlFor<LoggedOperation>(db, text, [storeId], ids);
  return new Map(rows.map((row) => [row.id, row]));
}

export async function loggedBody({ db, storeId }: StoreScope, id: string): Promise<string> {
  const text = 'select "body" from "operations" where "storeId" = ? and "id" = ?';
  return ((await runSql<LoggedOperation>(db, text, [storeId, id]))[0] as LoggedOperation).body;
}

/** A stamp is unique in its store, and entries of one moment then sort in the order they were made. */
export function accessEntryId(stamp: string): string {
  return `access-${stamp.replace(/\D/g, '')}`;
}

/** Returns false if the store has lost changes that it once held, as after a restore. */
export async function holdsCheckpoint(scope: StoreScope, checkpoint: Checkpoint): Promise<boolean> {
  const { operationId, stamp } = checkpoint;
  const answer = (await firstAnswers(scope, [operationId])).get(operationId);
  if (!answer || answer.stamp === stamp) return answer !== undefined;

  // The stamp may be that of a later change of access, which has an audit entry.
  const text =
    'select "id" from "auditEntries" where "storeId" = ? and "id" = ? and "updatedAt" = ?';
  return (await runSql(scope.db, text, [scope.storeId, accessEntryId(stamp), stamp])).length > 0;
}

export async function logOperations(
  { db, storeId }: StoreScope,
  operations: readonly LoggedOperation[],
): Promise<void> {
  await insertRows(db, 'operations', operations);
  const hashes = operations.map((operation) => operation.hash);
  await runSqlFor(
    db,
    'delete from "parkedOperations" where "storeId" = ? and "hash" in (?)',
    [storeId],
    hashes,
  );
}

/** The till keeps a parked operation and sends it again. This copy is in case the till is lost. */
export async function keepParkedCopies(
  { db }: StoreScope,
  copies: readonly ParkedCopy[],
): Promise<void> {
  await insertRows(db, 'parkedOperations', copies, KEEP_PRESENT);
}
