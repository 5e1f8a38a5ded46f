import { z } from 'zod';
import { reasonSchema, typedTextSchema } from '../../src-shared/contracts/typed-text.ts';
import { amountSchema, idSchema } from '../../src-shared/contracts/values.ts';
import { standingPayments } from '../../src-shared/orders/correction.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { PAYMENT_STATUSES } from '../../src-shared/orders/payment-status.ts';
import type { Payment } from '../../src-shared/orders/payment.ts';
import { handBackPayment } from '../../src-store/payments/actions.ts';
import { correctPayment } from '../../src-store/payments/corrections.ts';
import { several } from '../api/paging.ts';
import { type Call, type Route, route } from '../api/route.ts';
import { invalidField, notFound, worded } from '../http/failure.ts';
import { listParts, type Part, partQuery, requirePart } from '../orders/indexed-parts.ts';
import { movementViewOf } from '../orders/order-answers.ts';
import { transactionOf } from '../orders/order-parts.ts';
import { requireOrder } from '../orders/order-resource.ts';
import { transactionSchema } from '../orders/order-schemas.ts';
import { methodWordings, paymentRequestSchema, recordPayment } from '../orders/payment-request.ts';

const reply = transactionSchema.extend({ updatedAt: z.string() });

function present({ id, order, updatedAt }: Part): z.output<typeof reply> {
  return {
    ...transactionOf(
      order,
      standingPayments(order).find((payment) => payment.id === id) as Payment,
    ),
    updatedAt,
  };
}

async function requireOrderWithPayment(call: Call): Promise<Order> {
  const order = await requireOrder(call, call.id);
  if (!order.payments.some(({ id }) => id === call.partId)) throw notFound('Transaction');
  return order;
}

async function presentPayment(call: Call, id: string): Promise<z.output<typeof reply>> {
  const viewOf = await movementViewOf(call);
  return viewOf(present(await requirePart(call, 'payment', id)));
}

export const paymentRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/orders/:id/payments',
    summary: 'Record a payment',
    scope: 'transactions:write',
    body: paymentRequestSchema,
    status: 201,
    reply,
    async handle(call) {
      const { id } = await recordPayment(call, await requireOrder(call, call.id), call.body);
      // Any digits of a card in this answer came with the request, so there is nothing to hide.
      return present(await requirePart(call, 'payment', id));
    },
  }),
  route({
    method: 'POST',
    path: '/orders/:id/payments/:partId/corrections',
    summary: 'Correct a payment’s method or its tip',
    scope: 'transactions:write',
    body: z.object({
      reason: reasonSchema,
      paymentMethodId: idSchema.optional(),
      reference: typedTextSchema.optional(),
      tipMinor: amountSchema.optional().describe('The whole tip. It replaces any earlier one.'),
    }),
    status: 201,
    reply,
    async handle(call) {
      const { id: orderId } = await requireOrderWithPayment(call);
      const { paymentMethodId: methodId, ...given } = call.body;
      const wanted = { orderId, paymentId: call.partId, methodId, ...given, allowsAnyAmount: true };
      await worded(correctPayment(call, wanted), {
        ...methodWordings(),
        nothing_to_correct: () => invalidField(['paymentMethodId'], 'Give this, or tipMinor'),
      });
      return presentPayment(call, call.partId);
    },
  }),

  route({
    method: 'POST',
    path: '/orders/:id/payments/:partId/reversals',
    summary: 'Hand back a deposit or a part payment, and leave the order open',
    scope: 'transactions:write',
    permission: 'approveRefund',
    body: z.object({ reason: reasonSchema }),
    status: 201,
    reply,
    async handle(call) {
      const { id: orderId } = await requireOrderWithPayment(call);
      const { id } = await handBackPayment(call, { orderId, paymentId: call.partId, ...call.body });
      return presentPayment(call, id);
    },
  }),

  route({
    method: 'GET',
    path: '/transactions',
    summary: 'List payments',
    scope: 'transactions:read',
    query: partQuery.extend({ status: several(z.enum(PAYMENT_STATUSES)) }),
    reply,
    isList: true,
    async handle(call) {
      const viewOf = await movementViewOf(call);
      return listParts(call, 'payment', (part) => viewOf(present(part)));
    },
  }),
  route({
    method: 'GET',
    path: '/transactions/:id',
    summary: 'Get one payment',
    scope: 'transactions:read',
    reply,
    handle: (call) => presentPayment(call, call.id),
  }),
];
