import { sumMinor } from '../money/minor.ts';
import { isOpenBill } from './appointment.ts';
import type { Portion } from './line.ts';
import type { Order } from './order.ts';
import type { Payout } from './payment.ts';
import type { Refund } from './refund.ts';

/** Returns the refunds that have been paid out or still may be. */
export function standingRefunds(order: Order): Refund[] {
  return order.refunds.filter((refund) => refund.status !== 'REJECTED');
}

/** An invoice or a refund has been handed to someone, and cancelling would contradict it. */
export function isPastCancelling(order: Order): boolean {
  return order.invoices.length > 0 || standingRefunds(order).length > 0;
}

export function returnedPortions(order: Order): Portion[] {
  return standingRefunds(order).flatMap((refund) => refund.lines);
}

/** A bill that is still running has to be paid or cancelled before anything is given back. */
export function refundableMinor(order: Order): number {
  return isOpenBill(order) ? 0 : unclaimedMinor(order);
}

export function unclaimedMinor(order: Order): number {
  const claimedMinor = sumMinor(
    standingRefunds(order),
    (refund) => refund.amountMinor * Math.max(1, refund.payouts.length),
  );
  return Math.max(0, order.paidMinor - claimedMinor);
}

/** What one method has paid towards an order, less what has gone back by it. */
export function heldByMinor({ payments, refunds }: Order, methodId: string): number {
  const totalOf = (movements: readonly Payout[]): number =>
    sumMinor(movements, (each) => (each.methodId === methodId ? each.amountMinor : 0));
  return totalOf(payments) - totalOf(refunds.flatMap((refund) => refund.payouts));
}
