import { z } from 'zod';
import { reasonSchema, typedTextSchema } from '../contracts/typed-text.ts';
import { amountSchema, daySchema, idSchema } from '../contracts/values.ts';
import { portionSchema } from '../orders/line.ts';
import { FULFILLMENT_TYPES } from '../orders/order.ts';
import type { Payment } from '../orders/payment.ts';
import { action, returning } from './define.ts';

const orderId = idSchema;
const reason = reasonSchema;
const onePayment = z.strictObject({ orderId, paymentId: idSchema });

/** A payment that a tip can be added to. */
export interface Slip {
  orderId: string;
  orderNumber: string;
  title: string;
  payment: Payment;
}

export const billCommands = {
  /** Makes some of a sent line free. */
  'bills.comp': action('amendBills', portionSchema.extend({ orderId, reason })),
  'bills.waiveFee': action('amendBills', z.strictObject({ orderId, feeId: idSchema, reason })),
  'bills.removeDiscount': action('sell', z.strictObject({ orderId, discountId: idSchema })),
  'bills.setPrice': action(
    'overridePrice',
    z.strictObject({ orderId, lineId: idSchema, priceMinor: amountSchema }),
  ),
  /** Changes how a sent order is served, or who it is for. Its taxes follow. */
  'bills.setDetails': action(
    'sell',
    z
      .strictObject({ fulfillmentType: z.enum(FULFILLMENT_TYPES), customerId: idSchema.nullable() })
      .partial()
      .extend({ orderId }),
  ),
  /** `balanceMinor` is what the screen showed as left to pay. */
  'bills.writeOff': action(
    'writeOff',
    z.strictObject({ orderId, balanceMinor: amountSchema, reason }),
  ),
  'bills.undoWriteOff': action('sell', z.strictObject({ orderId })),
};

export const paymentCommands = {
  'payments.correct': action(
    'sell',
    onePayment.extend({
      methodId: idSchema.optional(),
      reference: typedTextSchema.optional(),
      tipMinor: amountSchema.optional(),
      reason,
    }),
  ),
  /** Hands a deposit or a part payment back, and leaves the bill open. */
  'payments.handBack': action('sell', onePayment.extend({ reason })),
  /** The payments of one business day that went through a terminal, oldest first. */
  'payments.slips': returning<Slip[]>()('sell', z.strictObject({ day: daySchema })),
  /** Sets all of the tips, or none of them. */
  'payments.setTips': action(
    'enterTips',
    z.strictObject({
      tips: z
        .array(onePayment.extend({ tipMinor: amountSchema }))
        .min(1)
        .max(500),
    }),
  ),
};
