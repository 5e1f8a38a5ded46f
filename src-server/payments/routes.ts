import { z } from 'zod';
import { PAYMENT_STATUSES } from '../../src-shared/orders/payment-status.ts';
import type { Payment } from '../../src-shared/orders/payment.ts';
import { several } from '../api/paging.ts';
import { type Route, route } from '../api/route.ts';
import { listParts, type Part, partQuery, requirePart } from '../orders/indexed-parts.ts';
import { movementViewOf } from '../orders/order-answers.ts';
import { transactionOf } from '../orders/order-parts.ts';
import { requireOrder } from '../orders/order-resource.ts';
import { transactionSchema } from '../orders/order-schemas.ts';
import { paymentRequestSchema, recordPayment } from '../orders/payment-request.ts';

const reply = transactionSchema.extend({ updatedAt: z.string() });

function present({ id, order, updatedAt }: Part): z.output<typeof reply> {
  return {
    ...transactionOf(order, order.payments.find((payment) => payment.id === id) as Payment),
    updatedAt,
  };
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
    async handle(call) {
      const viewOf = await movementViewOf(call);
      return viewOf(present(await requirePart(call, 'payment', call.id)));
    },
  }),
];
