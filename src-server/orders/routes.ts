import { z } from 'zod';
import { typedNoteSchema } from '../../src-shared/contracts/typed-text.ts';
import { shortTextSchema } from '../../src-shared/contracts/values.ts';
import { invoicedContents, isInvoiceable } from '../../src-shared/orders/invoice.ts';
import { moveIntent } from '../../src-shared/orders/move.ts';
import { SERVER_PREFIX } from '../../src-shared/orders/numbers.ts';
import { buyerSchema, type Invoice, type Order } from '../../src-shared/orders/order.ts';
import { canMove, ORDER_STATUSES, type OrderStatus } from '../../src-shared/orders/status.ts';
import { isPastCancelling } from '../../src-shared/refunds/refund.ts';
import { lastInvoiceCounter } from '../../src-store/ledger/lookups.ts';
import { type Call, type Route, route } from '../api/route.ts';
import { customFieldsSchema, valuesById } from '../catalog/custom-fields.ts';
import { HttpFailure } from '../http/failure.ts';
import { refundWhatIsHeld } from '../refunds/refunds.ts';
import { invoiceOf, timelineOf } from './order-parts.ts';
import { orderRequestSchema } from './order-request.ts';
import { presentOrder, requireOrder } from './order-resource.ts';
import { invoiceResourceSchema, orderSchema, timelineEntrySchema } from './order-schemas.ts';
import { placeApiOrder } from './place-order.ts';

async function move(call: Call, order: Order, status: OrderStatus, note: string): Promise<void> {
  if (order.status === status) return;
  if (!canMove(order.status, status)) {
    throw new HttpFailure(
      400,
      'invalid_status_transition',
      `Invalid status transition from ${order.status} to ${status}`,
    );
  }
  if (status === 'CANCELLED' && order.invoices.length > 0)
    throw new HttpFailure(422, 'order_has_invoice', 'An order with an invoice cannot be cancelled');
  if (status === 'CANCELLED' && isPastCancelling(order)) {
    throw new HttpFailure(
      422,
      'invalid_status_transition',
      'An order with a refund cannot be cancelled',
    );
  }
  // The label must not say that money went back while the books say that it is held.
  if (status === 'REFUNDED' && order.paidMinor > order.refundedMinor)
    await refundWhatIsHeld(call, order, note);
  else await call.apply(moveIntent(order, status, note));
}

export const orderRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/orders',
    summary: 'Place an order',
    scope: 'orders:write',
    body: orderRequestSchema,
    status: 201,
    reply: orderSchema,
    handle: async (call) => presentOrder(call, await placeApiOrder(call)),
  }),
  route({
    method: 'GET',
    path: '/orders/:id',
    summary: 'Get one order',
    scope: 'orders:read',
    reply: orderSchema,
    handle: (call) => presentOrder(call, call.id),
  }),
  route({
    method: 'GET',
    path: '/orders/:id/timeline',
    summary: 'Get an order’s statuses so far',
    scope: 'orders:read',
    reply: z.array(timelineEntrySchema),
    handle: async (call) => timelineOf(await requireOrder(call, call.id)),
  }),
  route({
    method: 'PATCH',
    path: '/orders/:id/status',
    summary: 'Move an order to a status',
    scope: 'orders:write',
    body: z.object({ status: z.enum(ORDER_STATUSES), note: typedNoteSchema.nullish() }),
    reply: orderSchema.extend({ previousStatus: z.enum(ORDER_STATUSES) }),
    async handle(call) {
      const order = await requireOrder(call, call.id);
      await move(call, order, call.body.status, call.body.note ?? '');
      return { ...(await presentOrder(call, call.id)), previousStatus: order.status };
    },
  }),
  route({
    method: 'PATCH',
    path: '/orders/:id',
    summary: 'Change an order’s notes and custom fields',
    scope: 'orders:write',
    body: z
      .strictObject({
        notes: typedNoteSchema,
        merchantNote: typedNoteSchema,
        customFields: customFieldsSchema,
      })
      .partial(),
    reply: orderSchema,
    async handle(call) {
      await requireOrder(call, call.id);
      const { notes, merchantNote, customFields } = call.body;
      const details = {
        ...(notes !== undefined && { note: notes }),
        ...(merchantNote !== undefined && { merchantNote }),
        customValues: await valuesById(call, 'orders', customFields),
      };
      if (Object.keys(call.body).length > 0)
        await call.apply({ type: 'order.edit', entityId: call.id, payload: { details } });
      return presentOrder(call, call.id);
    },
  }),
  route({
    method: 'DELETE',
    path: '/orders/:id',
    summary: 'Cancel and archive an order',
    scope: 'orders:write',
    permission: 'archiveOrders',
    status: 204,
    async handle(call) {
      const order = await requireOrder(call, call.id);
      if (order.status !== 'RECEIVED' && order.status !== 'CANCELLED') {
        throw new HttpFailure(
          400,
          'invalid_order_status',
          `Cannot delete order with status ${order.status}. Cancel the order first.`,
        );
      }
      await move(call, order, 'CANCELLED', 'Archived');
      await call.apply({ type: 'order.archive', entityId: order.id, payload: {} });
    },
  }),
  route({
    method: 'POST',
    path: '/orders/:id/invoices',
    summary: 'Issue a tax invoice',
    scope: 'orders:write',
    body: z.object({
      buyer: buyerSchema.extend({
        address: shortTextSchema.default(''),
        taxNumber: shortTextSchema.default(''),
      }),
    }),
    status: 201,
    reply: invoiceResourceSchema,
    async handle(call) {
      const order = await requireOrder(call, call.id);
      if (order.invoices.length > 0)
        throw new HttpFailure(422, 'order_has_invoice', 'This order already has an invoice');
      if (!isInvoiceable(order))
        throw new HttpFailure(
          422,
          'invalid_order_status',
          'Only a paid order that stands can be invoiced',
        );

      const counter = (await lastInvoiceCounter(call, SERVER_PREFIX)) + 1;
      const payload = {
        prefix: SERVER_PREFIX,
        counter,
        buyer: call.body.buyer,
        contents: invoicedContents(order),
      };
      await call.apply({ type: 'order.invoice', entityId: order.id, payload });
      return invoiceOf(order, (await requireOrder(call, order.id)).invoices[0] as Invoice);
    },
  }),
];
