import { z } from 'zod';
import { typedNoteSchema, typedTextSchema } from '../../src-shared/contracts/typed-text.ts';
import { shortTextSchema } from '../../src-shared/contracts/values.ts';
import { buyerSchema, type Invoice, type Order } from '../../src-shared/orders/order.ts';
import { canMove, ORDER_STATUSES, type OrderStatus } from '../../src-shared/orders/status.ts';
import { editOrderDetails, invoiceOrder, moveOrderTo } from '../../src-store/orders/actions.ts';
import { requirePermission } from '../access/caller.ts';
import { type Call, type Route, route } from '../api/route.ts';
import { customFieldsSchema, valuesById } from '../catalog/custom-fields.ts';
import { HttpFailure, worded } from '../http/failure.ts';
import { archivedShape, includesArchived } from './archived.ts';
import { orderFor, placedOrderFor } from './order-answers.ts';
import { invoiceOf, timelineOf } from './order-parts.ts';
import { orderRequestSchema } from './order-request.ts';
import { requireOrder } from './order-resource.ts';
import { invoiceResourceSchema, orderSchema, timelineEntrySchema } from './order-schemas.ts';
import { placeApiOrder } from './place-order.ts';
import { transferRoute } from './transfer-route.ts';

async function move(call: Call, order: Order, status: OrderStatus, note: string): Promise<void> {
  const givesMoneyBack =
    status === 'REFUNDED' && canMove(order.status, status) && order.paidMinor > order.refundedMinor;
  if (givesMoneyBack) requirePermission(call.caller, 'approveRefund');
  await worded(
    moveOrderTo(call, { orderId: order.id, status, note, mayOmitReason: true, mayRefund: true }),
    {
      invalid_move: () =>
        new HttpFailure(
          400,
          'invalid_status_transition',
          `Invalid status transition from ${order.status} to ${status}`,
        ),
      too_late_to_cancel: () =>
        order.invoices.length > 0
          ? new HttpFailure(
              422,
              'order_has_invoice',
              'An order with an invoice cannot be cancelled',
            )
          : new HttpFailure(
              422,
              'invalid_status_transition',
              'An order with a refund cannot be cancelled',
            ),
    },
  );
}

/** A quote is never stored, so it has no id or order number. */
const quoteSchema = orderSchema.omit({ id: true, orderId: true, callNumber: true, timeline: true });

export const orderRoutes: Route[] = [
  transferRoute,
  route({
    method: 'POST',
    path: '/orders',
    summary: 'Place an order',
    scope: 'orders:write',
    body: orderRequestSchema,
    status: 201,
    reply: orderSchema,
    handle: async (call) => placedOrderFor(call, await placeApiOrder(call)),
  }),
  route({
    method: 'POST',
    path: '/orders/quote',
    summary: 'Price an order without placing it',
    scope: 'orders:write',
    body: orderRequestSchema,
    isDryRun: true,
    reply: quoteSchema,
    handle: async (call) =>
      quoteSchema.parse(await placedOrderFor(call, await placeApiOrder(call))),
  }),
  route({
    method: 'GET',
    path: '/orders/:id',
    summary: 'Get one order',
    scope: 'orders:read',
    query: z.object(archivedShape),
    reply: orderSchema,
    handle: (call) => orderFor(call, call.id, { mayBeArchived: includesArchived(call.query) }),
  }),
  route({
    method: 'GET',
    path: '/orders/:id/timeline',
    summary: 'Get an order’s statuses so far',
    scope: 'orders:read',
    query: z.object(archivedShape),
    reply: z.array(timelineEntrySchema),
    async handle(call) {
      const mayBeArchived = includesArchived(call.query);
      return timelineOf(await requireOrder(call, call.id, { mayBeArchived }));
    },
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
      return { ...(await orderFor(call, call.id)), previousStatus: order.status };
    },
  }),
  route({
    method: 'PATCH',
    path: '/orders/:id',
    summary: 'Change an order’s notes and custom fields',
    scope: 'orders:write',
    body: z
      .strictObject({
        title: typedTextSchema,
        notes: typedNoteSchema,
        merchantNote: typedNoteSchema,
        customFields: customFieldsSchema,
      })
      .partial(),
    reply: orderSchema,
    async handle(call) {
      const order = await requireOrder(call, call.id);
      const { title, notes, merchantNote, customFields } = call.body;
      const details = {
        ...(title !== undefined && { title }),
        ...(notes !== undefined && { note: notes }),
        ...(merchantNote !== undefined && { merchantNote }),
        customValues: await valuesById(call, 'orders', customFields),
      };
      if (Object.keys(call.body).length > 0) await editOrderDetails(call, order, details);
      return orderFor(call, call.id);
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
      await worded(invoiceOrder(call, { orderId: order.id, buyer: call.body.buyer }), {
        already_invoiced: () =>
          new HttpFailure(422, 'order_has_invoice', 'This order already has an invoice'),
        not_invoiceable: () =>
          new HttpFailure(
            422,
            'invalid_order_status',
            'Only a paid order that stands can be invoiced',
          ),
      });
      return invoiceOf(order, (await requireOrder(call, order.id)).invoices[0] as Invoice);
    },
  }),
];
