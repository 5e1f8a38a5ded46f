import { t } from '../messages/translate.ts';
import { formatDecimal } from '../money/amount-text.ts';
import type { Discount, OrderTax } from './order.ts';

export function discountLabel(discount: Discount, locale: string): string {
  const name = discount.name || t('bill.discount');
  if (!('percent' in discount)) return name;
  return t('bill.withPercent', { name, percent: formatDecimal(discount.percent, locale) });
}

export function taxLabel(tax: OrderTax, locale: string): string {
  const values = { name: tax.name, percent: formatDecimal(tax.ratePercent, locale) };
  return t(tax.inclusive ? 'bill.includedTax' : 'bill.withPercent', values);
}
