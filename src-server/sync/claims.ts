import type { StoreScope } from '../../src-store/database/tables.ts';

/** Gives each key to the first till that asks for it, for good. Returns those that are this till's. */
export async function claim(
  { db, storeId }: StoreScope,
  tillId: string,
  keys: readonly string[],
): Promise<string[]> {
  // The keys are sorted, so that two tills' inserts cannot deadlock.
  const rows = [...new Set(keys)].toSorted().map((key) => ({ storeId, key, tillId }));
  await db
    .insertInto('claims')
    .values(rows)
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  const held = await db
    .selectFrom('claims')
    .select('key')
    .where('storeId', '=', storeId)
    .where('tillId', '=', tillId)
    .where('key', 'in', keys)
    .execute();
  return held.map((row) => row.key);
}
