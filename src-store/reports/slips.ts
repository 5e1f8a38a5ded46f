import type { Slip } from '../../src-shared/commands/corrections.ts';
import { isCorrectable, standingPayments } from '../../src-shared/orders/correction.ts';
import { isClosed, orderTitle } from '../../src-shared/orders/order.ts';
import { goesThroughTerminal } from '../../src-shared/payments/next-payment.ts';
import type { StoreScope } from '../database/tables.ts';
import { ordersActiveIn } from './orders-in-span.ts';

/** The payments of a span of time that went through a terminal, oldest first. */
export async function listSlips(
  scope: StoreScope,
  span: [start: string, end: string],
  branchId: string,
): Promise<Slip[]> {
  const [start, end] = span;
  const slips: Slip[] = [];
  for await (const order of ordersActiveIn(scope, span, branchId)) {
    if (isClosed(order)) continue;
    for (const payment of standingPayments(order)) {
      const isSlip = goesThroughTerminal({ id: payment.methodId, kind: payment.kind });
      if (isSlip && isCorrectable(order, payment) && payment.at >= start && payment.at < end)
        slips.push({
          orderId: order.id,
          orderNumber: order.number,
          title: orderTitle(order),
          payment,
        });
    }
  }
  return slips.toSorted((left, right) => left.payment.at.localeCompare(right.payment.at));
}
