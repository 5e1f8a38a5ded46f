import type { Checkpoint } from '../../src-shared/sync/protocol.ts';
import { chunksOf } from '../database/chunks.ts';
import type { StoreScope, Tables } from '../database/tables.ts';

export type LoggedOperation = Tables['operations'];
export type ParkedCopy = Tables['parkedOperations'];
export type FirstAnswer = Pick<LoggedOperation, 'hash' | 'stamp'>;

export async function firstAnswers(
  { db, storeId }: StoreScope,
  ids: readonly string[],
): Promise<Map<string, FirstAnswer>> {
  const answers = new Map<string, FirstAnswer>();
  for (const chunk of chunksOf(ids)) {
    const rows = await db
      .selectFrom('operations')
      .select(['id', 'hash', 'stamp'])
      .where('storeId', '=', storeId)
      .where('id', 'in', chunk)
      .execute();
    for (const row of rows) answers.set(row.id, row);
  }
  return answers;
}

/** False when the store has lost operations that it once held: it was restored from a backup. */
export async function holdsCheckpoint(scope: StoreScope, checkpoint: Checkpoint): Promise<boolean> {
  const answers = await firstAnswers(scope, [checkpoint.operationId]);
  return answers.get(checkpoint.operationId)?.stamp === checkpoint.stamp;
}

export async function logOperations(
  { db, storeId }: StoreScope,
  operations: readonly LoggedOperation[],
): Promise<void> {
  for (const chunk of chunksOf(operations)) {
    await db.insertInto('operations').values(chunk).execute();
    const hashes = chunk.map((operation) => operation.hash);
    await db
      .deleteFrom('parkedOperations')
      .where('storeId', '=', storeId)
      .where('hash', 'in', hashes)
      .execute();
  }
}

/** The till keeps what was parked and sends it again. This copy outlives the till. */
export async function keepParkedCopies(
  { db }: StoreScope,
  copies: readonly ParkedCopy[],
): Promise<void> {
  for (const chunk of chunksOf(copies)) {
    await db
      .insertInto('parkedOperations')
      .values(chunk)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
}
