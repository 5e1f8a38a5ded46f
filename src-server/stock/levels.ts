import { z } from 'zod';
import { costingOf } from '../../src-shared/stock/costing.ts';
import { isLow, levelOf, type Stocked } from '../../src-shared/stock/stock.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { findEntity, listRecords } from '../../src-store/ledger/records.ts';
import { costedLevels } from '../../src-store/stock/costs.ts';
import { stockLevels } from '../../src-store/stock/stock.ts';
import { readStamped, type Stamped } from '../api/stamped.ts';
import type { StockFall } from '../catalog/embedded-changes.ts';

export const stockLevelSchema = z.object({
  id: z.string().describe('The three ids together. A deletion has only the product’s.'),
  productId: z.string(),
  variantId: z.string(),
  branchId: z.string(),
  quantity: z.number(),
  averageCostMinor: z.int().nullable(),
  valueMinor: z.int(),
  updatedAt: z.string(),
});
export type StockLevelResource = z.output<typeof stockLevelSchema>;

/** For each item, a row for each of its variants at each branch, even if nothing has moved there. */
export async function presentLevels(
  scope: StoreScope,
  items: ReadonlyArray<Stamped<'items'>>,
): Promise<StockLevelResource[][]> {
  const branches = await listRecords(scope, 'branches');
  const levels = Map.groupBy(
    await costedLevels(scope, items, { branchId: null }),
    ({ item }) => item.id,
  );
  return items.map(({ id: productId, variants, updatedAt }) =>
    variants.flatMap(({ id: variantId, costMinor }) =>
      branches.map(({ id: branchId }) => {
        const level = levels
          .get(productId)
          ?.find((each) => each.variant.id === variantId && each.branchId === branchId);
        const { thousandths, averageMinor, valueMinor } = level ?? costingOf([], costMinor);
        const id = `${productId}_${variantId}_${branchId}`;
        return {
          id,
          productId,
          variantId,
          branchId,
          quantity: thousandths / 1000,
          averageCostMinor: averageMinor,
          valueMinor,
          updatedAt,
        };
      }),
    ),
  );
}

export async function presentLevel(
  scope: StoreScope,
  { itemId, variantId, branchId }: Stocked & { branchId: string },
): Promise<StockLevelResource | undefined> {
  const levels = await presentLevels(scope, await readStamped(scope, 'items', [itemId]));
  return levels
    .flat()
    .find((level) => level.variantId === variantId && level.branchId === branchId);
}

/** The levels that these falls have taken from above their item's low mark to it, or below it. */
export async function levelsGoneLow(
  scope: StoreScope,
  falls: readonly StockFall[],
): Promise<Array<StockLevelResource & { lowStock: number }>> {
  const low = [];
  for (const fall of falls) {
    const item = await findEntity(scope, 'items', fall.itemId);
    const thousandths = levelOf(await stockLevels(scope, fall.branchId, [fall.itemId]), fall);
    const hasGoneLow =
      item && isLow(item, thousandths) && !isLow(item, thousandths + fall.thousandths);
    const level = hasGoneLow && (await presentLevel(scope, fall));
    if (level) low.push({ ...level, lowStock: Number(item.lowStock) });
  }
  return low;
}
