// What came from a till: the list that an owner works through when the till has been stolen.
import { z } from 'zod';
import { makerSchema } from '../audit/maker.ts';
import { idSchema } from '../contracts/values.ts';
import type { Permission } from '../staff/permissions.ts';
import { ROLES } from '../staff/staff.ts';

const accessKindSchema = z.enum(['till', 'key', 'webhook']);
export type AccessKind = z.output<typeof accessKindSchema>;

const tracedSchema = z.object({
  kind: accessKindSchema,
  id: z.string(),
  name: z.string().describe('A till’s prefix and name, a key’s name, or a webhook’s host.'),
  state: z.enum(['working', 'suspended', 'revoked']),
  madeBy: makerSchema.optional(),
  repointedBy: makerSchema.optional().describe('Who last changed a webhook’s URL.'),
});
export type Traced = z.output<typeof tracedSchema>;

export const STAFF_CHANGES = [
  'added',
  'pin',
  'recoveryCode',
  'role',
  'active',
  'details',
  'removed',
] as const;
export type StaffChange = (typeof STAFF_CHANGES)[number];

const changedStaffSchema = z.object({
  id: z.string(),
  name: z.string(),
  role: z.enum(ROLES).describe('The role that they have now.'),
  changes: z.array(z.enum(STAFF_CHANGES)),
  changedAt: z.string().describe('When the latest of these changes reached the server.'),
});
export type ChangedStaff = z.output<typeof changedStaffSchema>;

export const traceSchema = z.object({
  made: z
    .array(tracedSchema)
    .describe('What the till made or re-pointed, directly or through other tills and keys.'),
  staff: z
    .array(changedStaffSchema)
    .optional()
    .describe('Whom it changed, the latest first. Absent for a key without staff:read.'),
  untracedCount: z
    .int()
    .describe('Working keys, webhooks and tills from before makers were recorded.'),
});
export type Trace = z.output<typeof traceSchema>;

export const resumptionSchema = z.object({ kind: accessKindSchema, id: idSchema });
export type Resumption = z.output<typeof resumptionSchema>;

/** Resuming something at a till takes the same permission as making it there. */
export function permissionToResume({ kind }: Resumption): Permission {
  return kind === 'till' ? 'manageSync' : 'manageIntegrations';
}
