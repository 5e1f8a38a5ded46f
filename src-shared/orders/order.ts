import { z } from 'zod';
import { customValuesSchema } from '../catalog/catalog.ts';
import {
  amountSchema,
  idSchema,
  nameSchema,
  noteSchema,
  prefixSchema,
  shortTextSchema,
  signedAmountSchema,
  timeSchema,
} from '../contracts/values.ts';
import { t } from '../messages/translate.ts';
import { sumMinor } from '../money/minor.ts';
import { ROUNDING_MODES } from '../money/rounding.ts';
import { TAX_ROUNDINGS } from '../pricing/basket.ts';
import { currencyCodeSchema } from '../settings/settings.ts';
import { type Act, personSchema } from '../staff/act.ts';
import { type Amendment, standingWriteOffs } from './amendment.ts';
import type { Bill } from './bill.ts';
import { type Booking, bookingSchema } from './booking.ts';
import type { Correction } from './correction.ts';
import type { Flag } from './flag-codes.ts';
import {
  discountsSchema,
  lineSchema,
  MAX_LINES,
  MAX_TAB_LINES,
  type Portion,
  portionSchema,
} from './line.ts';
import { RECEIPT_NUMBER } from './numbers.ts';
import { feeSchema, orderTaxSchema } from './order-charges.ts';
import { type Payment, sellerSchema, tenderSchema } from './payment.ts';
import type { Refund } from './refund.ts';
import type { Serving } from './serving-line.ts';
import type { OrderStatus } from './status.ts';
import { guestsSchema, type Step, stepsOf } from './steps.ts';
import type { TimelineEntry } from './timeline.ts';

export const FULFILLMENT_TYPES = ['DINE_IN', 'PICKUP', 'CURBSIDE', 'DELIVERY'] as const;
export type FulfillmentType = (typeof FULFILLMENT_TYPES)[number];

const USUAL_SEAT_COUNT = 4;

export const ORDER_SOURCES = ['POS', 'PHONE', 'WEB', 'APP'] as const;

/** What one visit to a till adds to an order. Additions from several tills add up. */
export const additionSchema = z.strictObject({
  lines: z.array(lineSchema).max(MAX_LINES),
  discounts: discountsSchema,
  fees: z.array(feeSchema).max(100),
  taxes: z.array(orderTaxSchema).max(100),
  payments: z.array(tenderSchema).max(100),
  bookings: z.array(bookingSchema).max(100),
});
export type Addition = z.output<typeof additionSchema>;

export const NOTHING_ADDED: Addition = {
  lines: [],
  discounts: [],
  fees: [],
  taxes: [],
  payments: [],
  bookings: [],
};

export const addressSchema = z.strictObject({
  street: shortTextSchema,
  zipcode: shortTextSchema,
  city: shortTextSchema,
  country: shortTextSchema.optional(),
});
export type Address = z.output<typeof addressSchema>;

/**
 * The rest of an address. An order keeps it beside its delivery address and not inside, because a
 * till of release 1 cannot take up an order whose address has fields that it does not know.
 */
export const addressDetailsSchema = z
  .strictObject({
    address2: shortTextSchema,
    region: shortTextSchema,
    company: shortTextSchema,
    recipient: shortTextSchema,
    firstName: shortTextSchema,
    lastName: shortTextSchema,
    phone: shortTextSchema,
  })
  .partial();

export const fullAddressSchema = addressSchema.extend(addressDetailsSchema.shape);
export type FullAddress = z.output<typeof fullAddressSchema>;

export const coordinatesSchema = z.strictObject({
  latitude: z.number().min(-90).max(90),
  longitude: z.number().min(-180).max(180),
});

