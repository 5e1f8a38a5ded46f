import { z } from 'zod';
import { caseSizeSchema, type Item } from '../catalog/catalog.ts';
import type { Stored } from '../contracts/entity.ts';
import {
  amountSchema,
  idSchema,
  nameSchema,
  noteSchema,
  shortTextSchema,
  timeSchema,
  unitsSchema,
} from '../contracts/values.ts';
import { shareMinor, sumMinor } from '../money/minor.ts';
import { toThousandths } from '../money/quantity.ts';
import { contactShape } from '../settings/contacts.ts';
import { type StockEntry, variantKey } from './stock.ts';

export const MAX_DOCUMENT_LINES = 500;

export const supplierSchema = z.strictObject({
  name: nameSchema,
  address: shortTextSchema.default(''),
  /** The shop's account number with them. */
  account: shortTextSchema.default(''),
  ...contactShape,
});
export type Supplier = Stored<typeof supplierSchema>;

/** So much of one variant, with what all of it costs. */
export const stockLineSchema = z.strictObject({
  itemId: idSchema,
  variantId: idSchema,
  quantity: unitsSchema,
  costMinor: amountSchema.nullable().default(null),
});
export type StockLine = z.output<typeof stockLineSchema>;
export const stockLinesSchema = z.array(stockLineSchema).max(MAX_DOCUMENT_LINES);

/** A document keeps each line's name and terms as they were, since the item may change or go. */
const documentLineSchema = stockLineSchema.extend({
  id: idSchema,
  name: noteSchema,
  code: shortTextSchema.default(''),
  caseSize: caseSizeSchema.default(1),
});
export type DocumentLine = z.output<typeof documentLineSchema>;
const documentLinesSchema = z.array(documentLineSchema).max(MAX_DOCUMENT_LINES);

export const purchaseOrderSchema = z.strictObject({
  /** Its number, as in PO-A-0007. */
  name: nameSchema,
  supplierId: idSchema,
  branchId: idSchema,
  orderedAt: timeSchema,
  lines: documentLinesSchema,
  note: noteSchema.default(''),
  /** Nothing more is expected, although not all of it has come. */
  isClosed: z.boolean().default(false),
});
export type PurchaseOrder = Stored<typeof purchaseOrderSchema>;

export const stockTransferSchema = z.strictObject({
  /** Its number, as in TR-A-0007. */
  name: nameSchema,
  fromBranchId: idSchema,
  toBranchId: idSchema,
  sentAt: timeSchema,
  lines: documentLinesSchema,
  note: noteSchema.default(''),
});
export type StockTransfer = Stored<typeof stockTransferSchema>;

export const PURCHASE_STATES = ['open', 'received', 'closed'] as const;

export interface PurchaseProgress {
  order: PurchaseOrder;
  state: (typeof PURCHASE_STATES)[number];
  /** For each of the order's lines, in thousandths. What went back to the supplier is due again. */
  lines: Array<{ received: number; due: number }>;
}

/** Each line is judged by itself, so too much of one item never makes up for too little of another. */
export function purchaseProgress(
  order: PurchaseOrder,
  entries: readonly StockEntry[],
): PurchaseProgress {
  const byVariant = Map.groupBy(entries, variantKey);
  const lines = order.lines.map((line) => {
    const received = sumMinor(
      byVariant.get(variantKey(line)) ?? [],
      (entry) => entry.changeThousandths,
    );
    return { received, due: Math.max(0, toThousandths(line.quantity) - received) };
  });
  if (lines.every(({ due }) => due === 0)) return { order, lines, state: 'received' };
  return { order, lines, state: order.isClosed ? 'closed' : 'open' };
}

/** The ids of a transfer's entries follow from its own, so that two tills cannot both receive it. */
export function transferEntryId(
  transferId: string,
  position: number,
  part: 'out' | 'in' | 'lost' | 'back',
): string {
  return `${transferId}_${part}_${position}`;
}

export interface TransferProgress {
  transfer: StockTransfer;
  /** Null while it is in transit. */
  receivedAt: string | null;
  /** For each of the transfer's lines, in thousandths. Once it is received, they add up to what was sent. */
  lines: Array<{ accepted: number; refused: number; lost: number }>;
}

export function transferProgress(
  transfer: StockTransfer,
  entries: readonly StockEntry[],
): TransferProgress {
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const lines = transfer.lines.map((_, position) => {
    const changeOf = (part: 'in' | 'lost' | 'back'): number =>
      Math.abs(byId.get(transferEntryId(transfer.id, position, part))?.changeThousandths ?? 0);
    return {
      accepted: changeOf('in') - changeOf('lost'),
      refused: changeOf('back'),
      lost: changeOf('lost'),
    };
  });
  return {
    transfer,
    lines,
    receivedAt: byId.get(transferEntryId(transfer.id, 0, 'in'))?.at ?? null,
  };
}

/** What a variant costs by its supplier's terms, or else by its own cost. Null if it has neither. */
export function usualCostMinor(item: Item, variantId: string, thousandths: number): number | null {
  const { caseSize = 1, caseCostMinor = null } = item.supply?.[variantId] ?? {};
  if (caseCostMinor !== null) return shareMinor(caseCostMinor, thousandths, caseSize * 1000);
  const costMinor = item.variants.find(({ id }) => id === variantId)?.costMinor ?? null;
  return costMinor === null ? null : shareMinor(costMinor, thousandths, 1000);
}

/** A suggested order covers this many days, at the pace of the sales in twice as many. */
export const COVERED_DAYS = 14;

/** How much to order, in thousandths and in whole cases. All of the figures are in thousandths. */
export function suggestedOrder(
  stock: { held: number; onOrder: number; sold: number; reorderPoint: number },
  caseSize: number,
): number {
  const lacking =
    stock.reorderPoint +
    Math.ceil(Math.max(0, stock.sold) / 2) -
    Math.max(0, stock.held) -
    stock.onOrder;
  // At exactly its reorder point, an item is due for one case.
  const isDue = lacking > 0 || (lacking === 0 && stock.reorderPoint > 0);
  return isDue ? Math.max(1, Math.ceil(lacking / (caseSize * 1000))) * caseSize * 1000 : 0;
}
