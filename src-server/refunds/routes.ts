import { z } from 'zod';
import { type Refund, REFUND_STATUSES, type RefundStatus } from '../../src-shared/orders/refund.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { decideRefund, payRefund } from '../../src-store/refunds/actions.ts';
import { several } from '../api/paging.ts';
import { type Call, type Route, route } from '../api/route.ts';
import { HttpFailure, notFound, worded } from '../http/failure.ts';
import { listParts, type Part, partQuery, requirePart } from '../orders/indexed-parts.ts';
import { movementViewOf } from '../orders/order-answers.ts';
import { refundOf } from '../orders/order-parts.ts';
import { refundSchema } from '../orders/order-schemas.ts';
import { methodWordings, movementSchema, wayFrom } from '../orders/payment-request.ts';
import { newRefundSchema, requestApiRefund } from './refunds.ts';

const reply = refundSchema.extend({ updatedAt: z.string() });

function refundIn({ id, order }: Part): Refund {
  return order.refunds.find((refund) => refund.id === id) as Refund;
}

function present(part: Part): z.output<typeof reply> {
  return { ...refundOf(part.order, refundIn(part)), updatedAt: part.updatedAt };
}

async function presentRefund(call: Call, id: string): Promise<z.output<typeof reply>> {
  const viewOf = await movementViewOf(call);
  return viewOf(present(await requirePart(call, 'refund', id)));
}

function requireStatus({ status }: Refund, wanted: RefundStatus): void {
  if (status === wanted) return;
  throw new HttpFailure(
    400,
    'invalid_refund_status',
    `The refund is ${status}, and must be ${wanted}`,
  );
}

const step = {
  method: 'PATCH',
  scope: 'orders:write',
  permission: 'approveRefund',
  reply,
} as const;

function decision(verb: 'Approve' | 'Reject', status: 'APPROVED' | 'REJECTED'): Route {
  return route({
    ...step,
    path: `/refunds/:id/${verb.toLowerCase()}`,
    summary: `${verb} a pending refund`,
    async handle(call) {
      const part = await requirePart(call, 'refund', call.id);
      const { order } = part;
      const refund = refundIn(part);
      // If a till has refunded the money in the meantime, an approved refund can no longer be paid.
      // It may then be rejected, or it would stay open for ever.
      const isOvertaken =
        refund.status === 'APPROVED' && refund.amountMinor > order.paidMinor - order.refundedMinor;
      requireStatus(refund, isOvertaken && status === 'REJECTED' ? 'APPROVED' : 'PENDING');
      await decideRefund(call, { orderId: order.id, refundId: call.id, status });
      return presentRefund(call, call.id);
    },
  });
}

export const refundRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/refunds',
    summary: 'Request a refund',
    scope: 'orders:write',
    permission: 'requestRefund',
    body: newRefundSchema,
    status: 201,
    reply,
    async handle(call) {
      // Archived orders are included, since they may still have money to refund.
      const order = await findEntity(call, 'orders', call.body.orderId);
      if (!order) throw notFound('Order');
      return presentRefund(call, await requestApiRefund(call, order));
    },
  }),
  route({
    method: 'GET',
    path: '/refunds',
    summary: 'List refunds',
    scope: 'orders:read',
    query: partQuery.extend({ status: several(z.enum(REFUND_STATUSES)) }),
    reply,
    isList: true,
    async handle(call) {
      const viewOf = await movementViewOf(call);
      return listParts(call, 'refund', (part) => viewOf(present(part)));
    },
  }),
  route({
    method: 'GET',
    path: '/refunds/:id',
    summary: 'Get one refund',
    scope: 'orders:read',
    reply,
    handle: (call) => presentRefund(call, call.id),
  }),
  decision('Approve', 'APPROVED'),
  decision('Reject', 'REJECTED'),
  route({
    ...step,
    path: '/refunds/:id/process',
    summary: 'Record that an approved refund was paid out',
    body: movementSchema.partial(),
    async handle(call) {
      const part = await requirePart(call, 'refund', call.id);
      requireStatus(refundIn(part), 'APPROVED');
      const wanted = {
        orderId: part.order.id,
        refundId: call.id,
        payout: wayFrom(call, call.body),
      };
      await worded(payRefund(call, wanted), methodWordings());
      return presentRefund(call, call.id);
    },
  }),
];
