import { t } from '../messages/translate.ts';
import { formatMoney, formatPlainAmount, type MoneyStyle } from '../money/amount-text.ts';
import { parseAmountMinor } from '../money/typed-number.ts';

function withoutWord(text: string, word: string): string {
  const words = text.split(/\s+/);
  const others = words.filter((each) => each.toLowerCase() !== word.trim().toLowerCase());
  return (others.some(Boolean) ? others : words).join(' ');
}

/** People type what the list shows, as in "Table 7", "Order 12" or "$36.78". */
export function readOrderSearch(
  typed: string,
  style: MoneyStyle,
): { search: string; amountMinor: number | null } {
  const labels = [t('bill.order', { number: '' }), t('bill.table', { table: '' })];
  const symbol = formatMoney(0, style)
    .replace(formatPlainAmount(0, style), '')
    .replace(/[\s\p{Cf}]/gu, '');
  return {
    search: labels.reduce(withoutWord, typed),
    amountMinor: parseAmountMinor(typed.replace(symbol, ''), style),
  };
}
