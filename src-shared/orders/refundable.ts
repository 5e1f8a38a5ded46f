import { sumMinor } from '../money/minor.ts';
import { isAwaited } from './appointment.ts';
import { leftOf, type Portion, type PricedLine } from './line.ts';
import { isPayable, isUnbooked, type Order, writtenOffMinor } from './order.ts';
import { paidOutMinor, type Refund } from './refund.ts';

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

/** Whether the goods left the shop, and the shop did not pay for the sale itself. */
export function wasSold(order: Order): boolean {
  const hasLeft = !isUnbooked(order) || writtenOffMinor(order) > 0;
  return hasLeft && !isPayable(order) && order.paidMinor >= 0 && !order.isRestocked;
}

/** With no money left to refund, stock can still come back, and so can a free line or a package's visit. */
export function isRefundable(order: Order): boolean {
  if (isAwaited(order)) return false;
  if (unclaimedMinor(order) > 0) return true;
  const returned = returnedPortions(order);
  const canComeBack = (line: PricedLine): boolean =>
    (line.amounts.totalMinor === 0 || line.stockPerUnit !== null) && leftOf(line, returned) > 0;
  return wasSold(order) && order.lines.some(canComeBack);
}

export function unclaimedMinor(order: Order): number {
  const claimedMinor = sumMinor(standingRefunds(order), (refund) =>
    Math.max(refund.amountMinor, paidOutMinor(refund)),
  );
  return Math.max(0, order.paidMinor - claimedMinor);
}
