import { type Feature, hasFeature } from '../settings/features.ts';
import type { Settings } from '../settings/settings.ts';
import { FULFILLMENT_TYPES, type FulfillmentType } from './order.ts';

const NEEDED: Readonly<Record<FulfillmentType, Feature | null>> = {
  DINE_IN: 'dineIn',
  PICKUP: null,
  CURBSIDE: 'delivery',
  DELIVERY: 'delivery',
};

/** The ways of serving to offer for an order. Its own is among them, even if it is switched off. */
export function servingsFor(
  settings: Settings,
  own: FulfillmentType = 'PICKUP',
): FulfillmentType[] {
  return FULFILLMENT_TYPES.filter((type) => {
    const feature = NEEDED[type];
    return type === own || feature === null || hasFeature(settings, feature);
  });
}

/** Whether it says anything how an order is served. In a grocer's, everything is simply taken. */
export function hasServings(settings: Settings, own?: FulfillmentType): boolean {
  return servingsFor(settings, own).length > 1;
}
