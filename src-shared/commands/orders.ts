import { z } from 'zod';
import {
  amountSchema,
  idSchema,
  noteSchema,
  percentSchema,
  shortTextSchema,
} from '../contracts/values.ts';
import { type CartView, type Checkout, MAX_QUANTITY } from '../orders/cart.ts';
import { orderFilterSchema, type OrderPage } from '../orders/history.ts';
import { addressSchema, FULFILLMENT_TYPES, type Order } from '../orders/order.ts';
import { ORDER_STATUSES } from '../orders/status.ts';
import { action, NO_INPUT, returning } from './define.ts';

const cartChange = returning<CartView>();
const quantity = z.int().min(1).max(MAX_QUANTITY);
const choiceIds = z.array(idSchema).max(5000);

const measure = z.union([
  z.strictObject({ percent: percentSchema }),
  z.strictObject({ amountMinor: amountSchema }),
]);

export const cartCommands = {
  'cart.view': cartChange('sell', NO_INPUT),
  'cart.add': cartChange(
    'sell',
    z.strictObject({
      itemId: idSchema,
      variantId: idSchema.optional(),
      choiceIds: choiceIds.default([]),
      quantity: quantity.default(1),
      note: noteSchema.default(''),
    }),
  ),
  'cart.editLine': cartChange(
    'sell',
    z.strictObject({
      lineId: idSchema,
      selection: z.strictObject({ variantId: idSchema, choiceIds }).optional(),
      quantity: quantity.optional(),
      note: noteSchema.optional(),
    }),
  ),
  'cart.removeLine': cartChange('sell', z.strictObject({ lineId: idSchema })),
  'cart.addDiscount': cartChange(
    'sell',
    z.strictObject({
      lineId: idSchema.nullable().default(null),
      name: shortTextSchema.default(''),
      measure,
    }),
  ),
  'cart.removeDiscount': cartChange('sell', z.strictObject({ discountId: idSchema })),
  'cart.setDetails': cartChange(
    'sell',
    z.strictObject({
      fulfillmentType: z.enum(FULFILLMENT_TYPES).optional(),
      customerId: idSchema.nullable().optional(),
      deliveryAddress: addressSchema.optional(),
      note: noteSchema.optional(),
    }),
  ),
  'cart.clear': cartChange('sell', NO_INPUT),
  'cart.resume': cartChange('sell', z.strictObject({ orderId: idSchema })),
  'cart.payCash': returning<Checkout>()(
    'sell',
    z.strictObject({
      cartId: idSchema,
      /** What the screen asked for. If the order has changed since, nothing is charged. */
      dueMinor: amountSchema,
      tenderedMinor: amountSchema,
    }),
  ),
  'cart.send': returning<Checkout>()('sell', z.strictObject({ cartId: idSchema })),
  'cart.lastCheckout': returning<Checkout | null>()('sell', NO_INPUT),
};

export const orderCommands = {
  'orders.list': returning<OrderPage>()(
    'sell',
    orderFilterSchema.extend({
      limit: z.int().min(1).max(200).default(50),
      offset: z.int().min(0).default(0),
    }),
  ),
  'orders.get': returning<Order>()('sell', z.strictObject({ orderId: idSchema })),
  'orders.open': returning<Order[]>()('sell', NO_INPUT),
  'orders.move': action(
    'moveOrders',
    z.strictObject({
      orderId: idSchema,
      status: z.enum(ORDER_STATUSES),
      note: noteSchema.default(''),
    }),
  ),
};
