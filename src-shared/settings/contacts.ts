import { z } from 'zod';
import { shortTextSchema } from '../contracts/values.ts';

/** How to reach a branch or a staff member. The phone number is kept as it was typed. */
export const contactShape = {
  phone: shortTextSchema.optional(),
  email: z.union([z.literal(''), z.email().max(200)]).optional(),
};
export type Contacts = z.output<z.ZodObject<typeof contactShape>>;
