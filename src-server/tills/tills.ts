import type { PullReply, TillSummary } from '../../src-shared/sync/protocol.ts';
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

/** Often enough for reports, and seldom enough that an idle till costs next to no writes. */
const CAUGHT_UP_STEP_MS = 60_000;

/** Records that a till has nothing waiting, and returns the same of the others. */
export async function noteCaughtUp(
  { db, storeId }: StoreScope,
  tillId: string,
  nowMs: number,
): Promise<PullReply['otherTills']> {
  const tills = await db
    .selectFrom('tills')
    .select(['id', 'prefix', 'caughtUpAt'])
    .where('storeId', '=', storeId)
    .where('revokedAt', 'is', null)
    .orderBy('prefix')
    .execute();
  const notedMs = Date.parse(tills.find(({ id }) => id === tillId)?.caughtUpAt ?? '') || 0;
  if (Math.abs(nowMs - notedMs) >= CAUGHT_UP_STEP_MS) {
    const caughtUpAt = new Date(nowMs).toISOString();
    await db
      .updateTable('tills')
      .set({ caughtUpAt })
      .where('storeId', '=', storeId)
      .where('id', '=', tillId)
      .execute();
  }
  return tills
    .filter(({ id }) => id !== tillId)
    .map(({ prefix, caughtUpAt = null }) => ({ prefix, caughtUpAt }));
}
