import { z } from 'zod';
import { amountSchema, idSchema, shortTextSchema } from '../contracts/values.ts';
import { personSchema } from '../staff/act.ts';
import type { Bill } from './bill.ts';
import { chargingSchema } from './charging.ts';
import { discountsSchema, lineSchema, MAX_LINES, portionSchema } from './line.ts';
import { balanceMinor, type Order, orderDetailsSchema } from './order.ts';
import { tenderSchema } from './payment.ts';
import { REFUND_REASONS } from './refund.ts';

export const MAX_QUANTITY = 9999;

/** Goods from an earlier sale that go towards this one. They are refunded when it is paid. */
const exchangeSchema = z.strictObject({
  orderId: idSchema,
  portions: z.array(portionSchema).min(1).max(MAX_LINES),
  reason: z.enum(REFUND_REASONS),
  reasonText: shortTextSchema,
  restock: z.boolean(),
  /** Who had the right to refund them, and how much they allowed. */
  by: personSchema,
  amountMinor: amountSchema,
});
export type Exchange = z.output<typeof exchangeSchema>;

/** The order being rung up. It stays on this till until it is sent or paid. */
export const cartSchema = orderDetailsSchema.extend({
  /** Names this one checkout, so that asking for it twice makes one sale. */
  id: idSchema,
  /** The sent order that the cart adds to or pays for, if any. */
  orderId: idSchema.nullable(),
  lines: z.array(lineSchema),
  discounts: discountsSchema,
  /** Service charges that the cashier put on or took off, against what their rules say. */
  feeChoices: z.record(idSchema, z.boolean()),
  deliveryFeeMinor: amountSchema,
  charging: chargingSchema.optional(),
  exchange: exchangeSchema.optional(),
  /** How large this cart's discounts were when they were last allowed, and which lines had them. */
  allowed: z
    .strictObject({ percent: z.int(), amountMinor: z.int(), lineIds: z.array(idSchema) })
    .optional(),
});
export type Cart = z.output<typeof cartSchema>;

export interface CartView {
  cart: Cart;
  sentOrder: Order | null;
  /** The sent order and the cart together. */
  bill: Bill;
  /** Negative if the shop owes the customer. */
  balanceMinor: number;
  /** What an exchange brings back. */
  returned?: { orderNumber: string; text: string; amountMinor: number };
  /** For each new line that sells past zero, how much was in stock, in thousandths. */
  shortages: Record<string, number>;
}

export interface ParkedCart {
  cart: Cart;
  parkedAt: string;
  totalMinor: number;
}

/** How the latest checkout ended. It is stored, so the change due survives a crash. */
export const checkoutSchema = z.object({
  cartId: idSchema,
  orderId: idSchema,
  number: z.string(),
  callNumber: z.string(),
  totalMinor: z.int(),
  /** Above zero when the order was sent unpaid, or only a part of it was paid. */
  balanceMinor: z.int(),
  payment: tenderSchema.nullable(),
  /** What an exchange for something cheaper gave back. */
  paidBack: z.array(z.object({ name: z.string(), amountMinor: z.int() })).optional(),
});
export type Checkout = z.output<typeof checkoutSchema>;

export function emptyCart(id: string): Cart {
  return {
    id,
    orderId: null,
    lines: [],
    discounts: [],
    feeChoices: {},
    deliveryFeeMinor: 0,
    fulfillmentType: 'PICKUP',
    source: 'POS',
    customer: null,
    tabName: '',
    table: '',
    scheduledAt: null,
    deliveryAddress: null,
    note: '',
    customValues: {},
  };
}

export function holdsAnything({ lines, discounts, feeChoices, exchange }: Cart): boolean {
  return (
    exchange !== undefined ||
    lines.length > 0 ||
    discounts.length > 0 ||
    Object.keys(feeChoices).length > 0
  );
}

export type OwedBill = Pick<CartView, 'bill' | 'sentOrder' | 'balanceMinor'>;

export function owedOn(order: Order): OwedBill {
  return { bill: order, sentOrder: order, balanceMinor: balanceMinor(order) };
}
