import { z } from 'zod';
import { typedTextSchema } from '../../src-shared/contracts/typed-text.ts';
import { amountSchema, idSchema } from '../../src-shared/contracts/values.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Payment, Payout } from '../../src-shared/orders/payment.ts';
import { refundFigures } from '../../src-shared/refunds/refund-figures.ts';
import {
  heldByMinor,
  isUndecided,
  REFUND_REASONS,
  refundRequestSchema,
  unclaimedMinor,
} from '../../src-shared/refunds/refund.ts';
import { requireEntity } from '../../src-store/ledger/records.ts';
import { requirePermission } from '../access/caller.ts';
import type { Call } from '../api/route.ts';
import { HttpFailure, invalidField } from '../http/failure.ts';
import { movementFor, movementSchema, NO_SHIFT } from '../payments/movement.ts';

const MAX_REASON_LENGTH = 200;

export const newRefundSchema = z.object({
  orderId: idSchema,
  type: z.enum(['FULL', 'PARTIAL']),
  reason: z.enum(REFUND_REASONS),
  reasonText: typedTextSchema.nullish(),
  refundAmountMinor: amountSchema.min(1),
  items: refundRequestSchema.shape.breakdown
    .nullable()
    .describe('Kept as given. It does not change the amount.'),
  restock: z.boolean().default(false).describe('For a full refund.'),
});

export async function requestRefund(
  call: Call,
  order: Order,
  wanted: Omit<z.output<typeof newRefundSchema>, 'orderId'>,
): Promise<string> {
  const { type, reason, refundAmountMinor: amountMinor } = wanted;
  const leftMinor = unclaimedMinor(order);
  if (amountMinor > leftMinor)
    throw invalidField(
      ['refundAmountMinor'],
      `At most ${leftMinor} is left of what was paid, counting pending refunds`,
    );
  if (type === 'FULL' && amountMinor !== leftMinor)
    throw invalidField(['refundAmountMinor'], `A full refund is for ${leftMinor}`);

  const refund = {
    id: call.context.newId(),
    reason,
    reasonText: wanted.reasonText ?? '',
    restock: wanted.restock && type === 'FULL',
    ...refundFigures(order, type === 'FULL' ? { by: 'everything' } : { by: 'amount', amountMinor }),
    breakdown: wanted.items ?? undefined,
  };
  await call.apply({ type: 'refund.request', entityId: order.id, payload: { refund } });
  return refund.id;
}

export const payoutRequestSchema = movementSchema.partial();

/** A payment by the method that still holds the most of an order's money, and how much that is. */
function largestHolding(order: Order): { payment: Payment; heldMinor: number } {
  return order.payments
    .map((payment) => ({ payment, heldMinor: heldByMinor(order, payment.methodId) }))
    .reduce((largest, each) => (each.heldMinor > largest.heldMinor ? each : largest));
}

/** With no method given, the money goes back the way that most of it came. */
export async function payOut(
  call: Call,
  order: Order,
  refund: { id: string; amountMinor: number },
  wanted: z.output<typeof payoutRequestSchema>,
): Promise<void> {
  const { id: refundId, amountMinor } = refund;
  if (amountMinor > order.paidMinor - order.refundedMinor)
    throw new HttpFailure(422, 'more_than_paid', 'Less than this is still held for the order');

  const { paymentMethodId, ...details } = wanted;
  const { methodId, methodName, kind, provider, cardBrand, customerId } =
    largestHolding(order).payment;
  const sameWay = {
    methodId,
    methodName,
    kind,
    provider,
    cardBrand,
    customerId,
    reference: '',
    ...details,
  };
  const payout: Payout = paymentMethodId
    ? await movementFor(call, order, { ...details, paymentMethodId, amountMinor }, 'out')
    : { id: call.context.newId(), shiftId: NO_SHIFT, amountMinor, roundingMinor: 0, ...sameWay };
  await call.apply({ type: 'refund.pay', entityId: order.id, payload: { refundId, payout } });
}

export async function refundWhatIsHeld(call: Call, order: Order, note: string): Promise<void> {
  requirePermission(call.caller, 'approveRefund');
  if (order.refunds.some(isUndecided))
    throw new HttpFailure(
      422,
      'refund_waiting',
      'Process or reject this order’s open refunds first',
    );

  // One refund for each way that it was paid.
  const reasonText = note.slice(0, MAX_REASON_LENGTH);
  let current = order;
  while (unclaimedMinor(current) > 0) {
    const amountMinor = Math.min(unclaimedMinor(current), largestHolding(current).heldMinor);
    const type = amountMinor === unclaimedMinor(current) ? 'FULL' : 'PARTIAL';
    const id = await requestRefund(call, current, {
      type,
      reason: 'OTHER',
      reasonText,
      refundAmountMinor: amountMinor,
      restock: false,
    });
    await call.apply({
      type: 'refund.decide',
      entityId: order.id,
      payload: { refundId: id, status: 'APPROVED' },
    });
    await payOut(call, current, { id, amountMinor }, {});
    current = await requireEntity(call, 'orders', order.id);
  }
}
