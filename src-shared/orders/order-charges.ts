import { z } from 'zod';
import { amountSchema, idSchema, nameSchema, percentSchema } from '../contracts/values.ts';
import type { LineAmounts } from '../pricing/basket.ts';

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
};

export const feeSchema = z.union([
  z.strictObject({ ...feeFields, percent: percentSchema }),
  z.strictObject({ ...feeFields, amountMinor: amountSchema }),
]);

export type Fee = z.output<typeof feeSchema>;

export type PricedFee = Fee & { amounts: LineAmounts };
