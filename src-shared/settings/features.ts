import { z } from 'zod';

export const SHOP_KINDS = ['counter', 'restaurant', 'shop', 'salon'] as const;
export type ShopKind = (typeof SHOP_KINDS)[number];

export const FEATURES = [
  'kitchen',
  'dineIn',
  'delivery',
  'tips',
  'serviceCharges',
  'scales',
  'tables',
  'timeClock',
  'buying',
] as const;
export type Feature = (typeof FEATURES)[number];

const FEATURES_OF_KIND: Readonly<Record<ShopKind, readonly Feature[]>> = {
  counter: ['kitchen', 'dineIn', 'delivery', 'tips'],
  restaurant: ['kitchen', 'dineIn', 'delivery', 'tips', 'serviceCharges', 'tables'],
  shop: ['scales', 'buying'],
  salon: ['tips'],
};

/** What a store has until it chooses its kind, as it had in release 1. */
const FEATURES_OF_NO_KIND: readonly Feature[] = [
  'kitchen',
  'dineIn',
  'delivery',
  'tips',
  'serviceCharges',
  'scales',
];

export const featureShape = {
  /** Absent until a store from release 1 chooses. */
  kind: z.enum(SHOP_KINDS).optional(),
  /** The features that the store has switched on or off itself, whatever its kind has. */
  features: z.partialRecord(z.enum(FEATURES), z.boolean()).optional(),
  takesAppointments: z.boolean().optional(),
};
export type FeatureSettings = z.output<z.ZodObject<typeof featureShape>>;

export function hasFeature({ kind, features }: FeatureSettings, feature: Feature): boolean {
  return (
    features?.[feature] ?? (kind ? FEATURES_OF_KIND[kind] : FEATURES_OF_NO_KIND).includes(feature)
  );
}

/** The settings of a store that has just chosen this kind. */
export function settingsOfKind(kind: ShopKind): Required<FeatureSettings> {
  return { kind, features: {}, takesAppointments: kind === 'salon' };
}

/** Whether there is anything to work out for payroll: hours, or tips that are earned at tables. */
export function hasPayroll(settings: FeatureSettings): boolean {
  return hasFeature(settings, 'timeClock') || hasFeature(settings, 'tables');
}
