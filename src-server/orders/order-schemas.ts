// The shapes in which the API gives an order and its parts.
import { z } from 'zod';
import { ITEM_KINDS } from '../../src-shared/catalog/catalog.ts';
import {
  buyerSchema,
  FULFILLMENT_TYPES,
  fullAddressSchema,
  ORDER_SOURCES,
} from '../../src-shared/orders/order.ts';
import { PAYMENT_STATUSES } from '../../src-shared/orders/payment-status.ts';
import { REFUND_REASONS, REFUND_STATUSES } from '../../src-shared/orders/refund.ts';
import { ALLERGENS } from '../../src-shared/orders/serving-line.ts';
import { ORDER_STATUSES } from '../../src-shared/orders/status.ts';
import { shownFieldsSchema } from '../catalog/custom-fields.ts';

const id = z.string();
const time = z.string();
const minor = z.int();
const text = z.string().nullable();

export const lineTaxSchema = z.object({
  id: id.describe('Its line’s id and its tax’s, joined.'),
  orderId: id,
  lineId: id,
  taxId: id,
  name: z.string(),
  ratePercent: z.string(),
  inclusive: z.boolean(),
  sequence: z.int(),
  amountMinor: minor,
});

export const orderDiscountSchema = z.object({
  id,
  orderId: id,
  lineId: text.describe('Null for a discount on the whole order.'),
  name: text,
  type: z
    .enum(['AMOUNT', 'PERCENTAGE', 'CREDIT'])
    .describe('Credit is also among the payments, under the same id, and is not in discountMinor.'),
  scope: z.enum(['all', 'line', ...ITEM_KINDS]),
  percent: text,
  amountMinor: minor,
  code: text,
  sequence: z.int(),
  appliedBy: id,
});

export const orderLineSchema = z.object({
  id,
  orderId: id,
  type: z.enum([...ITEM_KINDS, 'no_show', 'service_charge', 'delivery']),
  productId: text,
  productName: z.string(),
  variantId: text,
  variantName: text,
  sku: text,
  attributesSnapshot: z
    .record(z.string(), z.string())
    .describe('The variant’s values, such as its colour, when it was sold.'),
  staffId: text,
  staffIds: z.array(id).describe('Everyone who performs it.'),
  start: text,
  durationMinutes: z.int().nullable(),
  quantity: z.number().describe('Negative for a return.'),
  unit: text,
  seats: z.array(z.int()).describe('Several seats share the dish.'),
  course: z.int().nullable(),
  allergens: z.array(z.enum(ALLERGENS)),
  isHeld: z.boolean().describe('The kitchen waits until it is fired.'),
  unitPriceMinor: minor,
  totalMinor: minor.describe('With options, before discounts.'),
  discountMinor: minor,
  taxMinor: minor,
  options: z.array(
    z.object({
      optionChoiceId: id,
      optionGroupName: z.string(),
      choiceName: z.string(),
      priceMinor: minor,
    }),
  ),
  notes: text,
});

export const redemptionSchema = z.object({
  id: id.describe('That of its line.'),
  orderId: id,
  packageId: id,
  packageOrderId: id,
  packageName: z.string(),
  serviceId: text,
  serviceName: z.string(),
  servicePriceMinor: minor.describe('What one would otherwise have cost.'),
  quantity: z.number().describe('0 once it has been given back.'),
});

const providerShape = {
  paymentMethodId: text,
  provider: text,
  reference: text,
  cardBrand: text,
  last4: text,
};
const handlerShape = {
  tillId: text.describe('Null for what was done through the API.'),
  shiftId: text.describe('The shift whose Z report counts the money.'),
  staffId: text,
};

const exchangedWith = text.describe(
  'In an exchange, the other order’s number. No money changed hands for this part.',
);

const paymentCorrectionSchema = z.object({
  id,
  reason: z.string(),
  previousPaymentMethodId: id,
  paymentMethodId: id,
  previousTipMinor: minor,
  tipMinor: minor,
  staffId: text,
  createdAt: time,
});

