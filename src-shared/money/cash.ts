import { exponentOf } from './currency.ts';
import { magnitude, signOf } from './fraction.ts';
import { toMinor } from './minor.ts';
import { notesOf } from './notes.ts';

export const CASH_ROUNDING_TIES = ['up', 'down'] as const;

export interface CashRounding {
  /** The smallest amount that coins can pay; 0 and 1 both mean no rounding. */
  cashRoundingMinor: number;
  cashRoundingTies: (typeof CASH_ROUNDING_TIES)[number];
}

/**
 * Rounds a balance to the nearest amount that coins can pay. Refunds round the same way as sales.
 */
export function cashDueMinor(balanceMinor: number, rounding: CashRounding): number {
  if (rounding.cashRoundingMinor <= 1) return balanceMinor;

  const step = BigInt(rounding.cashRoundingMinor);
  const balance = BigInt(balanceMinor);
  const remainder = magnitude(balance) % step;
  const isTie = 2n * remainder === step;
  const roundsUp = isTie ? rounding.cashRoundingTies === 'up' : 2n * remainder > step;
  return toMinor(signOf(balance) * (magnitude(balance) - remainder + (roundsUp ? step : 0n)));
}

const MAX_QUICK_AMOUNTS = 5;

/** The amounts above `dueMinor` that a customer is most likely to hand over, smallest first. */
export function quickCashMinor(dueMinor: number, currency: string): number[] {
  if (dueMinor <= 0) return [];
  const unitMinor = 10 ** exponentOf(currency);
  const amounts = notesOf(currency).map((note) => {
    const noteMinor = note * unitMinor;
    return dueMinor + ((noteMinor - (dueMinor % noteMinor)) % noteMinor);
  });
  return [...new Set(amounts)]
    .filter((amountMinor) => amountMinor > dueMinor)
    .toSorted((left, right) => left - right)
    .slice(0, MAX_QUICK_AMOUNTS);
}

/** Ten times the currency's largest note. An amount that is typed at a till is rarely larger. */
export function largeAmountMinor(currency: string): number {
  return 10 * Math.max(...notesOf(currency)) * 10 ** exponentOf(currency);
}

/**
 * Whether an amount is far more than anyone would hand over, as when a barcode is scanned into the
 * amount field.
 */
export function isImplausible(amountMinor: number, dueMinor: number, currency: string): boolean {
  return amountMinor > Math.max(largeAmountMinor(currency), dueMinor * 100);
}
