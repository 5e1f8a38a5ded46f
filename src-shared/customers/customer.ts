import { z } from 'zod';
import { nameSchema, noteSchema, shortTextSchema } from '../contracts/values.ts';

export const customerSchema = z.strictObject({
  name: nameSchema,
  /** In international form, so that two tills write one number the same way. */
  phone: z
    .string()
    .regex(/^(\+\d{4,17})?$/, 'must be a phone number such as +4520123456')
    .default(''),
  email: shortTextSchema.default(''),
  note: noteSchema.default(''),
});
