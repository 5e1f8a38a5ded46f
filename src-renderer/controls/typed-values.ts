import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { MoneyStyle } from '../../src-shared/money/amount-text.ts';
import { amountKind, type NumberKind, readNumber } from '../../src-shared/money/typed-number.ts';
import { amountMinorOf } from './number-fields.tsx';
import { problemText } from './use-number-input.tsx';

// Reads what was typed in an `AmountEntry`, or refuses with the field's name.

export function typedDecimal(field: string, typed: string, kind: NumberKind): string {
  const reading = readNumber(typed, kind);
  if (reading.value !== null) return reading.value;
  const problem = problemText(reading.is === 'wrong' ? reading.problem : 'notANumber', kind);
  throw new Refusal('invalid_input', { field, problem });
}

export function typedAmountMinor(field: string, typed: string, style: MoneyStyle): number {
  return amountMinorOf(typedDecimal(field, typed, amountKind(style)), style);
}
