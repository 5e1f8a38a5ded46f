import { t } from '../../../src-shared/messages/translate.ts';
import { toThousandths } from '../../../src-shared/money/quantity.ts';
import type { Intent } from '../../../src-shared/operations/operation.ts';
import { countIdOf } from '../../../src-shared/stock/stock.ts';
import { newId } from '../../ledger/new-id.ts';
import { branchNamed } from '../columns/outlets.ts';
import type { StoredCatalog } from './linked-records.ts';
import type { ParsedVariant } from './parsed-catalog.ts';

type StockPlanner = (itemId: string, variantId: string, parsed: ParsedVariant) => Intent[];

/** Turns a variant's figures into counts, each in its own branch, and a delivery to this one. */
export function stockPlanner(stored: StoredCatalog): StockPlanner {
  const note = t('import.stockNote');
  const levels = new Map<string, number>();
  for (const [branchId, ofBranch] of stored.levels)
    for (const { itemId, variantId, thousandths } of ofBranch)
      levels.set(`${branchId} ${itemId} ${variantId}`, thousandths);

  return (itemId, variantId, { stock, branchStock = {}, delivered }) => {
    const intents: Intent[] = [];
    const count = (branchId: string, quantity: string): void => {
      const counted = toThousandths(quantity);
      const changeThousandths = counted - (levels.get(`${branchId} ${itemId} ${variantId}`) ?? 0);
      // A figure that equals the level is no count, since it may only have come from an export.
      if (changeThousandths === 0) return;
      intents.push({
        type: 'stock.record',
        entityId: countIdOf(newId(), counted),
        payload: { kind: 'count', branchId, itemId, variantId, changeThousandths, note },
      });
    };
    if (stock !== undefined) count(stored.branchId, stock);
    for (const [outlet, quantity] of Object.entries(branchStock)) {
      const branch = branchNamed(stored.branches, outlet);
      if (branch) count(branch.id, quantity);
    }
    const changeThousandths = delivered === undefined ? 0 : toThousandths(delivered);
    if (changeThousandths > 0) {
      const { branchId } = stored;
      intents.push({
        type: 'stock.record',
        entityId: newId(),
        payload: { kind: 'delivery', branchId, itemId, variantId, changeThousandths, note },
      });
    }
    return intents;
  };
}
