import { t } from '../../src-shared/messages/translate.ts';
import type { Item } from '../../src-shared/operations/entities.ts';

/** An item's price, or its lowest where it has several. */
export function priceText(item: Item, money: (amountMinor: number) => string): string {
  const prices = new Set(item.variants.map((variant) => variant.priceMinor));
  if (prices.size === 0) return '';
  const lowest = money(Math.min(...prices));
  return prices.size === 1 ? lowest : t('sell.fromPrice', { price: lowest });
}
