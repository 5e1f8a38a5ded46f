import { z } from 'zod';
import type { Item } from '../catalog/catalog.ts';
import { idSchema, shortTextSchema } from '../contracts/values.ts';
import { shareMinor } from '../money/minor.ts';
import { toThousandths } from '../money/quantity.ts';
import type { Line } from '../orders/line.ts';
import type { Order } from '../orders/order.ts';
import type { Act } from '../staff/act.ts';

export const STOCK_ENTRY_KINDS = ['delivery', 'waste', 'count'] as const;

export const stockChangeSchema = z.strictObject({
  kind: z.enum(STOCK_ENTRY_KINDS),
  branchId: idSchema,
  itemId: idSchema,
  variantId: idSchema,
  /**
   * For a count, this is what was counted less what the till expected. So it can be added up like
   * any other change.
   */
  changeThousandths: z.int(),
  note: shortTextSchema,
});

/** A movement that someone entered. Sales and returns are read from the orders instead. */
export type StockEntry = z.output<typeof stockChangeSchema> & Act & { id: string };

export interface StockMovement {
  kind: StockEntry['kind'] | 'sale' | 'return';
  branchId: string;
  itemId: string;
  variantId: string;
  changeThousandths: number;
  at: string;
  /** The order's number, or who entered it and why. */
  note: string;
}

export interface StockLevel {
  itemId: string;
  variantId: string;
  thousandths: number;
}

export function levelOf(
  levels: readonly StockLevel[],
  of: { itemId: string | null; variantId: string | null },
): number {
  const level = levels.find(
    ({ itemId, variantId }) => itemId === of.itemId && variantId === of.variantId,
  );
  return level?.thousandths ?? 0;
}

export function isLow(item: Item, thousandths: number): boolean {
  return item.tracksStock && thousandths <= toThousandths(item.lowStock);
}

/** How much stock a quantity of this line uses, in thousandths. */
export function stockTaken(line: Line, quantity: string): number {
  return shareMinor(toThousandths(quantity), toThousandths(line.stockPerUnit ?? '0'), 1000);
}

export function movementsOfEntry(entry: StockEntry): StockMovement[] {
  const { kind, branchId, itemId, variantId, changeThousandths, at } = entry;
  const note = [entry.staffName, entry.note].filter(Boolean).join(' · ');
  return [{ kind, branchId, itemId, variantId, changeThousandths, at, note }];
}

/**
 * The movements are worked out from the order as it is now, so syncing it again moves nothing
 * twice.
 */
export function movementsOfOrder(order: Order): StockMovement[] {
  const { branchId, number: note } = order;
  return order.lines.flatMap((line) => {
    const { itemId, variantId } = line;
    if (itemId === null || variantId === null || line.stockPerUnit === null) return [];

    const place = { branchId, itemId, variantId, note };
    const changeThousandths = -stockTaken(line, line.quantity);
    return [
      { kind: 'sale', ...place, changeThousandths, at: order.placed.at },
      ...returnsOf(order, line).map(({ quantity, at }): StockMovement => ({
        kind: 'return',
        ...place,
        changeThousandths: stockTaken(line, quantity),
        at,
      })),
    ];
  });
}

function returnsOf(order: Order, line: Line): Array<{ quantity: string; at: string }> {
  const cancellation = order.timeline.find((entry) => entry.status === 'CANCELLED');
  if (order.isRestocked && cancellation) return [{ quantity: line.quantity, at: cancellation.at }];

  return order.refunds.flatMap(({ restock, lines, payouts: [payout] }) => {
    if (!restock || !payout) return [];
    const portions = lines.filter(({ lineId }) => lineId === line.id);
    return portions.map(({ quantity }) => ({ quantity, at: payout.at }));
  });
}
