import { balanceMinor, isBare, isPayable, type Order } from './order.ts';

/** No payment is recorded unless it succeeded, so `FAILED` is a filter that matches nothing. */
export const PAYMENT_STATUSES = [
  'PENDING',
  'COMPLETED',
  'FAILED',
  'PARTIALLY_REFUNDED',
  'REFUNDED',
] as const;
export type PaymentStatus = (typeof PAYMENT_STATUSES)[number];

export function paymentStatusOf(order: Order): PaymentStatus {
  if (order.refundedMinor > 0)
    return order.refundedMinor >= order.paidMinor ? 'REFUNDED' : 'PARTIALLY_REFUNDED';
  return balanceMinor(order) > 0 || (isPayable(order) && isBare(order)) ? 'PENDING' : 'COMPLETED';
}
