import { cashDueMinor, type CashRounding } from '../money/cash.ts';
import { sumMinor } from '../money/minor.ts';
import { standingPayments } from '../orders/correction.ts';
import type { Order } from '../orders/order.ts';
import type { Payment, Payout } from '../orders/payment.ts';
import { paidOutMinor } from '../orders/refund.ts';

/** What one method has paid towards an order, and what has gone back by it. */
export interface Holding {
  /** The first payment by the method, which says where its money goes back to. */
  payment: Payment;
  paidMinor: number;
  heldMinor: number;
  /** What really changed hands and is still with the shop, so with cash rounding. */
  inHandMinor: number;
}

/** Store credit is held for each customer apart, and all cash is one. */
function purseOf({
  kind,
  methodId,
  customerId,
}: Pick<Payout, 'kind' | 'methodId' | 'customerId'>): string {
  return kind === 'cash' ? kind : `${methodId} ${customerId}`;
}

export function changedHandsMinor(movement: Payout): number {
  return movement.amountMinor + movement.roundingMinor;
}

export function holdingsOf(order: Order): Holding[] {
  const payouts = order.refunds.flatMap((refund) => refund.payouts);
  return Array.from(Map.groupBy(standingPayments(order), purseOf), ([purse, payments]) => {
    const paidBack = payouts.filter((payout) => purseOf(payout) === purse);
    const paidMinor = sumMinor(payments, (payment) => payment.amountMinor);
    return {
      payment: payments[0] as Payment,
      paidMinor,
      heldMinor: paidMinor - paidOutMinor({ payouts: paidBack }),
      inHandMinor: sumMinor(payments, changedHandsMinor) - sumMinor(paidBack, changedHandsMinor),
    };
  });
}

export function holdingOf(
  order: Order,
  method: Pick<Payout, 'kind' | 'methodId' | 'customerId'>,
): Holding | undefined {
  return holdingsOf(order).find(({ payment }) => purseOf(payment) === purseOf(method));
}

/**
 * Shares a refund among the methods that paid, so that none gives back more than it holds. The one
 * that holds most goes first, so a small refund needs only one method.
 */
export function partsAsPaid(
  order: Order,
  amountMinor: number,
): Array<{ payment: Payment; amountMinor: number }> {
  const holdings = holdingsOf(order).toSorted((left, right) => right.heldMinor - left.heldMinor);
  let leftMinor = amountMinor;
  return holdings.flatMap(({ payment, heldMinor }) => {
    const partMinor = Math.min(leftMinor, Math.max(0, heldMinor));
    leftMinor -= partMinor;
    return partMinor > 0 ? { payment, amountMinor: partMinor } : [];
  });
}

/**
 * The cash to hand over for a refund of this amount. All of an order's cash refunds are rounded as
 * one sum, and the last of them returns exactly what is left of the cash that was taken.
 */
export function cashBackMinor(order: Order, amountMinor: number, rounding: CashRounding): number {
  const holding = holdingOf(order, { kind: 'cash', methodId: '' });
  if (!holding || holding.heldMinor <= 0) return cashDueMinor(amountMinor, rounding);
  const { paidMinor, heldMinor } = holding;
  const inHandMinor = Math.max(0, holding.inHandMinor);
  // Cash that the API recorded was never rounded, and coins may not be able to pay all of it.
  const mostMinor = inHandMinor - (inHandMinor % Math.max(1, rounding.cashRoundingMinor));
  if (amountMinor >= heldMinor) return mostMinor + cashDueMinor(amountMinor - heldMinor, rounding);
  const backMinor = paidMinor - heldMinor;
  const dueMinor =
    cashDueMinor(backMinor + amountMinor, rounding) - cashDueMinor(backMinor, rounding);
  return Math.min(dueMinor, mostMinor);
}
