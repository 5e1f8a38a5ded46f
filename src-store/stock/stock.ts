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

export function latestMovements(
  { db, storeId }: StoreScope,
  of: Pick<StockMovement, 'branchId' | 'itemId' | 'variantId'>,
  limit: number,
): Promise<StockMovement[]> {
  return db
    .selectFrom('stockMovements')
    .select(['kind', 'branchId', 'itemId', 'variantId', 'changeThousandths', 'at', 'note'])
    .where((row) => row.and({ storeId, ...of }))
    .where('changeThousandths', '!=', 0)
    .orderBy('at', 'desc')
    .limit(limit)
    .execute();
}
