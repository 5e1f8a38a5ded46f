import { z } from 'zod';
import { amountSchema, idSchema, nameSchema, percentSchema } from '../contracts/values.ts';
import type { LineAmounts } from '../pricing/basket.ts';
import { MAX_TAB_LINES } from './line.ts';

export const orderTaxSchema = z.strictObject({
  id: idSchema,
  name: nameSchema,
  ratePercent: percentSchema,
  inclusive: z.boolean(),
  compound: z.boolean(),
});

export type OrderTax = z.output<typeof orderTaxSchema>;

const feeFields = {
  id: idSchema,
  name: nameSchema,
  kind: z.enum(['service', 'delivery']),
  taxIds: z.array(idSchema).max(100),
  /** It was taken off a sent order. It stays there at zero, so that no sync can bring it back. */
  isWaived: z.literal(true).optional(),
  /** It came from another bill with moved lines. This is the id that it had there at first. */
  originId: idSchema.optional(),
};

export const feeSchema = z.union([
  z.strictObject({
    ...feeFields,
    percent: percentSchema,
    /** A percentage that came with moved lines falls on those lines alone. */
    lineIds: z.array(idSchema).max(MAX_TAB_LINES).optional(),
  }),
  z.strictObject({ ...feeFields, amountMinor: amountSchema }),
]);

export type Fee = z.output<typeof feeSchema>;

export type PricedFee = Fee & { amounts: LineAmounts };

export function standingFees<Charge extends Fee>(bill: { fees: readonly Charge[] }): Charge[] {
  return bill.fees.filter(({ isWaived }) => !isWaived);
}

/** Whether a bill has had this charge, even if it was then waived. One that only some moved lines bear does not count. */
export function hasHadFee({ fees }: { fees: readonly Fee[] }, feeId: string): boolean {
  return fees.some((fee) => fee.id === feeId || ('amountMinor' in fee && fee.originId === feeId));
}
