import { z } from 'zod';
import { amountSchema } from '../contracts/values.ts';
import { exponentOf } from '../money/currency.ts';
import { notesOf } from '../money/notes.ts';

/** An owner can always do everything, so that no change can lock a store's owner out. */
export const EDITABLE_ROLES = ['staff', 'manager', 'admin'] as const;
export type EditableRole = (typeof EDITABLE_ROLES)[number];

/** The most that a role may give without approval. Null means that there is no limit. */
export const limitsSchema = z.strictObject({
  discountPercent: z.int().min(0).max(100).nullable(),
  refundMinor: amountSchema.nullable(),
  paidOutMinor: amountSchema.nullable(),
});
export type Limit = keyof z.output<typeof limitsSchema>;

const rightsSchema = z.strictObject({
  /** A permission that is not listed is as the standard role has it. */
  permissions: z.record(z.string().regex(/^[a-zA-Z]{1,40}$/), z.boolean()),
  limits: limitsSchema,
});
export type Rights = z.output<typeof rightsSchema>;

export const rolesSchema = z.strictObject({
  staff: rightsSchema,
  manager: rightsSchema,
  admin: rightsSchema,
});
export type Roles = z.output<typeof rolesSchema>;

export const NO_LIMITS = { discountPercent: null, refundMinor: null, paidOutMinor: null };
const UNCHANGED: Rights = { permissions: {}, limits: NO_LIMITS };

/** The rights of a store whose settings have no roles, such as one from release 1. */
export const STANDARD_ROLES: Roles = { staff: UNCHANGED, manager: UNCHANGED, admin: UNCHANGED };

const CAREFUL_DISCOUNT_PERCENT = 20;

/** What a new store starts with. Its money limits are twice the currency's largest note. */
export function carefulRoles(currency: string): Roles {
  const mostMinor = 2 * Math.max(...notesOf(currency)) * 10 ** exponentOf(currency);
  const limits = { discountPercent: null, refundMinor: mostMinor, paidOutMinor: mostMinor };
  return {
    staff: { permissions: {}, limits: { ...limits, discountPercent: CAREFUL_DISCOUNT_PERCENT } },
    manager: { permissions: {}, limits },
    admin: UNCHANGED,
  };
}
