import { z } from 'zod';
import {
  amountSchema,
  currencySchema,
  percentSchema,
  quantitySchema,
  signedAmountSchema,
} from '../contracts/values.ts';
import { CASH_ROUNDING_TIES } from '../money/cash.ts';
import { ROUNDING_MODES } from '../money/rounding.ts';
import { type Basket, type BasketDiscount, type Measure, TAX_ROUNDINGS } from './basket.ts';

/** Also accepts a JSON number, and reads it as the decimal that it prints as. */
function decimal(schema: z.ZodString): z.ZodType<string> {
  return z.preprocess((value) => (typeof value === 'number' ? String(value) : value), schema);
}

// Only these two extra keys are allowed. Other unknown keys are refused, so that a misspelt
// "discounts" cannot give a price with no discounts.
const labels = { id: z.string().optional(), name: z.string().optional() };
const taxIds = z.array(z.string()).default([]);

interface MeasureInput {
  percent?: string;
  amountMinor?: number;
}

const ONE_MEASURE = 'must have either "percent" or "amountMinor"';

function hasOneMeasure({ percent, amountMinor }: MeasureInput): boolean {
  return (percent === undefined) !== (amountMinor === undefined);
}

function measureOf({ percent, amountMinor = 0 }: MeasureInput): Measure {
  return percent === undefined ? { amountMinor } : { percent };
}

const measure = { ...labels, percent: decimal(percentSchema).optional() };

function discountList(scope: 'line' | 'order'): z.ZodType<BasketDiscount[]> {
  const discount = z
    .strictObject({
      ...measure,
      amountMinor: amountSchema.optional(),
      onlyKind: z.string().nullish(),
    })
    .refine(hasOneMeasure, ONE_MEASURE);
  return z
    .array(discount)
    .default([])
    .transform((discounts) =>
      discounts.map((each, index) => ({
        id: each.id ?? `${scope}-${index}`,
        onlyKind: each.onlyKind,
        ...measureOf(each),
      })),
    );
}

const fee = z
  .strictObject({ ...measure, amountMinor: signedAmountSchema.optional(), taxIds })
  .refine(hasOneMeasure, ONE_MEASURE)
  .transform((input) => ({ ...measureOf(input), taxIds: input.taxIds }));

const tax = z.strictObject({
  ...labels,
  id: z.string(),
  ratePercent: decimal(percentSchema),
  inclusive: z.boolean().default(false),
  compound: z.boolean().default(false),
});

const line = z.strictObject({
  ...labels,
  unitPriceMinor: signedAmountSchema,
  quantity: decimal(quantitySchema),
  optionsMinor: z.array(signedAmountSchema).default([]),
  kind: z.string().optional(),
  discountable: z.boolean().optional(),
  taxIds,
  discounts: discountList('line'),
});

/** A basket as `evertill price` reads it. */
export const basketInputSchema: z.ZodType<Basket> = z.strictObject({
  ...labels,
  currency: currencySchema,
  taxRounding: z.enum(TAX_ROUNDINGS).default('line'),
  roundingMode: z.enum(ROUNDING_MODES).default('half-up'),
  cashRoundingMinor: amountSchema.default(0),
  cashRoundingTies: z.enum(CASH_ROUNDING_TIES).default('up'),
  taxes: z
    .array(tax)
    .refine(
      (taxes) => new Set(taxes.map(({ id }) => id)).size === taxes.length,
      'must not repeat an id',
    )
    .default([]),
  lines: z.array(line),
  discounts: discountList('order'),
  fees: z.array(fee).default([]),
  tipMinor: signedAmountSchema.default(0),
});
