import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import {
  formatDecimal,
  type MoneyStyle,
  parseAmountMinor,
  parseDecimal,
} from '../../src-shared/money/amount-text.ts';
import { amountProblem } from './number-fields.tsx';

// Reads what was typed on a number pad, or refuses with the field's name.

export function typedAmountMinor(field: string, typed: string, style: MoneyStyle): number {
  const amountMinor = parseAmountMinor(typed, style);
  if (amountMinor === null)
    throw new Refusal('invalid_input', { field, problem: amountProblem(style) });
  return amountMinor;
}

export function typedDecimal(field: string, typed: string, locale: string): string {
  const decimal = parseDecimal(typed, locale);
  if (decimal !== null) return decimal;
  const problem = t('problems.number', { example: formatDecimal('1.5', locale) });
  throw new Refusal('invalid_input', { field, problem });
}
