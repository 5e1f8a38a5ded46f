import type { TillSummary } from '../../src-shared/sync/protocol.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';

export function listTills({ db, storeId }: StoreScope): Promise<TillSummary[]> {
  return db
    .selectFrom('tills')
    .select(['id', 'name', 'prefix', 'pairedAt', 'lastPushAt', 'revokedAt'])
    .where('storeId', '=', storeId)
    .orderBy('pairedAt')
    .execute();
}

/** Stops a till's token from working. False if the store has no such till. */
export async function revokeTill(
  { db, storeId }: StoreScope,
  tillId: string,
  now: string,
): Promise<boolean> {
  const result = await db
    .updateTable('tills')
    .set((till) => ({ revokedAt: till.fn.coalesce('revokedAt', till.val(now)) }))
    .where('storeId', '=', storeId)
    .where('id', '=', tillId)
    .executeTakeFirstOrThrow();
  return result.numUpdatedRows > 0n;
}
