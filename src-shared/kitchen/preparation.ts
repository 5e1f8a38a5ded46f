import type { Line, PricedLine } from '../orders/line.ts';
import type { Order, OrderDetails } from '../orders/order.ts';
import { OPEN_STATUSES, type OrderStatus } from '../orders/status.ts';

const MADE_STATUSES: readonly OrderStatus[] = ['READY', 'ON_THE_WAY', 'COMPLETED'];

/** Whether reaching this status means that the kitchen has made what was on the ticket. */
export function meansMade(status: OrderStatus): boolean {
  return MADE_STATUSES.includes(status);
}

export function unmadeLines(order: Order): PricedLine[] {
  return order.lines.filter(
    (line) =>
      line.needsPreparation && line.quantity !== '0' && !order.madeLineIds.includes(line.id),
  );
}

/** Lines added after the order was ready, such as a tab's next round. Its status stays as it is. */
export function laterLines(order: Order): PricedLine[] {
  return meansMade(order.status) ? unmadeLines(order) : [];
}

/** Whether someone has to make, pack or deliver anything, or the customer just takes it. */
export function needsWork(order: OrderDetails & { lines: readonly Line[] }): boolean {
  const isFetchedLater = order.source !== 'POS' || order.scheduledAt !== null;
  const isBroughtOut = order.fulfillmentType === 'DELIVERY' || order.fulfillmentType === 'CURBSIDE';
  return isFetchedLater || isBroughtOut || order.lines.some((line) => line.needsPreparation);
}

export function isInKitchen(order: Order): boolean {
  return (OPEN_STATUSES.includes(order.status) && needsWork(order)) || laterLines(order).length > 0;
}
