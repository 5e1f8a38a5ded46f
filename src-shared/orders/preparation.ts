import { fromThousandths } from '../money/quantity.ts';
import { isAppointment } from './appointment.ts';
import { leftOf, type Line, type Portion, type PricedLine } from './line.ts';
import { isPayable, type Order, type OrderDetails } from './order.ts';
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

/** What the kitchen has to make now. A held line is not among them until it is fired. */
export function unmadeLines(order: Order): PricedLine[] {
  return wantedLines(order).filter(
    (line) => line.needsPreparation && !line.isHeld && !order.madeLineIds.includes(line.id),
  );
}

/** Nobody will fire the dishes of a bill that was cancelled or written off. */
export function heldLines(order: Order): PricedLine[] {
  if (!order.lines.some(({ isHeld }) => isHeld) || !isPayable(order)) return [];
  return wantedLines(order).filter(({ isHeld }) => isHeld);
}

export function fired<Held extends Line>(line: Held, at: string): Held {
  const { isHeld, ...rest } = line;
  return isHeld ? ({ ...rest, firedAt: at } as Held) : line;
}

/** A bill that is paid up leaves the floor, where nobody could fire its held dishes any more. */
export function firedIfPaidUp(order: Order, at: string): Order {
  const isPaidUp = order.payments.length > 0 && order.paidMinor >= order.totalMinor;
  if (!isPaidUp || !order.lines.some(({ isHeld }) => isHeld)) return order;
  const fire = (line: PricedLine): PricedLine => (line.quantity === '0' ? line : fired(line, at));
  return { ...order, lines: order.lines.map(fire) };
}

/** When the kitchen was asked to make a line. */
export function wantedAt(order: Order, line: Line): string {
  return line.firedAt ?? order.addedAt[line.id] ?? order.placed.at;
}

/** The dishes that are made, and that nobody has taken out. Completing a ticket takes its dishes out. */
export function readyLines(order: Order): PricedLine[] {
  const completedAt = order.timeline.findLastIndex(
    ({ kind, status, isRecalled }) => kind === 'status' && status === 'COMPLETED' && !isRecalled,
  );
  const takenIds = order.timeline.slice(0, completedAt + 1).flatMap(({ madeIds }) => madeIds);
  return wantedLines(order).filter(
    ({ id, needsPreparation, isServed }) =>
      needsPreparation && !isServed && order.madeLineIds.includes(id) && !takenIds.includes(id),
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
  if (isUnderWay && wantedLines(order).length > 0) return true;
  return laterLines(order).length > 0 || heldLines(order).length > 0;
}
