import { z } from 'zod';
import { idSchema } from '../contracts/values.ts';

export const TIP_POOLINGS = ['hours', 'shares'] as const;

export const tipPoolSchema = z.strictObject({
  by: z.enum(TIP_POOLINGS),
  /** By staff id. Someone who is not listed has one share, and 0 leaves them out of the pool. */
  shares: z.record(idSchema, z.int().min(0).max(1000)),
});
export type TipPool = z.output<typeof tipPoolSchema>;
