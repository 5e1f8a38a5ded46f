import { z } from 'zod';
import { Refusal } from '../contracts/refusal.ts';
import { daySchema, idSchema, nameSchema } from '../contracts/values.ts';

/** A time of day in the store's time zone. */
const clockTimeSchema = z
  .string()
  .regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time such as 09:30');
/** A span whose end is at or before its start runs into the next day. */
const weeklySpanSchema = z.strictObject({
  id: idSchema,
  /** 1 is Monday, and 7 is Sunday. */
  weekday: z.int().min(1).max(7),
  from: clockTimeSchema,
  to: clockTimeSchema,
});
export type WeeklySpan = z.output<typeof weeklySpanSchema>;

/** When and where a staff member can be booked. */
export const scheduleSchema = z.strictObject({
  teams: z.array(nameSchema).max(20).default([]),
  /** Null means that they can be booked at any branch. */
  branchId: idSchema.nullable().default(null),
  hours: z.array(weeklySpanSchema).max(50).default([]),
  breaks: z.array(weeklySpanSchema).max(50).default([]),
  /** Each range includes both its first and its last day. */
  daysOff: z
    .array(z.strictObject({ id: idSchema, from: daySchema, to: daySchema }))
    .max(500)
    .default([]),
});
export type Schedule = z.output<typeof scheduleSchema>;

export function requireSoundSchedule({ daysOff, breaks }: Schedule): void {
  if (daysOff.some(({ from, to }) => to < from)) throw new Refusal('days_off_backwards');
  if (breaks.some(({ from, to }) => from === to)) throw new Refusal('empty_break');
}
