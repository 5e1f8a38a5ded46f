import { redeemedLines } from '../accounts/account.ts';
import { sumMinor } from '../money/minor.ts';
import { unionById } from '../orders/bill.ts';
import { withFlag } from '../orders/flags.ts';
import { withStatus } from '../orders/order-changes.ts';
import { isClosed, type Order } from '../orders/order.ts';
import type { Payout } from '../orders/payment.ts';
import { wantedLines } from '../orders/preparation.ts';
import {
  isUndecided,
  type Refund,
  type RefundRequest,
  type RefundStatus,
} from '../orders/refund.ts';
import { actOf, type Performed } from '../staff/act.ts';

export function withRefundRequest(
  order: Order,
  operation: Performed<{ refund: RefundRequest }>,
): Order {
  const steps = [{ id: operation.id, status: 'PENDING', ...actOf(operation) } as const];
  const refund: Refund = { ...operation.payload.refund, status: 'PENDING', steps, payouts: [] };
  return { ...order, refunds: unionById(order.refunds, [refund]) };
}

/** A rejection outranks an approval, and neither undoes money that has been paid out. */
export function withRefundDecision(
  order: Order,
  operation: Performed<{ refundId: string; status: 'APPROVED' | 'REJECTED' }>,
): Order | null {
  const decision = operation.payload.status;
  return withStep(order, operation, decision, (refund) =>
    isUndecided(refund) ? { ...refund, status: decision } : refund,
  );
}

export function withRefundPayout(
  order: Order,
  operation: Performed<{ refundId: string; payout: Payout; morePayouts?: Payout[] }>,
): Order | null {
  const added = payoutsIn(operation.payload).map((payout) => ({ ...payout, ...actOf(operation) }));
  const paid = withStep(order, operation, 'PROCESSED', (refund) => ({
    ...refund,
    status: 'PROCESSED',
    payouts: unionById(refund.payouts, added),
  }));
  if (!paid) return null;

  const payouts = paid.refunds.flatMap((refund) => refund.payouts);
  const refunded = { ...paid, refundedMinor: sumMinor(payouts, (each) => each.amountMinor) };
  // A visit from a package took no money, and stands until it is itself refunded.
  const isPartial =
    refunded.refundedMinor < refunded.paidMinor ||
    redeemedLines(refunded).length > 0 ||
    keepsFreeLines(refunded);
  if (isPartial || isClosed(refunded)) return refunded;
  // Everything has been refunded, so the kitchen can stop work on the order.
  return withStatus(
    refunded,
    refunded.status === 'COMPLETED' ? 'REFUNDED' : 'CANCELLED',
    operation,
  );
}

export function payoutsIn(payload: { payout: Payout; morePayouts?: Payout[] }): Payout[] {
  return [payload.payout, ...(payload.morePayouts ?? [])];
}

/** A sale that cost nothing stands until all of it has come back. */
function keepsFreeLines(order: Order): boolean {
  const isPlain = !order.lines.some(({ redemption }) => redemption);
  return order.paidMinor === 0 && isPlain && wantedLines(order).length > 0;
}

function withStep(
  order: Order,
  operation: Performed<{ refundId: string }>,
  status: RefundStatus,
  change: (refund: Refund) => Refund,
): Order | null {
  const refund = order.refunds.find(({ id }) => id === operation.payload.refundId);
  if (!refund) return null;

  const steps = unionById(refund.steps, [{ id: operation.id, status, ...actOf(operation) }]);
  const changed = { ...change(refund), steps };
  const stepped = {
    ...order,
    refunds: order.refunds.map((each) => (each === refund ? changed : each)),
  };
  const isDisputed =
    changed.status === 'PROCESSED' && steps.some((step) => step.status === 'REJECTED');
  return isDisputed ? withFlag(stepped, 'refund_rejected') : stepped;
}
