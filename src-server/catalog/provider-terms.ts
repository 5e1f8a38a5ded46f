import { minutesWith, priceWith } from '../../src-shared/appointments/services.ts';
import type { Item } from '../../src-shared/catalog/catalog.ts';

export function termsOf(
  item: Item,
  providerId: string,
): { priceMinor: number; durationMinutes: number } {
  const [variant] = item.variants;
  return {
    priceMinor: variant ? priceWith(item, variant, [providerId]) : 0,
    durationMinutes: minutesWith(item, providerId),
  };
}
