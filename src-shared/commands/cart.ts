import { z } from 'zod';
import { MAX_PROVIDER_COUNT } from '../catalog/catalog.ts';
import { measureSchema } from '../catalog/charges.ts';
import { reasonSchema, typedNoteSchema, typedTextSchema } from '../contracts/typed-text.ts';
import {
  amountSchema,
  idSchema,
  nameSchema,
  shortTextSchema,
  signedAmountSchema,
  timeSchema,
} from '../contracts/values.ts';
import type { CartView, Checkout, ParkedCart } from '../orders/cart.ts';
import { chargingSchema } from '../orders/charging.ts';
import { DISH_PARTS, dishSchema } from '../orders/dish.ts';
import { MAX_LINES, portionSchema } from '../orders/line.ts';
import { addressSchema, FULFILLMENT_TYPES, ORDER_SOURCES } from '../orders/order.ts';
import { REFUND_REASONS } from '../orders/refund.ts';
import { seatSchema, servingSchema } from '../orders/serving-line.ts';
import { action, NO_INPUT, returning } from './define.ts';
import { type Scan, scannedCodesSchema } from './records.ts';

const { quantity, weight, choiceIds } = DISH_PARTS;
const cartChange = returning<CartView>();
const staffIds = z.array(idSchema).max(MAX_PROVIDER_COUNT);
const lineId = idSchema.nullable().default(null);

export const cartCommands = {
  'cart.view': cartChange('sell', NO_INPUT),
  'cart.add': cartChange(
    'sell',
    dishSchema.extend({
      /** A scanned scale label. The till reads the weight or price from it again. */
      label: shortTextSchema.optional(),
      /** Who performs a service. */
      staffIds: staffIds.optional(),
    }),
  ),
  /** Adds the scanned item. If the cashier must choose something first, `view` is null instead. */
  'cart.scan': returning<{ scan: Scan; view: CartView | null }>()(
    'sell',
    z.strictObject({ codes: scannedCodesSchema, quantity: quantity.default(1) }),
  ),
  'cart.addCustom': cartChange(
    'sell',
    z.strictObject({
      name: reasonSchema,
      priceMinor: amountSchema,
      quantity: quantity.default(1),
      isTaxed: z.boolean().default(true),
      /** The shop pays this amount, as for empty bottles. */
      isReturn: z.boolean().default(false),
    }),
  ),
  'cart.editLine': cartChange(
    'sell',
    z.strictObject({
      lineId: idSchema,
      selection: z.strictObject({ variantId: idSchema, choiceIds }).optional(),
      quantity: quantity.optional(),
      weight: weight.optional(),
      note: typedNoteSchema.optional(),
      /** Replaces the line's seats, course, allergens and hold. */
      serving: servingSchema.optional(),
    }),
  ),
  'cart.overridePrice': cartChange(
    'overridePrice',
    z.strictObject({ lineId: idSchema, priceMinor: amountSchema }),
  ),
  'cart.setProviders': cartChange('sell', z.strictObject({ lineId: idSchema, staffIds })),
  /** Pays for a line with a package's visit. A null package puts the line back to its price. */
  'cart.redeem': cartChange(
    'sell',
    z.strictObject({ lineId: idSchema, packageId: idSchema.nullable() }),
  ),
  /** Turns a line into a return at today's price, or back into a sale. */
  'cart.setReturn': cartChange(
    'sell',
    z.strictObject({
      lineId: idSchema,
      isReturn: z.boolean().default(true),
      reason: typedTextSchema.default(''),
      restock: z.boolean().default(true),
    }),
  ),
  /** Starts a sale that some lines of an earlier sale go towards. */
  'cart.exchange': cartChange(
    'sell',
    z.strictObject({
      orderId: idSchema,
      portions: z.array(portionSchema).max(MAX_LINES),
      reason: z.enum(REFUND_REASONS).default('CUSTOMER_REQUEST'),
      reasonText: typedTextSchema.default(''),
      restock: z.boolean().default(true),
    }),
  ),
  /** Adds the dishes that were last sent to this bill, at today's prices. */
  'cart.repeatRound': cartChange('sell', NO_INPUT),
  'cart.dropExchange': cartChange('sell', NO_INPUT),
  'cart.removeLine': cartChange('sell', z.strictObject({ lineId: idSchema })),
  'cart.addDiscount': cartChange('sell', z.strictObject({ lineId, measure: measureSchema })),
  'cart.addSavedDiscount': cartChange('sell', z.strictObject({ lineId, savedId: idSchema })),
  'cart.checkDiscounts': cartChange('sell', NO_INPUT),
  'cart.addDiscountCode': cartChange('sell', z.strictObject({ lineId, discountCode: nameSchema })),
  'cart.removeDiscount': cartChange('sell', z.strictObject({ discountId: idSchema })),
  'cart.setFee': cartChange(
    'sell',
    z.strictObject({ feeId: idSchema, isOn: z.boolean(), reason: typedTextSchema.default('') }),
  ),
  'cart.setDetails': cartChange(
    'sell',
    z
      .strictObject({
        fulfillmentType: z.enum(FULFILLMENT_TYPES),
        source: z.enum(ORDER_SOURCES),
        customerId: idSchema.nullable(),
        tabName: typedTextSchema,
        table: typedTextSchema,
        scheduledAt: timeSchema.nullable(),
        deliveryAddress: addressSchema,
        deliveryFeeMinor: amountSchema,
        note: typedNoteSchema,
        customValues: z.record(idSchema, typedNoteSchema),
      })
      .partial(),
  ),
  'cart.clear': cartChange('sell', NO_INPUT),
  'cart.park': cartChange('sell', NO_INPUT),
  'cart.parked': returning<ParkedCart[]>()('sell', NO_INPUT),
  /** `cart.unpark` and `cart.resume` first park the cart that is on the screen. */
  'cart.unpark': cartChange('sell', z.strictObject({ cartId: idSchema })),
  'cart.resume': cartChange('sell', z.strictObject({ orderId: idSchema })),
  /** Saves the payment under way. Nothing is charged until `cart.pay`. */
  'cart.setCharging': action(
    'sell',
    z.strictObject({ cartId: idSchema, charging: chargingSchema }),
  ),
  'cart.pay': returning<Checkout>()(
    'sell',
    z.strictObject({
      cartId: idSchema,
      /**
       * What the screen showed as left to pay. If the order has changed since, no cash is taken. A
       * card payment is recorded as it was shown, because the terminal has already taken it.
       */
      balanceMinor: signedAmountSchema,
      /** The default is cash. */
      methodId: idSchema.optional(),
      /** The default is the whole balance. */
      amountMinor: signedAmountSchema.optional(),
      tipMinor: amountSchema.default(0),
      /** The cash that was handed over. The default is exactly what is due. */
      tenderedMinor: signedAmountSchema.optional(),
      reference: typedTextSchema.default(''),
      covers: z.array(portionSchema).max(MAX_LINES).default([]),
      seat: seatSchema.optional(),
    }),
  ),
  'cart.send': returning<Checkout>()('sell', z.strictObject({ cartId: idSchema })),
  'cart.lastCheckout': returning<Checkout | null>()('sell', NO_INPUT),
};
