import { z } from 'zod';
import { can, PERMISSIONS } from '../../src-shared/staff/permissions.ts';
import { limitsSchema, NO_LIMITS, STANDARD_ROLES } from '../../src-shared/settings/roles.ts';
import { ROLES } from '../../src-shared/staff/staff.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { route } from '../api/route.ts';

const roleSchema = z.object({
  role: z.enum(ROLES),
  permissions: z.array(z.string()),
  limits: limitsSchema.describe('The most that it may give without approval. Null is no limit.'),
});

export const rolesRoute = route({
  method: 'GET',
  path: '/roles',
  summary: 'Get what each role may do at a till',
  scope: 'staff:read',
  reply: z.array(roleSchema),
  async handle(call) {
    const { roles = STANDARD_ROLES } = await requireSettings(call);
    return ROLES.map((role) => ({
      role,
      permissions: PERMISSIONS.filter((permission) => can(role, permission, roles)),
      limits: role === 'owner' ? NO_LIMITS : roles[role].limits,
    }));
  },
});
