import { z } from 'zod';
import { idSchema } from '../contracts/values.ts';
import type { Bill } from './bill.ts';
import { discountsSchema, lineSchema, type Order, orderDetailsSchema } from './order.ts';

export const MAX_QUANTITY = 9999;

/** The order being rung up. It stays on this till until it is sent or paid. */
export const cartSchema = orderDetailsSchema.extend({
  /** Names this one checkout, so that asking for it twice makes one sale. */
  id: idSchema,
  /** The sent order that the cart adds to or pays for, if any. */
  orderId: idSchema.nullable(),
  lines: z.array(lineSchema),
  discounts: discountsSchema,
});
export type Cart = z.output<typeof cartSchema>;

export interface CartView {
  cart: Cart;
  sentOrder: Order | null;
  /** The sent order and the cart together. */
  bill: Bill;
  balanceMinor: number;
  cashDueMinor: number;
}

/** How the latest checkout ended. It is stored, so the change due survives a crash. */
export const checkoutSchema = z.object({
  cartId: idSchema,
  orderId: idSchema,
  number: z.string(),
  callNumber: z.string(),
  totalMinor: z.int(),
  /** Null when the order was sent without payment. */
  cash: z.object({ dueMinor: z.int(), tenderedMinor: z.int(), changeMinor: z.int() }).nullable(),
});
export type Checkout = z.output<typeof checkoutSchema>;

export function emptyCart(id: string): Cart {
  return {
    id,
    orderId: null,
    lines: [],
    discounts: [],
    fulfillmentType: 'PICKUP',
    customer: null,
    deliveryAddress: null,
    note: '',
  };
}
