import { z } from 'zod';
import { idSchema } from '../contracts/values.ts';
import { withoutCardDigits } from '../customers/erasure.ts';
import { readyIfAllMade } from '../kitchen/kitchen-changes.ts';
import { payoutSchema } from '../orders/payment.ts';
import { refundRequestSchema } from '../orders/refund.ts';
import {
  payoutsIn,
  withRefundDecision,
  withRefundPayout,
  withRefundRequest,
} from '../refunds/refund-changes.ts';
import { changingOrder } from './effect.ts';
import { NOTHING_PERSONAL, operationEntry } from './entry.ts';

export const refundOperations = {
  'refund.request': operationEntry(
    { refund: refundRequestSchema },
    {
      subject: () => 'orders',
      nature: 'fact',
      permission: () => 'requestRefund',
      effects: changingOrder(withRefundRequest),
      audit: ({ entityId: orderId, payload: { refund } }) => [
        {
          kind: 'refundRequested',
          orderId,
          amountMinor: refund.amountMinor,
          reason: refund.reasonText,
        },
      ],
      events: () => ['order.updated', 'refund.created'],
      parts: ({ refund }) => ({ refundId: refund.id }),
      redact: NOTHING_PERSONAL,
    },
  ),

  'refund.decide': operationEntry(
    { refundId: idSchema, status: z.enum(['APPROVED', 'REJECTED']) },
    {
      subject: () => 'orders',
      nature: 'fact',
      permission: () => 'approveRefund',
      effects: changingOrder(withRefundDecision),
      audit: ({ entityId: orderId, payload: { status } }) => [
        { kind: status === 'APPROVED' ? 'refundApproved' : 'refundRejected', orderId },
      ],
      events: () => ['order.updated', 'refund.updated'],
      parts: ({ refundId }) => ({ refundId }),
      redact: NOTHING_PERSONAL,
    },
  ),

  'refund.pay': operationEntry(
    {
      refundId: idSchema,
      payout: payoutSchema,
      /** The other methods' parts, if the refund goes back by more than one. */
      morePayouts: z.array(payoutSchema).max(100).optional(),
    },
    {
      subject: () => 'orders',
      nature: 'fact',
      permission: () => 'approveRefund',
      effects: changingOrder((order, operation) =>
        readyIfAllMade(withRefundPayout(order, operation), operation),
      ),
      audit: ({ entityId: orderId, payload }) =>
        payoutsIn(payload).map(({ methodName: subject, amountMinor }) => ({
          kind: 'refundPaid',
          orderId,
          subject,
          amountMinor,
        })),
      events: () => [
        'order.updated',
        'appointment.updated',
        'refund.updated',
        'order.status_changed',
        'customer.balance_changed',
      ],
      parts: (payload) => ({
        refundId: payload.refundId,
        creditHolderIds: payoutsIn(payload).flatMap(({ customerId }) => customerId ?? []),
      }),
      redact({ entityId, payload }, { orderIds }) {
        if (!orderIds.has(entityId) || !payoutsIn(payload).some(({ last4 }) => last4)) return null;
        const morePayouts = payload.morePayouts?.map(withoutCardDigits);
        const payout = withoutCardDigits(payload.payout);
        return { ...payload, payout, ...(morePayouts && { morePayouts }) };
      },
    },
  ),
};
