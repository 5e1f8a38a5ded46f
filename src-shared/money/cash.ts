import { exponentOf } from './currency.ts';
import { magnitude, signOf } from './fraction.ts';
import { toMinor } from './minor.ts';

export const CASH_ROUNDING_TIES = ['up', 'down'] as const;

export interface CashRounding {
  /** The smallest amount that coins can pay; 0 and 1 both mean no rounding. */
  cashRoundingMinor: number;
  cashRoundingTies: (typeof CASH_ROUNDING_TIES)[number];
}

/** What settles `balanceMinor` in cash: the nearest step, mirrored for money paid back. */
export function cashDueMinor(balanceMinor: number, rounding: CashRounding): number {
  if (rounding.cashRoundingMinor <= 1) return balanceMinor;

  const step = BigInt(rounding.cashRoundingMinor);
  const balance = BigInt(balanceMinor);
  const remainder = magnitude(balance) % step;
  const isTie = 2n * remainder === step;
  const roundsUp = isTie ? rounding.cashRoundingTies === 'up' : 2n * remainder > step;
  return toMinor(signOf(balance) * (magnitude(balance) - remainder + (roundsUp ? step : 0n)));
}

/** The notes and large coins that people pay with, in whole units. */
const NOTES: Readonly<Record<string, readonly number[]>> = {
  AUD: [1, 5, 10, 20, 50, 100],
  CAD: [1, 5, 10, 20, 50, 100],
  CHF: [1, 5, 10, 20, 50, 100, 200],
  CLP: [500, 1000, 5000, 10_000, 20_000],
  COP: [1000, 5000, 10_000, 20_000, 50_000, 100_000],
  CZK: [50, 100, 200, 500, 1000, 2000],
  DKK: [10, 50, 100, 200, 500],
  EUR: [1, 5, 10, 20, 50, 100, 200],
  GBP: [1, 5, 10, 20, 50],
  HUF: [500, 1000, 5000, 10_000, 20_000],
  IDR: [5000, 10_000, 20_000, 50_000, 100_000],
  INR: [10, 50, 100, 200, 500],
  ISK: [500, 1000, 5000, 10_000],
  JPY: [100, 500, 1000, 5000, 10_000],
  KRW: [1000, 5000, 10_000, 50_000],
  MXN: [10, 50, 100, 200, 500, 1000],
  NOK: [10, 50, 100, 200, 500, 1000],
  NZD: [1, 5, 10, 20, 50, 100],
  PHP: [20, 50, 100, 500, 1000],
  SAR: [5, 10, 50, 100, 500],
  SEK: [10, 50, 100, 200, 500],
  THB: [20, 50, 100, 500, 1000],
  USD: [1, 5, 10, 20, 50, 100],
  VND: [10_000, 50_000, 100_000, 200_000, 500_000],
};
const USUAL_NOTES = [1, 5, 10, 20, 50, 100, 500, 1000];
const MAX_QUICK_AMOUNTS = 5;

/** The amounts above `dueMinor` that a customer is most likely to hand over, smallest first. */
export function quickCashMinor(dueMinor: number, currency: string): number[] {
  if (dueMinor <= 0) return [];
  const unitMinor = 10 ** exponentOf(currency);
  const amounts = (NOTES[currency] ?? USUAL_NOTES).map((note) => {
    const noteMinor = note * unitMinor;
    return dueMinor + ((noteMinor - (dueMinor % noteMinor)) % noteMinor);
  });
  return [...new Set(amounts)]
    .filter((amountMinor) => amountMinor > dueMinor)
    .toSorted((left, right) => left - right)
    .slice(0, MAX_QUICK_AMOUNTS);
}

/** Far more than anyone hands over for this much, as when a barcode is typed into the amount. */
export function isImplausible(amountMinor: number, dueMinor: number, currency: string): boolean {
  const largestNoteMinor =
    Math.max(...(NOTES[currency] ?? USUAL_NOTES)) * 10 ** exponentOf(currency);
  return amountMinor > Math.max(largestNoteMinor * 10, dueMinor * 100);
}
