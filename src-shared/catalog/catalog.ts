import { z } from 'zod';
import type { Stored } from '../contracts/entity.ts';
import {
  amountSchema,
  idSchema,
  nameSchema,
  noteSchema,
  shortTextSchema,
  unitsSchema,
} from '../contracts/values.ts';
import { currentLanguage } from '../messages/translate.ts';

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

export const ITEM_KINDS = ['product', 'service', 'package'] as const;
export type ItemKind = (typeof ITEM_KINDS)[number];

/** Empty for things that are counted. */
export const UNITS = ['', 'kg', 'lb'] as const;

export const MAX_IMAGE_LENGTH = 60_000;

/** A small picture as a data URL, or empty. */
export const imageSchema = z
  .string()
  .max(MAX_IMAGE_LENGTH)
  .regex(/^(data:image\/(webp|png|jpeg);base64,[\w+/=]+)?$/);

/** A name in other languages, by language code. */
export const namesSchema = z.record(z.string().regex(/^[a-z]{2,3}$/), shortTextSchema);

/** Text for each of the shop's own fields, by the field's id. */
export const customValuesSchema = z.record(idSchema, noteSchema);

export function localName(named: { name: string; names: Record<string, string> }): string {
  return named.names[currentLanguage()] || named.name;
}

export const MAX_COURSE = 5;

export const categorySchema = z.strictObject({
  name: nameSchema,
  names: namesSchema.default({}),
  color: z.enum(TILE_COLORS).default('sand'),
  sortOrder: z.int32().default(0),
  description: noteSchema.optional(),
  /** False takes the category's tab and all of its items off sale. */
  active: z.boolean().optional(),
  /** At a table, the course that its dishes start in. */
  course: z.int().min(1).max(MAX_COURSE).optional(),
});
export type Category = Stored<typeof categorySchema>;

export function isCategoryOnSale(category: Pick<Category, 'active'>): boolean {
  return category.active !== false;
}

export const MAX_VARIANT_VALUES = 10;

/** What sets a variant apart from the others, such as `{ Colour: 'Red', Size: 'M' }`. */
export const variantValuesSchema = z
  .record(nameSchema, shortTextSchema)
  .refine((values) => Object.keys(values).length <= MAX_VARIANT_VALUES, {
    error: `must hold at most ${MAX_VARIANT_VALUES} values`,
  });

const variantSchema = z.strictObject({
  id: idSchema,
  /** Empty when the item comes in one size only. */
  name: shortTextSchema.default(''),
  priceMinor: amountSchema,
  /** Charged instead of the price, for as long as it is set. */
  offerPriceMinor: amountSchema.nullable().default(null),
  costMinor: amountSchema.nullable().default(null),
  sku: shortTextSchema.default(''),
  barcodes: z.array(nameSchema).max(50).default([]),
  values: variantValuesSchema.optional(),
});
export type Variant = z.output<typeof variantSchema>;

export function sellingPriceMinor(variant: Variant): number {
  return variant.offerPriceMinor ?? variant.priceMinor;
}

/** One provider, whoever in a team is free, or several providers together. */
export const ASSIGNMENTS = ['single', 'team', 'multiple'] as const;
export const MAX_PROVIDER_COUNT = 10;
const durationSchema = z
  .int()
  .min(1)
  .max(24 * 60);

/** A null means that the provider uses the service's own price or duration. */
const providerTermsSchema = z.strictObject({
  id: idSchema,
  priceMinor: amountSchema.nullable().default(null),
  durationMinutes: durationSchema.nullable().default(null),
});
export const visitCountSchema = z.int().min(1).max(1000);

export const caseSizeSchema = z.int().min(1).max(100_000);

/** Who a variant is bought from, and on what terms. */
const supplySchema = z.strictObject({
  supplierId: idSchema,
  /** The supplier's own code for it. */
  code: shortTextSchema.default(''),
  caseSize: caseSizeSchema.default(1),
  caseCostMinor: amountSchema.nullable().default(null),
});
export type Supply = z.output<typeof supplySchema>;

/** How a branch differs from the rest. */
const branchTermsSchema = z.strictObject({
  isOff: z.boolean().default(false),
  /** By variant id. */
  pricesMinor: z.record(idSchema, amountSchema).default({}),
});
export type BranchTerms = z.output<typeof branchTermsSchema>;

export const itemSchema = z.strictObject({
  name: nameSchema,
  names: namesSchema.default({}),
  description: noteSchema.optional(),
  kind: z.enum(ITEM_KINDS).default('product'),
  categoryId: idSchema.nullable().default(null),
  /** The name of a picture that ships with the app. */
  icon: shortTextSchema.default(''),
  /** Null means that the tile uses its category's colour. */
  color: z.enum(TILE_COLORS).nullable().default(null),
  /** A small photo. It is part of the item, so it syncs and works offline like the rest. */
  image: imageSchema.default(''),
  active: z.boolean().default(true),
  /** By branch id. */
  soldOut: z.record(idSchema, z.boolean()).default({}),
  needsPreparation: z.boolean().default(true),
  unit: z.enum(UNITS).default(''),
  isOpenPrice: z.boolean().default(false),
  discountable: z.boolean().default(true),
  tracksStock: z.boolean().default(false),
  /** A variant is marked as low when its stock is down to this. */
  lowStock: unitsSchema.default('0'),
  variants: z.array(variantSchema).max(500),
  optionGroupIds: z.array(idSchema).max(50).default([]),
  taxIds: z.array(idSchema).max(10).default([]),
  customValues: customValuesSchema.default({}),
  /** A service can be booked only if it has a duration. */
  durationMinutes: durationSchema.nullable().optional(),
  assignment: z.enum(ASSIGNMENTS).optional(),
  team: shortTextSchema.optional(),
  providerCount: z.int().min(2).max(MAX_PROVIDER_COUNT).optional(),
  /** By staff id. */
  providers: z.array(providerTermsSchema).max(100).optional(),
  /** For a package: so many of each service, by its id. */
  contents: z
    .array(z.strictObject({ id: idSchema, count: visitCountSchema }))
    .max(50)
    .optional(),
  /** By variant id. */
  supply: z.record(idSchema, supplySchema).optional(),
  /** By branch id. */
  branchTerms: z.record(idSchema, branchTermsSchema).optional(),
  /** The item's reference in the program that it was imported from. */
  importKey: shortTextSchema.optional(),
});
export type Item = Stored<typeof itemSchema>;

/** An item as one branch sells it. An offer price still comes first. It is for selling, never for saving. */
export function itemAt(item: Item, branchId: string): Item {
  const terms = item.branchTerms?.[branchId];
  if (!terms) return item;
  const variants = item.variants.map((variant) => ({
    ...variant,
    priceMinor: terms.pricesMinor[variant.id] ?? variant.priceMinor,
  }));
  return { ...item, variants, active: item.active && !terms.isOff };
}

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
export type OptionGroup = Stored<typeof optionGroupSchema>;
