import { z } from 'zod';
import { typedTextSchema } from '../contracts/typed-text.ts';
import { idSchema, unitsSchema } from '../contracts/values.ts';
import { STOCK_ENTRY_KINDS, type StockLevel, type StockMovement } from '../stock/stock.ts';
import { action, returning } from './define.ts';

export const stockCommands = {
  /** Returns the levels at this till's branch, unless another branch is named. */
  'stock.levels': returning<StockLevel[]>()(
    'sell',
    z.strictObject({ itemIds: z.array(idSchema).max(5000), branchId: idSchema.optional() }),
  ),
  'stock.movements': returning<StockMovement[]>()(
    'editStock',
    z.strictObject({ branchId: idSchema, itemId: idSchema, variantId: idSchema }),
  ),
  'stock.record': action(
    'editStock',
    z.strictObject({
      kind: z.enum(STOCK_ENTRY_KINDS),
      branchId: idSchema,
      itemId: idSchema,
      variantId: idSchema,
      /** What came in, what was thrown away, or what was counted. */
      quantity: unitsSchema,
      note: typedTextSchema.default(''),
    }),
  ),
};
