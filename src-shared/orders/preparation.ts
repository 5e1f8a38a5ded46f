import { isAppointment } from './appointment.ts';
import { fromThousandths } from '../money/quantity.ts';
import { leftOf, type Line, type Portion, type PricedLine } from './line.ts';
import type { Order, OrderDetails } from './order.ts';
import { OPEN_STATUSES, type OrderStatus } from './status.ts';

const MADE_STATUSES: readonly OrderStatus[] = ['READY', 'ON_THE_WAY', 'COMPLETED'];

/** Whether reaching this status means that the kitchen has made what was on the ticket. */
export function meansMade(status: OrderStatus): boolean {
  return MADE_STATUSES.includes(status);
}

/** What has been voided or refunded, and so is no longer wanted. */
export function withdrawals(order: Order): Array<Portion & { id: string }> {
  return [...order.voids, ...refundedPortions(order)];
}

function refundedPortions({ refunds }: Order): Array<Portion & { id: string }> {
  const paidOut = refunds.filter(({ status }) => status === 'PROCESSED');
  return paidOut.flatMap((refund) =>
    refund.lines.map((line, position) => ({ ...line, id: `${refund.id}-${position}` })),
  );
}

export function wantedLines(order: Order): PricedLine[] {
  const refunded = refundedPortions(order);
  const lessRefunds = (line: PricedLine): PricedLine => ({
    ...line,
    quantity: fromThousandths(leftOf(line, refunded)),
  });
  return (refunded.length > 0 ? order.lines.map(lessRefunds) : order.lines).filter(
    (line) => line.quantity !== '0' && !line.returned,
  );
}

export function unmadeLines(order: Order): PricedLine[] {
  return wantedLines(order).filter(
    (line) => line.needsPreparation && !order.madeLineIds.includes(line.id),
  );
}

/** Lines added after the order was ready, such as a tab's next round. Its status stays as it is. */
export function laterLines(order: Order): PricedLine[] {
  return meansMade(order.status) ? unmadeLines(order) : [];
}

/** Whether someone has to make, pack or deliver anything, or the customer just takes it. */
export function needsWork(order: OrderDetails & { lines: readonly Line[] }): boolean {
  if (isAppointment(order)) return order.lines.some((line) => line.needsPreparation);
  const isFetchedLater = order.source !== 'POS' || order.scheduledAt !== null;
  const isBroughtOut = order.fulfillmentType === 'DELIVERY' || order.fulfillmentType === 'CURBSIDE';
  return isFetchedLater || isBroughtOut || order.lines.some((line) => line.needsPreparation);
}

/**
 * An online order stays open until it is collected. But if it has nothing to make, deliver or have
 * ready for a set time, the kitchen has no part in it, just as with the same sale at the counter.
 */
function concernsKitchen(order: Order): boolean {
  const isOnline = order.source === 'WEB' || order.source === 'APP';
  return needsWork(isOnline ? { ...order, source: 'POS' } : order);
}

export function isInKitchen(order: Order): boolean {
  const isUnderWay = OPEN_STATUSES.includes(order.status) && concernsKitchen(order);
  return (isUnderWay && wantedLines(order).length > 0) || laterLines(order).length > 0;
}
