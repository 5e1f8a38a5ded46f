import { z } from 'zod';
import { localName } from '../catalog/catalog.ts';
import { idSchema, shortTextSchema, signedAmountSchema } from '../contracts/values.ts';
import { shareMinor, sumMinor } from '../money/minor.ts';
import { sumThousandths } from '../money/quantity.ts';
import { type Bill, discountOf } from '../orders/bill.ts';
import type { Line, PricedLine } from '../orders/line.ts';
import { moneyMovesOf } from '../orders/money-moves.ts';
import { isClosed, type Order } from '../orders/order.ts';
import { wantedLines } from '../orders/preparation.ts';
import { type Act, actOf } from '../staff/act.ts';

// A customer's account is their store credit and their packages. It is worked out from orders and
// credit entries, and is never stored.

/** Store credit is a way to pay in every store, so it has no record among the payment methods. */
export const CREDIT_METHOD_ID = 'credit';

export const creditChangeSchema = z.strictObject({
  customerId: idSchema,
  /** A negative change takes credit away. */
  changeMinor: signedAmountSchema,
  reason: shortTextSchema,
});

/** Credit that was given by hand. What is spent or refunded is read from the orders. */
export type CreditEntry = z.output<typeof creditChangeSchema> & Act & { id: string };

export const CREDIT_KINDS = ['issued', 'refunded', 'spent'] as const;

export interface CreditMovement extends Act {
  id: string;
  kind: (typeof CREDIT_KINDS)[number];
  customerId: string;
  changeMinor: number;
  orderId: string | null;
  /** The reason, or the order's number. */
  note: string;
}

export interface HeldPackage {
  /** The id of the line that sold the package. */
  id: string;
  orderId: string;
  name: string;
  soldAt: string;
  /** One visit's share of the package's price, before any added tax. */
  visitMinor: number;
  services: Array<{ itemId: string; name: string; granted: number; used: number; left: number }>;
}

export interface Account {
  /** The balance is negative if two offline tills have both spent the same credit. */
  creditMinor: number;
  /** Newest first. */
  movements: CreditMovement[];
  packages: HeldPackage[];
}

export function creditMovementsOf(order: Order): CreditMovement[] {
  return moneyMovesOf(order).flatMap((move) => {
    const { id, customerId, amountMinor } = move.movement;
    if (!customerId) return [];
    const changeMinor = 0 - move.sign * amountMinor;
    return {
      id: move.correction?.id ?? id,
      kind: changeMinor > 0 || move.refund ? 'refunded' : 'spent',
      customerId,
      changeMinor,
      orderId: order.id,
      note: order.number,
      ...actOf(move),
    };
  });
}

export function movementOfEntry(entry: CreditEntry): CreditMovement {
  const { id, customerId, changeMinor, reason: note } = entry;
  return { id, kind: 'issued', customerId, changeMinor, orderId: null, note, ...actOf(entry) };
}

/**
 * Returns the lines that use up a package's visits. A void, a refund, a cancellation or a no-show
 * gives the visit back.
 */
export function redeemedLines(order: Order): PricedLine[] {
  return isClosed(order) ? [] : wantedLines(order).filter((line) => line.redemption);
}

/** A package is the customer's once it is paid for, and until it is refunded. */
export function packagesOf(order: Order, redeeming: readonly Order[]): HeldPackage[] {
  if (order.totalMinor > order.paidMinor) return [];
  const standing = isClosed(order) ? [] : wantedLines(order);
  const sale = { orderId: order.id, soldAt: order.placed.at, lines: order.lines, standing };
  return packagesIn(sale, redeeming.flatMap(redeemedLines));
}

/**
 * The packages that a bill is selling. They can pay for the same bill's services, although they
 * are not paid for yet. The visits on the cart's own lines are not counted as used.
 */
export function packagesOnBill({
  cart,
  bill,
}: {
  cart: { id: string; orderId: string | null; lines: readonly Line[] };
  bill: Bill;
}): HeldPackage[] {
  const { lines } = bill;
  const sale = { orderId: cart.orderId ?? cart.id, soldAt: '', lines, standing: lines };
  const sentLines = lines.filter((line) => !cart.lines.some(({ id }) => id === line.id));
  return packagesIn(sale, sentLines);
}

function packagesIn(
  sale: { orderId: string; soldAt: string; lines: PricedLine[]; standing: PricedLine[] },
  uses: readonly Line[],
): HeldPackage[] {
  const { orderId, soldAt, standing } = sale;
  return sale.lines.flatMap((line) => {
    if (!line.contents || line.quantity === '0') return [];
    const count = Number(standing.find(({ id }) => id === line.id)?.quantity ?? 0);
    const services = line.contents.map(({ itemId, name, count: each }) => {
      const own = uses.filter(
        (use) => use.redemption?.packageId === line.id && use.itemId === itemId,
      );
      const used = sumThousandths(own) / 1000;
      return { itemId, name, granted: each * count, used, left: Math.max(0, each * count - used) };
    });
    const paidMinor = line.amounts.grossMinor - discountOf(line);
    const visitMinor = shareMinor(paidMinor, 1, visitsIn(line));
    return { id: line.id, orderId, name: localName(line), soldAt, visitMinor, services };
  });
}

export function visitsIn(line: Line): number {
  return sumMinor(line.contents ?? [], ({ count }) => count) * Math.round(Number(line.quantity));
}

/** Counts the used visits of each package. The keys are the ids of the lines that sold them. */
export function usedVisits(packages: readonly HeldPackage[]): Record<string, number> {
  return Object.fromEntries(
    packages.map(({ id, services }) => [id, sumMinor(services, ({ used }) => used)]),
  );
}

/** How many visits for a service a package has left, after those that `pending` lines will use. */
export function visitsLeft(
  held: HeldPackage,
  itemId: string | null,
  pending: readonly Line[],
): number {
  const own = pending.filter(
    (line) => line.redemption?.packageId === held.id && line.itemId === itemId,
  );
  return (
    (held.services.find((service) => service.itemId === itemId)?.left ?? 0) -
    sumThousandths(own) / 1000
  );
}

/** The package pays the service's price. Its options are still charged. */
export function redeemed<Rung extends Line>(line: Rung, held: HeldPackage | null): Rung {
  if (!held) return withRedemption(line, undefined);
  const { id: packageId, orderId, name: packageName, visitMinor } = held;
  return withRedemption(line, { packageId, orderId, packageName, visitMinor });
}

export function withRedemption<Rung extends Line>(
  line: Rung,
  given: Omit<NonNullable<Line['redemption']>, 'priceMinor'> | undefined,
): Rung {
  const { redemption, ...plain } = line;
  const priceMinor = redemption?.priceMinor ?? line.unitPriceMinor;
  if (!given) return { ...plain, unitPriceMinor: priceMinor } as Rung;
  return { ...line, unitPriceMinor: 0, redemption: { ...given, priceMinor } };
}

/** Returns the ids of the customers whose credit or packages this order affects. */
export function accountHoldersOf(order: Order): string[] {
  const hasPackages = order.lines.some((line) => line.contents ?? line.redemption);
  const ofPackages = hasPackages && order.customer ? [order.customer.id] : [];
  return [
    ...new Set([...ofPackages, ...creditMovementsOf(order).map(({ customerId }) => customerId)]),
  ];
}
