import { z } from 'zod';
import { reasonSchema, typedTextSchema } from '../contracts/typed-text.ts';
import { idSchema } from '../contracts/values.ts';
import { orderFilterSchema, type OrderPage } from '../orders/history.ts';
import { portionSchema } from '../orders/line.ts';
import { buyerSchema, type Order } from '../orders/order.ts';
import { ORDER_STATUSES } from '../orders/status.ts';
import { refundExtentSchema } from '../refunds/refund-figures.ts';
import { REFUND_REASONS } from '../orders/refund.ts';
import { action, returning } from './define.ts';

const orderId = idSchema;

export const orderCommands = {
  'orders.list': returning<OrderPage>()(
    'sell',
    orderFilterSchema.extend({
      limit: z.int().min(1).max(200).default(50),
      offset: z.int().min(0).default(0),
    }),
  ),
  /** The latest sales of an item, for a return with no receipt. */
  'orders.find': returning<Order[]>()('sell', z.strictObject({ itemId: idSchema })),
  'orders.get': returning<Order>()('sell', z.strictObject({ orderId })),
  'orders.move': action(
    'moveOrders',
    z.strictObject({ orderId, status: z.enum(ORDER_STATUSES), note: typedTextSchema.default('') }),
  ),
  'orders.void': action('voidSent', portionSchema.extend({ orderId, reason: reasonSchema })),
  'orders.invoice': action('sell', z.strictObject({ orderId, buyer: buyerSchema })),
  'orders.review': action('reviewFlags', z.strictObject({ orderId })),
};

const payout = z.strictObject({
  /** If no method is named, each method that paid gets its own money back. */
  methodId: idSchema.optional(),
  reference: typedTextSchema.default(''),
  /** The customer who gets the store credit, if the order has no customer. */
  customerId: idSchema.optional(),
});

const refundFields = z.strictObject({
  orderId,
  /** The screen makes this id, so that sending the command twice makes only one refund. */
  refundId: z.uuid(),
  extent: refundExtentSchema,
  reason: z.enum(REFUND_REASONS),
  reasonText: typedTextSchema.default(''),
  restock: z.boolean().default(false),
});

const oneRefund = z.strictObject({ orderId, refundId: idSchema });

export const refundCommands = {
  'refunds.request': action('requestRefund', refundFields),
  'refunds.decide': action(
    'approveRefund',
    oneRefund.extend({ status: z.enum(['APPROVED', 'REJECTED']) }),
  ),
  'refunds.pay': action('approveRefund', oneRefund.extend({ payout })),
  /** Requests, approves and pays a refund in one step. */
  'refunds.giveNow': action('approveRefund', refundFields.extend({ payout })),
};
