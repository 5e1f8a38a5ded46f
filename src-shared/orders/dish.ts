import { z } from 'zod';
import { typedNoteSchema } from '../contracts/typed-text.ts';
import { amountSchema, idSchema, unitsSchema } from '../contracts/values.ts';
import { MAX_QUANTITY } from './cart.ts';
import { servingSchema } from './serving-line.ts';

const quantity = z.int().min(1).max(MAX_QUANTITY);
const weight = unitsSchema.refine((units) => units !== '0' && Number(units) <= MAX_QUANTITY);
const choiceIds = z.array(idSchema).max(5000);

export const DISH_PARTS = { quantity, weight, choiceIds };

/** What is chosen for an item from the menu, on a till or on a phone. */
export const dishSchema = z.strictObject({
  itemId: idSchema,
  variantId: idSchema.optional(),
  choiceIds: choiceIds.default([]),
  quantity: quantity.default(1),
  weight: weight.optional(),
  /** For an open-price item only. */
  priceMinor: amountSchema.optional(),
  note: typedNoteSchema.default(''),
  serving: servingSchema.optional(),
});

export type Dish = z.output<typeof dishSchema>;
