import { z } from 'zod';
import { taxSchema } from '../catalog/charges.ts';
import type { ClockStatus } from '../clock/clock-status.ts';
import { currencySchema, idSchema, nameSchema, shortTextSchema } from '../contracts/values.ts';
import { type Language, LANGUAGES } from '../messages/translate.ts';
import { contactShape } from '../settings/contacts.ts';
import { type Settings, settingsSchema } from '../settings/settings.ts';
import { pinSchema, ROLES, type StaffMember } from '../staff/staff.ts';
import type { FoundServer } from '../sync/status.ts';
import { action, NO_INPUT, returning } from './define.ts';

export type Phase = 'welcome' | 'joining' | 'setUp' | 'signIn' | 'ready';

const DEMO_KINDS = ['cafe', 'salon', 'shop', 'restaurant'] as const;
export type DemoKind = (typeof DEMO_KINDS)[number];

export interface AppStatus {
  phase: Phase;
  isDemo: boolean;
  /** True if this till had a store, and its database is now damaged or missing. */
  isStoreLost: boolean;
  language: Language;
  clock: ClockStatus;
  /** The branch that this till sells at. */
  branchId: string | null;
  settings: Settings | null;
  staff: StaffMember[];
  signedIn: StaffMember | null;
}

export const pairingSchema = z.strictObject({ address: nameSchema, code: nameSchema.max(40) });

/** The store's name, typed to confirm. It is asked for when some work exists only on this till. */
export const confirmationSchema = z.strictObject({ confirmation: shortTextSchema.default('') });

export const setupCommands = {
  'app.status': returning<AppStatus>()('anyone', NO_INPUT),
  'app.setLanguage': action('anyone', z.strictObject({ language: z.enum(LANGUAGES) })),
  'app.setBranch': action('setUpTill', z.strictObject({ branchId: idSchema })),
  /** Returns the owner's recovery code. */
  'setup.createStore': returning<string>()(
    'anyone',
    z.strictObject({
      settings: settingsSchema.omit({ isSetUp: true }).extend({ currency: currencySchema }),
      tax: taxSchema.nullable().default(null),
      takesCards: z.boolean().default(false),
      owner: z.strictObject({ name: nameSchema, pin: pinSchema }),
    }),
  ),
  'setup.join': action('anyone', pairingSchema),
  'setup.startDemo': action('anyone', z.strictObject({ kind: z.enum(DEMO_KINDS).default('cafe') })),
  'setup.leaveDemo': action('anyone', NO_INPUT),
  'setup.findServers': returning<FoundServer[]>()('anyone', NO_INPUT),
  'setup.reset': action('own', confirmationSchema),
};

export const staffCommands = {
  'staff.signIn': action('anyone', z.strictObject({ staffId: idSchema, pin: shortTextSchema })),
  /** Says whether the screen was touched since the last call, and asks how long the caller has been idle. */
  'staff.activity': returning<{ activeAtMs: number; idleMs: number }>()(
    'sell',
    z.strictObject({ wasActive: z.boolean() }),
  ),
  'staff.signOut': action('anyone', NO_INPUT),
  /** Approves the next run of one command with another person's PIN. */
  'staff.approve': action(
    'sell',
    z.strictObject({ staffId: idSchema, pin: shortTextSchema, command: nameSchema }),
  ),
  /** Returns a new recovery code, since each code works only once. */
  'staff.recover': returning<string>()(
    'anyone',
    z.strictObject({ staffId: idSchema, recoveryCode: nameSchema, pin: pinSchema }),
  ),
  'staff.newRecoveryCode': returning<string>()('own', z.strictObject({ pin: shortTextSchema })),
  'staff.create': returning<string>()(
    'editStaff',
    z.strictObject({ name: nameSchema, role: z.enum(ROLES), pin: pinSchema, ...contactShape }),
  ),
  /** The input holds only the fields that changed. */
  'staff.update': action(
    'editStaff',
    z.strictObject({
      id: idSchema,
      name: nameSchema.optional(),
      role: z.enum(ROLES).optional(),
      active: z.boolean().optional(),
      pin: pinSchema.optional(),
      ...contactShape,
    }),
  ),
};
