import type { StockLevel, StockMovement } from '../../src-shared/stock/stock.ts';
import { runSqlFor } from '../database/statements.ts';
import type { StoreScope } from '../database/tables.ts';

export function stockLevels(
  { db, storeId }: StoreScope,
  branchId: string,
  itemIds: readonly string[],
): Promise<StockLevel[]> {
  return runSqlFor<StockLevel>(
    db,
    `select "itemId", "variantId", "thousandths" from "stockLevels"
     where "storeId" = ? and "branchId" = ? and "itemId" in (?)`,
    [storeId, branchId],
    itemIds,
  );
}

type Stocked = Pick<StockMovement, 'branchId' | 'itemId' | 'variantId'>;

export function latestMovements(
  { db, storeId }: StoreScope,
  of: Stocked,
  limit: number,
): Promise<StockMovement[]> {
  return db
    .selectFrom('stockMovements')
    .select(['kind', 'branchId', 'itemId', 'variantId', 'at', 'note'])
    .select(['changeThousandths', 'countedThousandths'])
    .where((row) => row.and({ storeId, ...of }))
    .where((row) => row('changeThousandths', '!=', 0).or('countedThousandths', 'is not', null))
    .orderBy('at', 'desc')
    .orderBy('sourceId', 'desc')
    .limit(limit)
    .execute();
}

export async function idsOfCountsAfter(
  { db, storeId }: StoreScope,
  { branchId, itemId, variantId }: Stocked,
  at: string,
): Promise<string[]> {
  const counts = await db
    .selectFrom('stockMovements')
    .select('sourceId')
    .where((row) => row.and({ storeId, branchId, itemId, variantId }))
    .where('countedThousandths', 'is not', null)
    .where('at', '>', at)
    .execute();
  return counts.map(({ sourceId }) => sourceId);
}
