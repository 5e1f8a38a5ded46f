import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { leftOf, type Line } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { readyLines } from '../../src-shared/orders/preparation.ts';
import { courseText } from '../../src-shared/orders/serving-line.ts';
import { paidPortions } from '../../src-shared/payments/next-payment.ts';

function sentText(line: Line, order: Order): string {
  if (leftOf(line, paidPortions({ sentOrder: order })) === 0) return t('bill.paid');
  if (line.isHeld) return t('tables.held');
  if (order.guests === undefined || !order.madeLineIds.includes(line.id)) return t('sell.sent');
  return t(readyLines(order).some(({ id }) => id === line.id) ? 'status.READY' : 'tables.served');
}

/** How far a line has come, and its course. `order` is null for a line that has not been sent. */
export function LineProgress({ line, order }: { line: Line; order: Order | null }): ReactNode {
  const unsentText = line.isHeld && t('tables.willBeHeld');
  const text = [courseText(line), order ? sentText(line, order) : unsentText]
    .filter(Boolean)
    .join(' · ');
  return text && <span className={`bill-detail ${line.isHeld ? 'warning' : ''}`}>{text}</span>;
}
