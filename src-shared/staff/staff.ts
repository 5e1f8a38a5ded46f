import { z } from 'zod';
import { type Schedule, scheduleSchema } from './schedule.ts';
import type { Stored } from '../contracts/entity.ts';
import { nameSchema } from '../contracts/values.ts';
import { type Contacts, contactShape } from '../settings/contacts.ts';

/** From least to most trusted. */
export const ROLES = ['staff', 'manager', 'admin', 'owner'] as const;
export type Role = (typeof ROLES)[number];

export const MAX_PIN_DIGITS = 8;
export const pinSchema = z.string().regex(/^\d{4,8}$/, 'must be 4 to 8 digits');

/** Everyone's PIN in a demo, where the sign-in screen shows it. */
export const DEMO_PIN = '1234';

export const staffSchema = z.strictObject({
  name: nameSchema,
  role: z.enum(ROLES),
  active: z.boolean().default(true),
  pinHash: z.string().max(300),
  /** The hash of the code with which an owner can set a new PIN. */
  recoveryHash: z.string().max(300).default(''),
  schedule: scheduleSchema.optional(),
  ...contactShape,
});
export type Staff = Stored<typeof staffSchema>;

/** A staff member as a screen may see them: without the PIN hash. */
export interface StaffMember extends Contacts {
  id: string;
  name: string;
  role: Role;
  active: boolean;
  schedule?: Schedule;
}
