import { z } from 'zod';
import type { Item, Variant } from '../catalog/catalog.ts';
import { withoutUndefined } from '../contracts/given-fields.ts';
import { amountSchema, idSchema, shortTextSchema, timeSchema } from '../contracts/values.ts';
import { shareMinor } from '../money/minor.ts';
import { fromThousandths, toThousandths } from '../money/quantity.ts';
import type { Line } from '../orders/line.ts';
import type { Order } from '../orders/order.ts';
import type { Act } from '../staff/act.ts';

export const STOCK_ENTRY_KINDS = ['delivery', 'waste', 'count'] as const;

/** These are made only by a return to a supplier, and by a transfer between branches. */
const DOCUMENTED_KINDS = ['supplierReturn', 'transferOut', 'transferIn'] as const;

export const stockChangeSchema = z.strictObject({
  kind: z.enum([...STOCK_ENTRY_KINDS, ...DOCUMENTED_KINDS]),
  branchId: idSchema,
  itemId: idSchema,
  variantId: idSchema,
  /**
   * For a count, this is what was counted less what was expected. Release 1 adds it up like any
   * other change, so the server corrects it when an earlier movement arrives late.
   */
  changeThousandths: z.int(),
  note: shortTextSchema,
  /** What the whole quantity cost. A cost for one would lose cents when a case is split. */
  costMinor: amountSchema.optional(),
  /** The item's own cost at the time. Before its first delivery with a cost, its stock is valued at this. */
  listedCostMinor: amountSchema.optional(),
  /** When a wrong cost was last corrected. */
  recostedAt: timeSchema.optional(),
  supplierId: idSchema.optional(),
  /** The purchase order or the transfer that it belongs to. */
  documentId: idSchema.optional(),
});
export type StockChange = z.output<typeof stockChangeSchema>;

/** The latest correction of a cost stands, whatever order the corrections arrive in. */
export function recosted<Entry extends StockChange>(
  entry: Entry,
  to: Pick<StockChange, 'costMinor' | 'recostedAt'>,
): Entry {
  const { costMinor, recostedAt = '' } = to;
  return recostedAt > (entry.recostedAt ?? '') ? { ...entry, costMinor, recostedAt } : entry;
}

export interface Stocked {
  itemId: string;
  variantId: string;
}

export function variantKey({
  itemId,
  variantId,
}: {
  itemId: string | null;
  variantId: string | null;
}): string {
  return `${itemId} ${variantId}`;
}

/** A movement that someone entered. Sales and returns are read from the orders instead. */
export type StockEntry = z.output<typeof stockChangeSchema> & Act & { id: string };

export interface StockMovement {
  kind: StockEntry['kind'] | 'sale' | 'return';
  branchId: string;
  itemId: string;
  variantId: string;
  /** For a count, this is whatever brings the level at that moment to what was counted. */
  changeThousandths: number;
  /** What was counted. It is null for other movements, and for the counts that release 1 made. */
  countedThousandths: number | null;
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

/** How much stock a quantity of this line uses, in thousandths. A return uses a negative amount. */
export function stockTaken(line: Line, quantity: string): number {
  const perUnit = toThousandths(line.stockPerUnit ?? '0');
  return shareMinor(toThousandths(quantity), line.returned ? -perUnit : perUnit, 1000);
}

/**
 * The stock in one more return of a line. It is the stock in all the returns so far, less that in
 * the earlier ones, so that returning a pack in parts adds up to the pack.
 */
export function stockReturned(line: Line, earlierThousandths: number, quantity: string): number {
  const soFar = fromThousandths(earlierThousandths + toThousandths(quantity));
  return stockTaken(line, soFar) - stockTaken(line, fromThousandths(earlierThousandths));
}

// What was counted is part of a count's id, and not a field of its own. Release 1 refuses a field
// that it does not know, but its servers and tills keep any id and pass it on.
const COUNT_ID = /_counted_(-?\d{1,15})$/;

export function countIdOf(newId: string, countedThousandths: number): string {
  return `${newId}_counted_${countedThousandths}`;
}

function countedIn({ id, kind }: StockEntry): number | null {
  const digits = kind === 'count' ? COUNT_ID.exec(id)?.[1] : undefined;
  return digits === undefined ? null : Number(digits);
}

export function movementOfEntry(entry: StockEntry): StockMovement {
  const { kind, branchId, itemId, variantId, changeThousandths, at } = entry;
  const note = [entry.staffName, entry.note].filter(Boolean).join(' · ');
  const countedThousandths = countedIn(entry);
  return { kind, branchId, itemId, variantId, changeThousandths, countedThousandths, at, note };
}

/**
 * The movements are worked out from the order as it is now, so syncing it again moves nothing
 * twice. Each is dated when it happened, since a count may lie between any two of them.
 */
export function movementsOfOrder(order: Order): StockMovement[] {
  const { branchId, number: note } = order;
  return order.lines.flatMap((line) => {
    const { itemId, variantId } = line;
    if (itemId === null || variantId === null || line.stockPerUnit === null) return [];

    const common = { branchId, itemId, variantId, countedThousandths: null, note };
    const soldAt = order.addedAt[line.id] ?? order.placed.at;
    const voids = order.voids.filter(({ lineId }) => lineId === line.id);
    // A void has lowered the line's quantity, so it is added back to find what was rung up.
    const soldThousandths = [line, ...voids].reduce(
      (total, { quantity }) => total + stockTaken(line, quantity),
      0,
    );
    const voided = voids.map(({ quantity, at }) => ({
      thousandths: stockTaken(line, quantity),
      at,
    }));
    const kind = line.returned ? 'return' : 'sale';
    return [
      { kind, ...common, changeThousandths: -soldThousandths, at: soldAt },
      ...[...voided, ...returnsOf(order, line)].map(({ thousandths, at }): StockMovement => ({
        kind: 'return',
        ...common,
        changeThousandths: thousandths,
        // Nothing comes back before it is sold, whatever another till's clock says.
        at: at > soldAt ? at : soldAt,
      })),
    ];
  });
}

function returnsOf(order: Order, line: Line): Array<{ thousandths: number; at: string }> {
  const cancellation = order.timeline.find(
    ({ status, isRecalled }) => status === 'CANCELLED' && !isRecalled,
  );
  if (order.isRestocked && cancellation)
    return [{ thousandths: stockTaken(line, line.quantity), at: cancellation.at }];

  let earlierThousandths = 0;
  return order.refunds.flatMap(({ restock, lines, payouts: [payout] }) => {
    if (!payout) return [];
    const portions = lines.filter(({ lineId }) => lineId === line.id);
    return portions.flatMap(({ quantity }) => {
      const thousandths = stockReturned(line, earlierThousandths, quantity);
      earlierThousandths += toThousandths(quantity);
      return restock ? { thousandths, at: payout.at } : [];
    });
  });
}

/** The fields with which an entry states its cost, or none if it has no cost. */
export function costFieldsOf(
  variant: Pick<Variant, 'costMinor'> | undefined,
  costMinor: number | null,
): Pick<StockChange, 'costMinor' | 'listedCostMinor'> {
  if (costMinor === null) return {};
  return withoutUndefined({ costMinor, listedCostMinor: variant?.costMinor ?? undefined });
}
