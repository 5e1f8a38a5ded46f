import { create } from 'zustand';
import type { Item } from '../../src-shared/catalog/catalog.ts';
import { shareMinor } from '../../src-shared/money/minor.ts';
import { fromThousandths, toThousandths } from '../../src-shared/money/quantity.ts';
import { localLineTitle } from '../../src-shared/orders/line.ts';
import {
  type DocumentLine,
  type PurchaseOrder,
  type StockLine,
  usualCostMinor,
} from '../../src-shared/stock/documents.ts';
import type { Stocked } from '../../src-shared/stock/stock.ts';

/** A line as it is being entered. */
export interface DraftLine extends Stocked {
  name: string;
  /** In single units. It is empty until it is typed. */
  quantity: string;
  caseSize: number;
  caseCostMinor: number | null;
}

export interface StockDraft {
  purpose: 'order' | 'delivery' | 'return' | 'transfer';
  /** Makes sending a delivery twice harmless. */
  id: string;
  /** The purchase order that is being changed, received or sent back. */
  order: PurchaseOrder | null;
  supplierId: string | null;
  branchId: string;
  toBranchId: string | null;
  lines: DraftLine[];
  note: string;
}

/** Kept outside its screen, so that serving a customer or locking the till loses no line. */
export const useStockDraft = create<{ buying: StockDraft | null; transfers: StockDraft | null }>(
  () => ({ buying: null, transfers: null }),
);

export function draftOf(
  purpose: StockDraft['purpose'],
  branchId: string,
  given: Partial<StockDraft> = {},
): StockDraft {
  return {
    purpose,
    id: crypto.randomUUID(),
    order: null,
    supplierId: null,
    branchId,
    toBranchId: null,
    lines: [],
    note: '',
    ...given,
  };
}

export function draftLineOf(item: Item, variantId: string, quantity: string): DraftLine {
  const caseSize = item.supply?.[variantId]?.caseSize ?? 1;
  const variantName = item.variants.find(({ id }) => id === variantId)?.name ?? '';
  const caseCostMinor = usualCostMinor(item, variantId, caseSize * 1000);
  return {
    itemId: item.id,
    variantId,
    name: localLineTitle({ ...item, variantName }),
    quantity,
    caseSize,
    caseCostMinor,
  };
}

export function draftLineFrom(line: DocumentLine, thousandths: number): DraftLine {
  const { itemId, variantId, name, caseSize, costMinor } = line;
  const caseCostMinor =
    costMinor === null
      ? null
      : shareMinor(costMinor, caseSize * 1000, toThousandths(line.quantity));
  return {
    itemId,
    variantId,
    name,
    caseSize,
    caseCostMinor,
    quantity: fromThousandths(thousandths),
  };
}

export function stockLineOf({
  itemId,
  variantId,
  quantity,
  caseSize,
  caseCostMinor,
}: DraftLine): StockLine {
  const thousandths = toThousandths(quantity || '0');
  const costMinor =
    caseCostMinor === null ? null : shareMinor(caseCostMinor, thousandths, caseSize * 1000);
  return { itemId, variantId, quantity: fromThousandths(thousandths), costMinor };
}
