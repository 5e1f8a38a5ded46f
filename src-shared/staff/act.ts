import { z } from 'zod';
import { idSchema, nameSchema } from '../contracts/values.ts';
import { t } from '../messages/translate.ts';

export const personSchema = z.strictObject({ id: idSchema, name: nameSchema });
export type Person = z.output<typeof personSchema>;

/** Who did something, where, and when by that till's clock. */
export interface Act {
  tillId: string;
  staffId: string | null;
  staffName: string;
  /** The staff member who approved it with their PIN. */
  approver: Person | null;
  at: string;
}

export function actOf({ tillId, staffId, staffName, approver, at }: Act): Act {
  return { tillId, staffId, staffName, approver, at };
}

export function actorText({ staffName, approver }: Act): string {
  return approver ? t('staff.approvedBy', { name: staffName, approver: approver.name }) : staffName;
}

/** An operation as its effects see it: who did what to which entity. */
export interface Performed<Payload> extends Act {
  id: string;
  entityId: string;
  payload: Payload;
}
