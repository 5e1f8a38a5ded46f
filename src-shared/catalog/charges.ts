import { z } from 'zod';
import type { Stored } from '../contracts/entity.ts';
import {
  amountSchema,
  idSchema,
  nameSchema,
  percentSchema,
  shortTextSchema,
} from '../contracts/values.ts';
import type { Measure } from '../pricing/basket.ts';

// What a store adds to or takes off its prices.

export const TAX_SERVINGS = ['always', 'dineIn', 'takeaway'] as const;

export const taxSchema = z.strictObject({
  name: nameSchema,
  ratePercent: percentSchema,
  inclusive: z.boolean().default(false),
  compound: z.boolean().default(false),
  /** A compound tax builds on the taxes that sort before it. */
  sortOrder: z.int32().default(0),
  chargedWhen: z.enum(TAX_SERVINGS).default('always'),
  /** Chosen on new items, and charged on custom items and delivery fees. */
  isDefault: z.boolean().default(false),
});
export type Tax = Stored<typeof taxSchema>;

export const measureSchema = z.union([
  z.strictObject({ percent: percentSchema }),
  z.strictObject({ amountMinor: amountSchema }),
]);

const savedMeasure = {
  isPercent: z.boolean().default(true),
  percent: percentSchema.default('0'),
  amountMinor: amountSchema.default(0),
};

export function measureOfSaved(saved: {
  isPercent: boolean;
  percent: string;
  amountMinor: number;
}): Measure {
  return saved.isPercent ? { percent: saved.percent } : { amountMinor: saved.amountMinor };
}

export const DISCOUNT_SCOPES = ['all', 'product', 'service', 'package', 'line'] as const;

export const savedDiscountSchema = z.strictObject({
  name: nameSchema,
  ...savedMeasure,
  scope: z.enum(DISCOUNT_SCOPES).default('all'),
  /** A discount with a code is not listed at the till: it is given when its code is entered. */
  code: shortTextSchema.default(''),
  active: z.boolean().default(true),
});
export type SavedDiscount = Stored<typeof savedDiscountSchema>;

export const FEE_TRIGGERS = ['never', 'dineIn', 'always'] as const;

export const savedFeeSchema = z.strictObject({
  name: nameSchema,
  ...savedMeasure,
  taxIds: z.array(idSchema).max(10).default([]),
  addedWhen: z.enum(FEE_TRIGGERS).default('never'),
  /** It is also added for a party of at least this many. */
  fromGuests: z.int().min(1).max(99).optional(),
});
export type SavedFee = Stored<typeof savedFeeSchema>;
