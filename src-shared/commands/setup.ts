import { z } from 'zod';
import { taxSchema } from '../catalog/catalog.ts';
import { currencySchema, idSchema, nameSchema, shortTextSchema } from '../contracts/values.ts';
import type { Settings } from '../operations/entities.ts';
import { settingsSchema } from '../settings/settings.ts';
import { pinSchema, ROLES, type StaffMember } from '../staff/staff.ts';
import { action, NO_INPUT, returning } from './define.ts';

export type Phase = 'welcome' | 'joining' | 'setUp' | 'signIn' | 'ready';

export interface AppStatus {
  phase: Phase;
  isDemo: boolean;
  settings: Settings | null;
  staff: StaffMember[];
  signedIn: StaffMember | null;
}

export const pairingSchema = z.strictObject({ address: nameSchema, code: nameSchema.max(40) });

export const setupCommands = {
  'app.status': returning<AppStatus>()('anyone', NO_INPUT),
  'setup.createStore': action(
    'anyone',
    z.strictObject({
      settings: settingsSchema.omit({ isSetUp: true }).extend({ currency: currencySchema }),
      tax: taxSchema.nullable().default(null),
      owner: z.strictObject({ name: nameSchema, pin: pinSchema }),
    }),
  ),
  'setup.join': action('anyone', pairingSchema),
  'setup.startDemo': action('anyone', NO_INPUT),
  'setup.leaveDemo': action('anyone', NO_INPUT),
};

export const staffCommands = {
  'staff.signIn': action('anyone', z.strictObject({ staffId: idSchema, pin: shortTextSchema })),
  'staff.signOut': action('anyone', NO_INPUT),
  'staff.create': returning<string>()(
    'editStaff',
    z.strictObject({ name: nameSchema, role: z.enum(ROLES), pin: pinSchema }),
  ),
  /** Carries only what changed. */
  'staff.update': action(
    'editStaff',
    z.strictObject({
      id: idSchema,
      name: nameSchema.optional(),
      role: z.enum(ROLES).optional(),
      active: z.boolean().optional(),
      pin: pinSchema.optional(),
    }),
  ),
};
