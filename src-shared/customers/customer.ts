import { z } from 'zod';
import { customValuesSchema } from '../catalog/catalog.ts';
import type { Stored } from '../contracts/entity.ts';
import { idSchema, nameSchema, noteSchema, shortTextSchema } from '../contracts/values.ts';

export const customerSchema = z.strictObject({
  name: nameSchema,
  /** In international form, so that two tills write one number the same way. */
  phone: z
    .string()
    .regex(/^(\+\d{4,17})?$/, 'must be a phone number such as +4520123456')
    .default(''),
  email: shortTextSchema.default(''),
  type: z.enum(['individual', 'company']).default('individual'),
  address: shortTextSchema.default(''),
  city: shortTextSchema.default(''),
  taxNumber: shortTextSchema.default(''),
  note: noteSchema.default(''),
  tags: z.array(nameSchema).max(50).default([]),
  taxExempt: z.boolean().default(false),
  blocked: z.boolean().default(false),
  customValues: customValuesSchema.default({}),
  /** The customers that were merged into this one. Erasing this one erases them. */
  mergedIds: z.array(idSchema).default([]),
  isErased: z.boolean().default(false),
});
export type Customer = Stored<typeof customerSchema>;
