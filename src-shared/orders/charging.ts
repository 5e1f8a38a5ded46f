import { z } from 'zod';
import { amountSchema, idSchema } from '../contracts/values.ts';
import { MAX_TAB_LINES, portionSchema } from './line.ts';
import { seatSchema } from './serving-line.ts';

/** Which part of the bill the next payment is for. */
export const splitSchema = z.discriminatedUnion('by', [
  z.strictObject({ by: z.literal('equally'), payerCount: z.int().min(1).max(1000) }),
  z.strictObject({ by: z.literal('lines'), portions: z.array(portionSchema).max(MAX_TAB_LINES) }),
  z.strictObject({ by: z.literal('seat'), seat: seatSchema }),
  z.strictObject({ by: z.literal('amount'), amountMinor: amountSchema }),
]);
export type Split = z.output<typeof splitSchema>;

/** How a cart is being paid. It is saved with the cart, so a restart or parking keeps the tip. */
export const chargingSchema = z.strictObject({
  /** Whether the payment pane is showing. */
  isOpen: z.boolean(),
  /** Null means the first method, which is cash. */
  methodId: idSchema.nullable(),
  split: splitSchema.nullable(),
  tipMinor: amountSchema,
  /** The amount that may already be on a card terminal. Another till's change leaves it alone. */
  agreedMinor: amountSchema.optional(),
});
export type Charging = z.output<typeof chargingSchema>;

export const NOT_CHARGING: Charging = { isOpen: false, methodId: null, split: null, tipMinor: 0 };

/** After one part of a bill is paid, the next payer starts with the same method and no tip. */
export function chargingAfterPart(
  { methodId, split }: Charging = NOT_CHARGING,
  nextSeat?: number,
): Charging {
  if (split?.by === 'seat' && nextSeat !== undefined)
    return { isOpen: true, methodId, split: { by: 'seat', seat: nextSeat }, tipMinor: 0 };
  const hasSeveralLeft = split?.by === 'equally' && split.payerCount > 2;
  const rest = hasSeveralLeft ? { ...split, payerCount: split.payerCount - 1 } : null;
  return { isOpen: true, methodId, split: rest, tipMinor: 0 };
}
