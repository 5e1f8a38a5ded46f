import { z } from 'zod';
import {
  amountSchema,
  idSchema,
  nameSchema,
  percentSchema,
  shortTextSchema,
} from '../contracts/values.ts';

export const TILE_COLORS = [
  'sand',
  'amber',
  'coral',
  'rose',
  'violet',
  'sky',
  'teal',
  'green',
] as const;
export type TileColor = (typeof TILE_COLORS)[number];

export const categorySchema = z.strictObject({
  name: nameSchema,
  color: z.enum(TILE_COLORS).default('sand'),
  sortOrder: z.int32().default(0),
});

const variantSchema = z.strictObject({
  id: idSchema,
  /** Empty when the item comes in one size only. */
  name: shortTextSchema.default(''),
  priceMinor: amountSchema,
  sku: shortTextSchema.default(''),
});
export type Variant = z.output<typeof variantSchema>;

export const itemSchema = z.strictObject({
  name: nameSchema,
  categoryId: idSchema.nullable().default(null),
  /** The name of a picture that ships with the app. */
  icon: shortTextSchema.default(''),
  active: z.boolean().default(true),
  needsPreparation: z.boolean().default(true),
  variants: z.array(variantSchema).max(500),
  optionGroupIds: z.array(idSchema).max(50).default([]),
  taxIds: z.array(idSchema).max(10).default([]),
});

const choiceSchema = z.strictObject({
  id: idSchema,
  name: nameSchema,
  priceMinor: amountSchema.default(0),
});

export const optionGroupSchema = z.strictObject({
  name: nameSchema,
  /** One or more makes the group required. */
  minChoices: z.int().min(0).max(100).default(0),
  maxChoices: z.int().min(1).max(100).default(1),
  choices: z.array(choiceSchema).max(100),
});

export const taxSchema = z.strictObject({
  name: nameSchema,
  ratePercent: percentSchema,
  inclusive: z.boolean().default(false),
  compound: z.boolean().default(false),
  /** A compound tax builds on the taxes that sort before it. */
  sortOrder: z.int32().default(0),
});
