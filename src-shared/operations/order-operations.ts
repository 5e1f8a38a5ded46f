import { z } from 'zod';
import { rebook, rebookingSchema, withServicesAsRungUp } from '../appointments/rebooking.ts';
import { priceChangesIn } from '../audit/audit.ts';
import { noteSchema, signedAmountSchema } from '../contracts/values.ts';
import { erasedDetails, isErasedOrder, withoutCardDigits } from '../customers/erasure.ts';
import { readyIfAllMade } from '../kitchen/kitchen-changes.ts';
import { withFigureFlags } from '../orders/flags.ts';
import {
  addToOrder,
  editOrder,
  placeOrder,
  voidFromOrder,
  withInvoice,
  withReviewedFlags,
} from '../orders/order-changes.ts';
import {
  type Addition,
  additionSchema,
  invoiceSchema,
  orderDetailsSchema,
  orderHeaderSchema,
  voidSchema,
} from '../orders/order.ts';
import { changingOrder, creating } from './effect.ts';
import { NO_AUDIT, NO_PARTS, NOTHING_PERSONAL, operationEntry, type Parts } from './entry.ts';
import type { WebhookEvent } from './events.ts';

/** What any change to an order's lines or status can cause. */
export const ORDER_CHANGE_EVENTS: WebhookEvent[] = [
  'order.updated',
  'appointment.updated',
  'order.status_changed',
  'customer.balance_changed',
];

function partsAdded({ lines, payments }: Addition): Partial<Parts> {
  const creditHolderIds = payments.flatMap(({ customerId }) => customerId ?? []);
  return { newLines: lines, payments, creditHolderIds };
}

function paymentEvents({ payments }: Addition): WebhookEvent[] {
  return payments.length > 0 ? ['order.payment_accepted'] : [];
}

function erasedAddition(addition: Addition): Addition {
  return { ...addition, payments: addition.payments.map(withoutCardDigits) };
}

export const orderOperations = {
  'order.place': operationEntry(
    {
      header: orderHeaderSchema,
      addition: additionSchema,
      /** The total that the customer was shown, before any tip. */
      totalMinor: signedAmountSchema,
    },
    {
      subject: () => 'orders',
      nature: 'fact',
      permission: () => 'sell',
      effects: (operation) => [
        creating('orders', operation.entityId, () => withFigureFlags(placeOrder(operation))),
      ],
      audit: priceChangesIn,
      events: ({ addition }) => [
        'order.created',
        ...paymentEvents(addition),
        'appointment.created',
        'customer.balance_changed',
      ],
      parts: ({ header, addition }) => ({ orderNumber: header.number, ...partsAdded(addition) }),
      redact: ({ entityId, payload }, erasure) =>
        isErasedOrder(erasure, entityId, payload.header)
          ? {
              ...payload,
              header: erasedDetails(payload.header),
              addition: erasedAddition(payload.addition),
            }
          : null,
    },
  ),

  'order.add': operationEntry(
    {
      addition: additionSchema,
      /** When it checks an appointment out, the booked lines as the till saw them. */
      services: additionSchema.shape.lines.optional(),
    },
    {
      subject: () => 'orders',
      nature: 'fact',
      permission: ({ addition }) =>
        addition.payments.some(({ reversesId }) => reversesId) ? 'approveRefund' : 'sell',
      effects: changingOrder((order, operation) =>
        addToOrder(withServicesAsRungUp(order, operation), operation),
      ),
      audit: priceChangesIn,
      events: ({ addition }) => ORDER_CHANGE_EVENTS.toSpliced(1, 0, ...paymentEvents(addition)),
      parts: ({ addition }) => partsAdded(addition),
      redact: ({ entityId, payload }, { orderIds }) =>
        orderIds.has(entityId) && payload.addition.payments.some(({ last4 }) => last4)
          ? { ...payload, addition: erasedAddition(payload.addition) }
          : null,
    },
  ),

  'order.void': operationEntry(
    { ...voidSchema.shape, bookings: additionSchema.shape.bookings },
    {
      subject: () => 'orders',
      nature: 'fact',
      permission: () => 'voidSent',
      effects: changingOrder((order, operation) =>
        readyIfAllMade(voidFromOrder(order, operation), operation),
      ),
      audit: ({ entityId: orderId, payload: { quantity, title, amountMinor, reason } }) => [
        { kind: 'void', orderId, subject: `${quantity} × ${title}`, amountMinor, reason },
      ],
      events: () => ORDER_CHANGE_EVENTS,
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),

  'order.edit': operationEntry(
    { details: orderDetailsSchema.partial() },
    {
      subject: () => 'orders',
      nature: 'fact',
      permission: () => 'sell',
      effects: changingOrder(editOrder),
      audit: NO_AUDIT,
      events: () => ['order.updated', 'appointment.updated'],
      parts: NO_PARTS,
      redact: ({ entityId, payload: { details } }, erasure) =>
        isErasedOrder(erasure, entityId, details) ? { details: erasedDetails(details) } : null,
    },
  ),

  'order.invoice': operationEntry(invoiceSchema.shape, {
    subject: () => 'orders',
    nature: 'fact',
    permission: () => 'sell',
    effects: changingOrder(withInvoice),
    audit: NO_AUDIT,
    events: () => ['order.updated', 'order.invoice_created'],
    parts: NO_PARTS,
    // The law wants an invoice kept as it was issued.
    redact: NOTHING_PERSONAL,
  }),

  'order.rebook': operationEntry(rebookingSchema.shape, {
    subject: () => 'orders',
    nature: 'fact',
    permission: () => 'sell',
    effects: changingOrder(rebook),
    audit: ({ entityId: orderId, payload: { ending, note: reason } }) =>
      ending ? [{ kind: ending === 'NO_SHOW' ? 'noShow' : 'cancel', orderId, reason }] : [],
    events: () => ORDER_CHANGE_EVENTS,
    parts: ({ lines, ending }) => ({ rebookedLines: ending ? [] : lines }),
    redact: NOTHING_PERSONAL,
  }),

  'order.archive': operationEntry(
    {},
    {
      subject: () => 'orders',
      nature: 'fact',
      permission: () => 'archiveOrders',
      effects: changingOrder((order) => ({ ...order, isArchived: true })),
      audit: NO_AUDIT,
      events: () => ['order.deleted'],
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),

  'order.review': operationEntry(
    { flagKeys: z.array(noteSchema).max(5000) },
    {
      subject: () => 'orders',
      nature: 'fact',
      permission: () => 'reviewFlags',
      effects: changingOrder((order, { payload }) => withReviewedFlags(order, payload.flagKeys)),
      audit: NO_AUDIT,
      events: () => ['order.updated'],
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),
};
