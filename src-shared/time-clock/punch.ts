import { z } from 'zod';
import { idSchema, shortTextSchema, timeSchema } from '../contracts/values.ts';
import { type Act, personSchema } from '../staff/act.ts';

export const PUNCH_KINDS = ['in', 'breakStart', 'breakEnd', 'out'] as const;
export type PunchKind = (typeof PUNCH_KINDS)[number];

/** A punch is never edited. A manager takes a wrong one back with another, and adds the right one. */
export const punchSchema = z.strictObject({
  person: personSchema,
  branchId: idSchema,
  kind: z.enum(PUNCH_KINDS),
  /** When it counts for. A correction is made later than that. */
  time: timeSchema,
  /** Why a manager entered it. Null means that the person punched it themselves. */
  reason: shortTextSchema.nullable(),
  /** The punch that this one takes back. It repeats that one's time, so the two are read together. */
  cancelsId: idSchema.nullable(),
});
export type Punch = z.output<typeof punchSchema> & Act & { id: string };

/** Oldest first, without those that were taken back. */
export function standingPunches(punches: readonly Punch[]): Punch[] {
  const cancelledIds = new Set(punches.map(({ cancelsId }) => cancelsId));
  return punches
    .filter(({ id, cancelsId }) => cancelsId === null && !cancelledIds.has(id))
    .toSorted((left, right) => (left.time + left.id < right.time + right.id ? -1 : 1));
}
