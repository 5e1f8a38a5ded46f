import { type Item, sellingPriceMinor } from '../../src-shared/catalog/catalog.ts';
import type { SavedDiscount, SavedFee } from '../../src-shared/catalog/charges.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { formatDecimal, formatMoney, type MoneyStyle } from '../../src-shared/money/amount-text.ts';

/** An item's price, or its lowest where it has several. */
export function priceText(item: Item, money: (amountMinor: number) => string): string {
  if (item.isOpenPrice) return t('items.openPrice');
  const prices = new Set(item.variants.map(sellingPriceMinor));
  if (prices.size === 0) return '';
  const lowest = money(Math.min(...prices));
  const price = item.unit
    ? t('bill.perUnit', { price: lowest, unit: t(`units.${item.unit}`) })
    : lowest;
  return prices.size === 1 ? price : t('sell.fromPrice', { price });
}

export function measureText(saved: SavedDiscount | SavedFee, style: MoneyStyle): string {
  if (!saved.isPercent) return formatMoney(saved.amountMinor, style);
  return t('taxes.rate', { percent: formatDecimal(saved.percent, style.locale) });
}
