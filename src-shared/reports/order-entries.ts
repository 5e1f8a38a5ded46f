import type { Order } from '../orders/order.ts';
import type { Entry } from './entries.ts';
import { refundEntries } from './refund-entries.ts';
import { saleEntries } from './sale-entries.ts';

export function entriesOf(order: Order): Entry[] {
  const paidOut = order.refunds.filter(({ payouts }) => payouts.length > 0);
  return [...saleEntries(order), ...paidOut.flatMap((refund) => refundEntries(order, refund))];
}
