import type { Stocked, StockLevel } from '../../src-shared/stock/stock.ts';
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

export async function idsOfCountsAfter(
  { db, storeId }: StoreScope,
  { branchId, itemId, variantId }: Stocked & { branchId: string },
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
