import { z } from 'zod';
import {
  amountSchema,
  idSchema,
  nameSchema,
  noteSchema,
  percentSchema,
  quantitySchema,
  shortTextSchema,
  signedAmountSchema,
} from '../contracts/values.ts';
import { ROUNDING_MODES } from '../money/rounding.ts';
import { type LineAmounts, TAX_ROUNDINGS, type Totals } from '../pricing/basket.ts';
import { currencyCodeSchema, PAYMENT_KINDS } from '../settings/settings.ts';
import type { OrderStatus } from './status.ts';

export const MAX_LINES = 500;
export const MAX_DISCOUNTS = 10;

export const FULFILLMENT_TYPES = ['DINE_IN', 'PICKUP', 'CURBSIDE', 'DELIVERY'] as const;
export type FulfillmentType = (typeof FULFILLMENT_TYPES)[number];

const discountFields = { id: idSchema, name: shortTextSchema, staffId: idSchema };
const discountSchema = z.union([
  z.strictObject({ ...discountFields, percent: percentSchema }),
  z.strictObject({ ...discountFields, amountMinor: amountSchema }),
]);
export type Discount = z.output<typeof discountSchema>;
export const discountsSchema = z.array(discountSchema).max(MAX_DISCOUNTS);

const lineOptionSchema = z.strictObject({
  choiceId: idSchema,
  groupName: nameSchema,
  name: nameSchema,
  priceMinor: amountSchema,
});
export type LineOption = z.output<typeof lineOptionSchema>;

/** A line as it was rung up. It needs nothing from the catalog, which may have changed since. */
export const lineSchema = z.strictObject({
  id: idSchema,
  itemId: idSchema,
  variantId: idSchema,
  categoryId: idSchema.nullable(),
  name: nameSchema,
  variantName: shortTextSchema,
  sku: shortTextSchema,
  unitPriceMinor: amountSchema,
  quantity: quantitySchema,
  options: z.array(lineOptionSchema).max(5000),
  note: noteSchema,
  needsPreparation: z.boolean(),
  taxIds: z.array(idSchema).max(10),
  discounts: discountsSchema,
});
export type Line = z.output<typeof lineSchema>;
export type PricedLine = Line & { amounts: LineAmounts };

const orderTaxSchema = z.strictObject({
  id: idSchema,
  name: nameSchema,
  ratePercent: percentSchema,
  inclusive: z.boolean(),
  compound: z.boolean(),
});
export type OrderTax = z.output<typeof orderTaxSchema>;

const tenderSchema = z.strictObject({
  id: idSchema,
  methodId: idSchema,
  methodName: nameSchema,
  kind: z.enum(PAYMENT_KINDS),
  /** How much of the order this settles. The drawer gains this plus the rounding. */
  amountMinor: signedAmountSchema,
  roundingMinor: signedAmountSchema,
  tenderedMinor: amountSchema,
  changeMinor: amountSchema,
});
export type Tender = z.output<typeof tenderSchema>;

/** What one visit to a till adds to an order. Additions from several tills add up. */
export const additionSchema = z.strictObject({
  lines: z.array(lineSchema).max(MAX_LINES),
  discounts: discountsSchema,
  taxes: z.array(orderTaxSchema).max(100),
  payments: z.array(tenderSchema).max(100),
});
export type Addition = z.output<typeof additionSchema>;

export const addressSchema = z.strictObject({
  street: shortTextSchema,
  zipcode: shortTextSchema,
  city: shortTextSchema,
});
export type Address = z.output<typeof addressSchema>;

/** Who an order is for and how they get it. */
export const orderDetailsSchema = z.strictObject({
  fulfillmentType: z.enum(FULFILLMENT_TYPES),
  customer: z.strictObject({ id: idSchema, name: nameSchema, phone: shortTextSchema }).nullable(),
  deliveryAddress: addressSchema.nullable(),
  note: noteSchema,
});
export type OrderDetails = z.output<typeof orderDetailsSchema>;

export const orderHeaderSchema = orderDetailsSchema.extend({
  number: z.string().regex(/^[A-Z]{1,6}-\d{1,9}$/, 'must be a receipt number such as A-0177'),
  callNumber: nameSchema.max(20),
  branchId: idSchema,
  currency: currencyCodeSchema,
  taxRounding: z.enum(TAX_ROUNDINGS),
  roundingMode: z.enum(ROUNDING_MODES),
});
export type OrderHeader = z.output<typeof orderHeaderSchema>;

/** Who did something, where, and when by that till's clock. */
export interface Act {
  tillId: string;
  staffId: string | null;
  staffName: string;
  at: string;
}

export type Payment = Tender & Act;

export interface TimelineEntry extends Act {
  /** The operation that made the entry. */
  id: string;
  status: OrderStatus;
  note: string;
  /** The order had already moved on, so this entry left its status alone. */
  late: boolean;
}

export type FlagCode =
  | 'price_changed'
  | 'item_removed'
  | 'total_differs'
  | 'number_reused'
  | 'not_permitted'
  | 'other_currency'
  | 'overpaid'
  | 'paid_and_cancelled'
  | 'added_after_close';

/** A clash that was kept as it happened, for a manager to look at. */
export interface Flag {
  code: FlagCode;
  /** The item or person concerned, if there is one. */
  subject: string;
}

export interface Order extends OrderHeader, Totals {
  id: string;
  source: 'POS';
  status: OrderStatus;
  placed: Act;
  /** When the server first saw the order, by its own clock. */
  receivedAt: string | null;
  lines: PricedLine[];
  discounts: Discount[];
  taxes: OrderTax[];
  payments: Payment[];
  paidMinor: number;
  timeline: TimelineEntry[];
  flags: Flag[];
}

export function balanceMinor(order: Pick<Order, 'totalMinor' | 'paidMinor'>): number {
  return order.totalMinor - order.paidMinor;
}

/** Whether more can still be added to the order and paid for. */
export function isPayable(order: Pick<Order, 'totalMinor' | 'paidMinor' | 'status'>): boolean {
  return balanceMinor(order) > 0 && order.status !== 'CANCELLED' && order.status !== 'REFUNDED';
}

export function lineTitle(line: Pick<Line, 'name' | 'variantName'>): string {
  return line.variantName ? `${line.name}, ${line.variantName}` : line.name;
}

export function addressText(address: Address): string {
  const town = `${address.zipcode} ${address.city}`.trim();
  return [address.street, town].filter(Boolean).join(', ');
}
