import { z } from 'zod';
import { daySchema, idSchema } from '../contracts/values.ts';

/** Names something that can be previewed and printed. */
export const printoutSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('receipt'), orderId: idSchema }),
  z.strictObject({ type: z.literal('gift'), orderId: idSchema }),
  z.strictObject({ type: z.literal('invoice'), orderId: idSchema }),
  z.strictObject({ type: z.literal('refund'), orderId: idSchema, refundId: idSchema }),
  z.strictObject({ type: z.literal('waiter'), staffId: idSchema, day: daySchema.optional() }),
  z.strictObject({ type: z.literal('shift'), shiftId: idSchema }),
]);
export type Printout = z.output<typeof printoutSchema>;
