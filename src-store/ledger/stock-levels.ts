import { insertRows, runSql, runSqlFor } from '../database/statements.ts';
import type { StoreScope, Tables } from '../database/tables.ts';

// A level is always the sum of its movements. A count is a movement too, and its change is kept at
// whatever brings the sum up to that moment to what was counted. So a movement that is dated before
// a count alters that count's change and leaves the level alone, in whatever order they arrive.

export type MovementRow = Tables['stockMovements'];

const SAME_LEVEL = ['storeId', 'itemId', 'variantId', 'branchId']
  .map((column) => `"other"."${column}" = "count"."${column}"`)
  .join(' and ');

export function levelKeyOf({ itemId, variantId, branchId }: MovementRow): string {
  return `${itemId} ${variantId} ${branchId}`;
}

/** Ids put the movements of one millisecond in order, so that every device agrees. */
export function byTime(left: MovementRow, right: MovementRow): number {
  if (left.at !== right.at) return left.at < right.at ? -1 : 1;
  if (left.sourceId === right.sourceId) return 0;
  return left.sourceId < right.sourceId ? -1 : 1;
}

/** It reads an index of counts alone, where a sale that has just been made finds nothing. */
async function countsSince(
  { db, storeId }: StoreScope,
  changes: readonly MovementRow[],
): Promise<Map<string, MovementRow[]>> {
  const [earliest] = changes.map(({ at }) => at).toSorted();
  const counts = await runSqlFor<MovementRow>(
    db,
    `select * from "stockMovements"
     where "storeId" = ? and "countedThousandths" is not null and "at" >= ? and "itemId" in (?)`,
    [storeId, earliest],
    [...new Set(changes.map(({ itemId }) => itemId))],
  );
  return Map.groupBy(counts.toSorted(byTime), levelKeyOf);
}

function addTo(totals: Map<string, MovementRow>, key: string, change: MovementRow): void {
  const changeThousandths = (totals.get(key)?.changeThousandths ?? 0) + change.changeThousandths;
  totals.set(key, { ...change, changeThousandths });
}

function nonZero(totals: Map<string, MovementRow>): MovementRow[] {
  return [...totals.values()].filter(({ changeThousandths }) => changeThousandths !== 0);
}

async function moveCount(
  { db, storeId }: StoreScope,
  { sourceId, changeThousandths }: MovementRow,
): Promise<void> {
  await runSql(
    db,
    `update "stockMovements" set "changeThousandths" = "changeThousandths" + ?
     where "storeId" = ? and "sourceId" = ? and "kind" = 'count'`,
    [changeThousandths, storeId, sourceId],
  );
}

/**
 * Follows up changes that have been made to the movements. Each is taken out of the first count
 * after it, or moves the level if there is no such count.
 */
export async function spreadChanges(
  scope: StoreScope,
  changes: readonly MovementRow[],
): Promise<void> {
  const counts = await countsSince(scope, changes);
  const byCount = new Map<string, MovementRow>();
  const byLevel = new Map<string, MovementRow>();
  for (const change of changes) {
    const key = levelKeyOf(change);
    const next = counts.get(key)?.find((count) => byTime(change, count) < 0);
    if (next)
      addTo(byCount, next.sourceId, { ...next, changeThousandths: -change.changeThousandths });
    else addTo(byLevel, key, change);
  }

  for (const count of nonZero(byCount)) await moveCount(scope, count);
  const levels = [...byLevel.values()].map(
    ({ storeId, itemId, variantId, branchId, changeThousandths: thousandths }) => ({
      storeId,
      itemId,
      variantId,
      branchId,
      thousandths,
    }),
  );
  await insertRows(
    scope.db,
    'stockLevels',
    levels,
    `on conflict ("storeId", "itemId", "variantId", "branchId")
    do update set "thousandths" = "stockLevels"."thousandths" + excluded."thousandths"`,
  );
}

/**
 * Gives counts that have just been stored their true change. The level at a count's moment is the
 * present level less what has moved since, so only the later movements are read.
 */
export async function settleCounts(scope: StoreScope, countIds: readonly string[]): Promise<void> {
  const counts = await runSqlFor<MovementRow & { levelThenThousandths: number }>(
    scope.db,
    `select "count".*,
       (select coalesce(sum("thousandths"), 0) from "stockLevels" as "other" where ${SAME_LEVEL})
       - (select coalesce(sum("changeThousandths"), 0) from "stockMovements" as "other"
          where ${SAME_LEVEL} and "other"."at" >= "count"."at"
            and ("other"."at" > "count"."at" or "other"."sourceId" > "count"."sourceId")
         ) as "levelThenThousandths"
     from "stockMovements" as "count"
     where "storeId" = ? and "kind" = 'count' and "sourceId" in (?)`,
    [scope.storeId],
    countIds,
  );
  const corrections = counts
    .map(({ levelThenThousandths, ...count }) => ({
      ...count,
      changeThousandths: (count.countedThousandths ?? 0) - levelThenThousandths,
    }))
    .filter(({ changeThousandths }) => changeThousandths !== 0);
  for (const correction of corrections) await moveCount(scope, correction);
  await spreadChanges(scope, corrections);
}
