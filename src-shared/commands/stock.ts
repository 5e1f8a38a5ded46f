import { z } from 'zod';
import type { ScanMatch } from '../carts/item-pick.ts';
import type { Item } from '../catalog/catalog.ts';
import { typedTextSchema } from '../contracts/typed-text.ts';
import { amountSchema, idSchema, nameSchema, unitsSchema } from '../contracts/values.ts';
import type { ExportedFile } from '../reports/report.ts';
import type { CostedMovement, Costing } from '../stock/costing.ts';
import {
  MAX_DOCUMENT_LINES,
  type PurchaseProgress,
  type StockLine,
  stockLinesSchema,
  type TransferProgress,
} from '../stock/documents.ts';
import { STOCK_ENTRY_KINDS, type StockLevel } from '../stock/stock.ts';
import { action, NO_INPUT, returning } from './define.ts';

export type BranchStock = Omit<Costing, 'movements'> & { branchId: string };

export const stockCommands = {
  /** Returns the levels at this till's branch, unless another branch is named. */
  'stock.levels': returning<StockLevel[]>()(
    'sell',
    z.strictObject({ itemIds: z.array(idSchema).max(5000), branchId: idSchema.optional() }),
  ),
  'stock.movements': returning<CostedMovement[]>()(
    'editStock',
    z.strictObject({ branchId: idSchema, itemId: idSchema, variantId: idSchema }),
  ),
  /** One variant's level and cost at each branch. */
  'stock.everywhere': returning<BranchStock[]>()(
    'editStock',
    z.strictObject({ itemId: idSchema, variantId: idSchema }),
  ),
  'stock.recost': action(
    'editStock',
    z.strictObject({ entryId: idSchema, costMinor: amountSchema }),
  ),
  /** Finds the variants with a barcode, SKU or supplier's code, whether or not they are on sale. */
  'stock.find': returning<ScanMatch[]>()('editStock', z.strictObject({ code: nameSchema })),
  'stock.record': action(
    'editStock',
    z.strictObject({
      kind: z.enum(STOCK_ENTRY_KINDS),
      branchId: idSchema,
      itemId: idSchema,
      variantId: idSchema,
      /** What came in, what was thrown away, or what was counted. */
      quantity: unitsSchema,
      /** For a delivery. Without it, the delivery leaves the average cost as it is. */
      unitCostMinor: amountSchema.optional(),
      note: typedTextSchema.default(''),
    }),
  ),
};

const note = typedTextSchema.default('');

export const buyingCommands = {
  'purchases.list': returning<PurchaseProgress[]>()('editStock', NO_INPUT),
  'purchases.suggest': returning<Array<StockLine & { item: Item }>>()(
    'editStock',
    z.strictObject({ supplierId: idSchema, branchId: idSchema }),
  ),
  /** Returns the order's id. */
  'purchases.save': returning<string>()(
    'editStock',
    z.strictObject({
      id: idSchema.optional(),
      supplierId: idSchema,
      branchId: idSchema,
      lines: stockLinesSchema,
      note,
    }),
  ),
  'purchases.close': action('editStock', z.strictObject({ id: idSchema, isClosed: z.boolean() })),
  'purchases.export': returning<ExportedFile>()('editStock', z.strictObject({ id: idSchema })),
  'purchases.receive': action(
    'editStock',
    z.strictObject({
      /** The screen makes this id, so that sending the command twice receives the goods once. */
      deliveryId: z.uuid(),
      purchaseOrderId: idSchema.nullable().default(null),
      supplierId: idSchema.nullable().default(null),
      branchId: idSchema,
      isReturn: z.boolean().default(false),
      lines: stockLinesSchema,
      note,
    }),
  ),
  'transfers.list': returning<TransferProgress[]>()('editStock', NO_INPUT),
  /** Returns the transfer's id. */
  'transfers.send': returning<string>()(
    'editStock',
    z.strictObject({ fromBranchId: idSchema, toBranchId: idSchema, lines: stockLinesSchema, note }),
  ),
  'transfers.receive': action(
    'editStock',
    z.strictObject({
      id: idSchema,
      lines: z
        .array(
          z.strictObject({
            lineId: idSchema,
            accepted: unitsSchema,
            refused: unitsSchema.default('0'),
          }),
        )
        .max(MAX_DOCUMENT_LINES)
        .default([]),
    }),
  ),
};