/** Who an order is for, and how and when they get it. */
export const orderDetailsSchema = z.strictObject({
  fulfillmentType: z.enum(FULFILLMENT_TYPES),
  source: z.enum(ORDER_SOURCES),
  customer: personSchema
    .extend({ phone: shortTextSchema, email: shortTextSchema.optional(), taxExempt: z.boolean() })
    .nullable(),
  tabName: shortTextSchema,
  table: shortTextSchema,
  /** Only a bill that was opened on the floor has this. It is 0 on a table's second bill. */
  guests: guestsSchema.optional(),
  waiter: personSchema.optional(),
  scheduledAt: timeSchema.nullable(),
  deliveryAddress: addressSchema.nullable(),
  deliveryDetails: addressDetailsSchema.optional(),
  billingAddress: fullAddressSchema.optional(),
  /** Where the order is to be delivered or performed, in degrees. */
  coordinates: coordinatesSchema.optional(),
  /** A short description, set through the API. */
  title: shortTextSchema.optional(),
  note: noteSchema,
  /** Set through the API. It is never printed. */
  merchantNote: noteSchema.optional(),
  customValues: customValuesSchema,
});
export type OrderDetails = z.output<typeof orderDetailsSchema>;

const DETAIL_KEYS = orderDetailsSchema.keyof().options;

export function detailsOf(holder: OrderDetails): OrderDetails {
  return Object.fromEntries(DETAIL_KEYS.map((key) => [key, holder[key]])) as OrderDetails;
}

export const orderHeaderSchema = orderDetailsSchema.extend({
  number: z.string().regex(RECEIPT_NUMBER, 'must be a receipt number such as A-0177'),
  callNumber: nameSchema.max(20),
  branchId: idSchema,
  currency: currencyCodeSchema,
  taxRounding: z.enum(TAX_ROUNDINGS),
  roundingMode: z.enum(ROUNDING_MODES),
});
export type OrderHeader = z.output<typeof orderHeaderSchema>;

export const voidSchema = portionSchema.extend({
  title: noteSchema,
  /** What the total fell by, as the till saw it. */
  amountMinor: signedAmountSchema,
  reason: shortTextSchema,
});
export type Void = z.output<typeof voidSchema> & Act & { id: string };

export const buyerSchema = z.strictObject({
  name: nameSchema,
  address: shortTextSchema,
  taxNumber: shortTextSchema,
});
export const invoiceSchema = z.strictObject({
  prefix: prefixSchema,
  counter: z.int32().min(1),
  buyer: buyerSchema,
  /** Absent from the invoices of release 1, which are printed with today's details. */
  seller: sellerSchema.optional(),
  /** What the order held when the invoice was issued. */
  contents: z.strictObject({
    portions: z.array(portionSchema).max(MAX_TAB_LINES),
    chargeIds: z.array(idSchema).max(5000),
    totalMinor: signedAmountSchema,
    tipMinor: amountSchema,
    paidMinor: amountSchema,
  }),
});
export type Invoice = z.output<typeof invoiceSchema> & Act & { id: string };

export interface Order extends OrderHeader, Bill {
  id: string;
  status: OrderStatus;
  placed: Act;
  /** When the server first saw the order, by its own clock. */
  receivedAt: string | null;
  /** As they were rung up. `standingPayments` gives them with their corrections. */
  payments: Payment[];
  corrections?: Correction[];
  amendments?: Amendment[];
  steps?: Step[];
  /** By line id, how much more of a moved line was voided or moved than there was, in thousandths. */
  overdrawn?: Record<string, number>;
  paidMinor: number;
  bookings: Booking[];
  /** A voided line stays among the lines, with its quantity lowered. */
  voids: Void[];
  refunds: Refund[];
  refundedMinor: number;
  invoices: Invoice[];
  /** By line id, when each line that was not there from the start was added. */
  addedAt: Record<string, string>;
  /** The lines that the kitchen has finished. */
  madeLineIds: string[];
  /** Cancelling put its stock back. */
  isRestocked: boolean;
  /** The API lists it only when asked for archived orders. Tills and reports always do. */
  isArchived?: true;
  /** The operations that have changed an appointment's services. */
  rebookIds?: string[];
  isNoShow?: true;
  /** The services that a no-show took off the bill. */
  missed?: Portion[];
  timeline: TimelineEntry[];
  flags: Flag[];
  /** The keys of the flags that a manager has looked at. */
  reviewedFlags: string[];
}