export const transactionSchema = z.object({
  id,
  orderId: id,
  orderNumber: z.string(),
  status: z.literal('COMPLETED'),
  amountMinor: minor.describe('With the tip, before cash rounding. Negative if the shop paid.'),
  tipMinor: minor,
  isDeposit: z.boolean(),
  roundingMinor: minor,
  currency: z.string(),
  paymentMethod: z.object({ id, name: z.string(), type: z.string() }),
  ...providerShape,
  note: text,
  exchangedWith,
  reversesId: text.describe('The payment that this one hands back.'),
  corrections: z.array(paymentCorrectionSchema).describe('The other fields are as corrected.'),
  ...handlerShape,
  date: time.describe('When it was paid. Lists and reports go by createdAt.'),
  createdAt: time,
});

export const refundSchema = z.object({
  id,
  orderId: id,
  type: z.enum(['FULL', 'PARTIAL']),
  reason: z.enum(REFUND_REASONS),
  reasonText: text,
  refundAmountMinor: minor,
  paidOutMinor: minor.describe('Twice the amount if a till that was offline paid it out too.'),
  taxMinor: minor,
  tipMinor: minor,
  creditNoteNumber: text,
  payouts: z
    .array(
      z.object({ paymentMethodId: id, amountMinor: minor, roundingMinor: minor, exchangedWith }),
    )
    .describe('One for each method. The refund’s own method and reference are the first one’s.'),
  currency: z.string(),
  status: z.enum(REFUND_STATUSES),
  items: z.array(z.object({ productName: z.string(), qty: z.number(), refundAmountMinor: minor })),
  ...providerShape,
  ...handlerShape,
  staffId: text.describe('Who paid it out or, until then, who asked for it. tillId follows suit.'),
  requestedBy: text,
  approvedBy: text,
  createdAt: time,
  approvedAt: text,
  rejectedAt: text,
  processedAt: text,
});

export const timelineEntrySchema = z.object({
  status: z.enum(ORDER_STATUSES),
  timestamp: time,
  actor: z.string(),
  actorName: z.string().optional(),
  note: text,
});

export const invoiceResourceSchema = z.object({
  id,
  orderId: id,
  number: z.string(),
  buyer: buyerSchema.nullable(),
  totalMinor: minor,
  createdAt: time,
});

export const orderSchema = z.object({
  id,
  orderId: z.string().describe('The receipt’s number.'),
  callNumber: z.string(),
  title: z.string().describe('As it was given, or else the names of what was ordered.'),
  branchId: id,
  status: z.enum(ORDER_STATUSES),
  fulfillmentType: z.enum(FULFILLMENT_TYPES),
  source: z.enum(ORDER_SOURCES),
  paymentStatus: z.enum(PAYMENT_STATUSES),
  paymentProvider: text,
  customer: z
    .object({ id: text, name: text, phone: text, email: text })
    .nullable()
    .describe('Without customers:read, what the request did not send is null.'),
  table: text,
  guests: z.int().nullable().describe('Null unless the bill was opened on the floor.'),
  waiterId: text,
  items: z.array(orderLineSchema),
  fees: z.array(orderLineSchema),
  discounts: z.array(orderDiscountSchema),
  redemptions: z.array(redemptionSchema),
  taxes: z.array(
    z.object({
      taxId: id,
      name: z.string(),
      ratePercent: z.string(),
      inclusive: z.boolean(),
      netMinor: minor,
      amountMinor: minor,
    }),
  ),
  subtotalMinor: minor,
  discountMinor: minor,
  feeMinor: minor.describe('With the delivery fee.'),
  deliveryFeeMinor: minor,
  taxMinor: minor,
  tipMinor: minor,
  totalMinor: minor,
  paidMinor: minor,
  remainingMinor: minor,
  writtenOffMinor: minor,
  refundedMinor: minor,
  currency: z.string(),
  payments: z.array(transactionSchema),
  refunds: z.array(refundSchema),
  invoices: z.array(invoiceResourceSchema),
  notes: text,
  merchantNote: text,
  customFields: shownFieldsSchema,
  deliveryAddress: fullAddressSchema.nullable(),
  billingAddress: fullAddressSchema.nullable(),
  latitude: z.number().nullable(),
  longitude: z.number().nullable(),
  isArchived: z.boolean(),
  flags: z.array(z.string()).describe('Clashes between tills that no manager has reviewed.'),
  scheduledAt: text,
  placedAt: time,
  paidAt: text,
  fulfilledAt: text,
  cancelledAt: text,
  createdBy: text,
  lastUpdatedBy: text.describe('The staff member who last changed it.'),
  createdAt: time,
  updatedAt: time,
  timeline: z.array(timelineEntrySchema),
});
export type OrderResource = z.output<typeof orderSchema>;
