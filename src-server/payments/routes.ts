import { z } from 'zod';
import { amountSchema } from '../../src-shared/contracts/values.ts';
import { balanceMinor, isClosed } from '../../src-shared/orders/order.ts';
import { PAYMENT_STATUSES } from '../../src-shared/orders/payment-status.ts';
import type { Payment } from '../../src-shared/orders/payment.ts';
import { several } from '../api/paging.ts';
import { type Route, route } from '../api/route.ts';
import { HttpFailure, invalidField } from '../http/failure.ts';
import { listParts, type Part, partQuery, requirePart } from '../orders/indexed-parts.ts';
import { transactionOf } from '../orders/order-parts.ts';
import { requireOrder } from '../orders/order-resource.ts';
import { transactionSchema } from '../orders/order-schemas.ts';
import { movementSchema, recordPayment } from './movement.ts';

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
    body: movementSchema.extend({
      amountMinor: amountSchema.min(1),
      tipMinor: amountSchema.default(0).describe('On top of the amount.'),
    }),
    status: 201,
    reply,
    async handle(call) {
      const order = await requireOrder(call, call.id);
      const { amountMinor } = call.body;
      if (isClosed(order))
        throw new HttpFailure(
          422,
          'invalid_order_status',
          `An order that is ${order.status} cannot be paid`,
        );
      if (balanceMinor(order) <= 0)
        throw new HttpFailure(422, 'order_fully_paid', 'Nothing remains to be paid');
      if (amountMinor > balanceMinor(order))
        throw invalidField(['amountMinor'], `At most ${balanceMinor(order)} remains to be paid`);

      return present(
        await requirePart(call, 'payment', await recordPayment(call, order, call.body)),
      );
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
    handle: (call) => listParts(call, 'payment', present),
  }),
  route({
    method: 'GET',
    path: '/transactions/:id',
    summary: 'Get one payment',
    scope: 'transactions:read',
    reply,
    handle: async (call) => present(await requirePart(call, 'payment', call.id)),
  }),
];