type Owed = Pick<Order, 'totalMinor' | 'paidMinor' | 'amendments'>;

/** Never more than is unpaid, even if two tills wrote it off, or one of them took the money. */
export function writtenOffMinor(order: Owed): number {
  if (!order.amendments) return 0;
  const statedMinor = sumMinor(standingWriteOffs(order), (each) => each.amountMinor);
  return Math.min(statedMinor, Math.max(0, order.totalMinor - order.paidMinor));
}

export function balanceMinor(order: Owed): number {
  return order.totalMinor - order.paidMinor - writtenOffMinor(order);
}

export function overpaidMinor(order: Order): number {
  return Math.max(0, order.paidMinor - order.refundedMinor - order.totalMinor);
}

export function isClosed(order: Pick<Order, 'status'>): boolean {
  return order.status === 'CANCELLED' || order.status === 'REFUNDED';
}

/** Whether none of an order counts as sold yet. A payment that was handed back has two bookings. */
export function isUnbooked({ payments, bookings }: Order): boolean {
  return bookings.length === 2 * payments.filter(({ reversesId }) => reversesId).length;
}

/** A tab that has been made free stays open to more, until someone closes it by charging zero. */
function isFreeTab(order: Order): boolean {
  const { totalMinor, lines, discounts } = order;
  if (totalMinor !== 0 || !isUnbooked(order)) return false;
  const given = [...discounts, ...lines.flatMap((line) => line.discounts)];
  const wasMadeFree =
    Boolean(order.amendments ?? order.steps) || given.some(({ lineIds }) => lineIds);
  return (
    (wasMadeFree || order.guests !== undefined) && lines.some(({ quantity }) => quantity !== '0')
  );
}

/** Whether a bill has no money, and no line that has not been voided or moved away. */
export function isBare(order: Order): boolean {
  return order.lines.every(({ quantity }) => quantity === '0') && isUnbooked(order);
}

export function isVacated(order: Order): boolean {
  return stepsOf(order, 'vacated').length > 0 && isBare(order);
}

/** Guests have sat down, and have nothing on their bill yet. */
function isSeated(order: Order): boolean {
  return order.guests !== undefined && isBare(order) && !isVacated(order);
}

/** Whether more can still be added to the order and paid for. */
export function isPayable(order: Order): boolean {
  return (balanceMinor(order) > 0 || isFreeTab(order) || isSeated(order)) && !isClosed(order);
}

/** What staff know an order by: its tab and table, or else its customer. */
export function orderTitle(order: OrderDetails): string {
  const table = order.table && t('bill.table', { table: order.table });
  return [order.tabName || order.customer?.name, table].filter(Boolean).join(' · ');
}

/** The table of a bill that was opened on the floor, which the kitchen knows it by. Otherwise empty. */
export function tableTitle({ guests, table }: OrderDetails): string {
  return guests !== undefined && table ? t('bill.table', { table }) : '';
}

/** How many seats to offer. A table's further bill has no guests of its own to go by. */
export function seatCountOf({
  guests,
  lines,
}: Pick<Order, 'guests'> & { lines: readonly Serving[] }): number {
  return Math.max(guests || USUAL_SEAT_COUNT, ...lines.flatMap(({ seats }) => seats ?? []));
}

export function lacksAddress({
  fulfillmentType,
  deliveryAddress,
}: Pick<OrderDetails, 'fulfillmentType' | 'deliveryAddress'>): boolean {
  return fulfillmentType === 'DELIVERY' && !deliveryAddress?.street;
}

export function isExempt({ customer }: Pick<OrderDetails, 'customer'>): boolean {
  return customer?.taxExempt === true;
}
