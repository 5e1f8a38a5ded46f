import { z } from 'zod';
import { imageSchema } from '../catalog/catalog.ts';
import { labelRuleSchema, SCALE_LAYOUTS } from '../catalog/scale-labels.ts';
import type { Stored } from '../contracts/entity.ts';
import { amountSchema, nameSchema, noteSchema, shortTextSchema } from '../contracts/values.ts';
import { CASH_ROUNDING_TIES } from '../money/cash.ts';
import { ROUNDING_MODES } from '../money/rounding.ts';
import { TAX_ROUNDINGS } from '../pricing/basket.ts';
import { contactShape } from './contacts.ts';
import { featureShape } from './features.ts';
import { reasonListsSchema } from './reasons.ts';
import { rolesSchema } from './roles.ts';
import { tipPoolSchema } from './tip-pool.ts';

/** A store has one settings record, so every till knows its id. */
export const SETTINGS_ID = 'store';

function accepts(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

const localeSchema = shortTextSchema.refine(
  (locale) => accepts(() => new Intl.Locale(locale)),
  'must be a language tag such as en-US',
);

const timeZoneSchema = shortTextSchema.refine(
  (timeZone) => accepts(() => new Intl.DateTimeFormat('en', { timeZone })),
  'must be a time zone such as Europe/Copenhagen',
);

export const countrySchema = z.string().regex(/^([A-Z]{2})?$/, 'must be a two-letter country code');
export const currencyCodeSchema = z.string().regex(/^[A-Z]{3}$/, 'must be a currency code');

export const settingsSchema = z.strictObject({
  name: nameSchema,
  currency: currencyCodeSchema,
  /** False for a store made on a server, until a till has given it a country and an owner. */
  isSetUp: z.boolean().default(false),
  country: countrySchema.default(''),
  locale: localeSchema.default('en-US'),
  timeZone: timeZoneSchema.default('UTC'),
  taxRounding: z.enum(TAX_ROUNDINGS).default('order'),
  roundingMode: z.enum(ROUNDING_MODES).default('half-up'),
  cashRoundingMinor: amountSchema.default(0),
  cashRoundingTies: z.enum(CASH_ROUNDING_TIES).default('up'),
  receiptHeader: noteSchema.default(''),
  receiptFooter: noteSchema.default(''),
  address: shortTextSchema.default(''),
  taxNumber: shortTextSchema.default(''),
  logo: imageSchema.default(''),
  /** A kitchen ticket turns amber after half this many minutes, and red after this many. */
  lateMinutes: z.int().min(1).max(1440).default(10),
  /** How long before its time a scheduled order comes up in the kitchen. */
  leadMinutes: z.int().min(0).max(1440).default(20),
  deliveryFeeMinor: amountSchema.default(0),
  scaleLayout: z.enum(SCALE_LAYOUTS).default('none'),
  /** Labels that the shop has described itself. They are tried before the ready-made layout. */
  scaleLabels: z.array(labelRuleSchema).max(20).optional(),
  /** 0 never locks. */
  autoLockMinutes: z.int().min(0).max(1440).default(10),
  roles: rolesSchema.optional(),
  reasons: reasonListsSchema.optional(),
  ...featureShape,
  /** Without it, each person keeps their own tips. */
  tipPool: tipPoolSchema.optional(),
  /** Appointments start at multiples of this. */
  slotMinutes: z.int().min(5).max(240).optional(),
  /** When a business day ends on the wall clock. Midnight, if it is not set. */
  dayEndsAt: z
    .string()
    .regex(/^(0\d|1[01]):[0-5]\d$/, 'must be a time before noon, such as 04:00')
    .optional(),
});
export type Settings = Stored<typeof settingsSchema>;

export const branchSchema = z.strictObject({
  name: nameSchema,
  address: shortTextSchema.default(''),
  isMain: z.boolean().default(false),
  ...contactShape,
});
export type Branch = Stored<typeof branchSchema>;

export const PAYMENT_KINDS = ['cash', 'other'] as const;

export const paymentMethodSchema = z.strictObject({
  name: nameSchema,
  kind: z.enum(PAYMENT_KINDS),
  needsReference: z.boolean().default(false),
  active: z.boolean().default(true),
});
export type PaymentMethod = Stored<typeof paymentMethodSchema>;

export const CUSTOM_FIELD_TARGETS = ['items', 'customers', 'orders'] as const;
export const CUSTOM_FIELD_TYPES = ['text', 'singleChoice', 'multipleChoice'] as const;
export const MAX_FIELD_CHOICES = 100;

export const customFieldSchema = z.strictObject({
  name: nameSchema,
  target: z.enum(CUSTOM_FIELD_TARGETS),
  /** A field with no type holds text. */
  type: z.enum(CUSTOM_FIELD_TYPES).optional(),
  choices: z
    .array(nameSchema.regex(/^\P{Cc}*$/u, 'must be on one line'))
    .max(MAX_FIELD_CHOICES)
    .optional(),
});
export type CustomField = Stored<typeof customFieldSchema>;
