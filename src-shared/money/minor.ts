import { Refusal } from '../contracts/refusal.ts';
import { ratio } from './fraction.ts';
import { round } from './rounding.ts';

/** Turns an exact amount into the integer that is stored, or refuses if it would lose digits. */
export function toMinor(amount: bigint): number {
  const amountMinor = Number(amount);
  if (!Number.isSafeInteger(amountMinor)) throw new Refusal('amount_too_large');
  return amountMinor;
}

export function sumMinor<Row>(rows: readonly Row[], amountOf: (row: Row) => number): number {
  let totalMinor = 0;
  for (const row of rows) {
    totalMinor += amountOf(row);
    // Adding integers is exact only while the total stays in the safe range.
    if (!Number.isSafeInteger(totalMinor)) throw new Refusal('amount_too_large');
  }
  return totalMinor;
}

export function sumExact(amounts: readonly bigint[]): bigint {
  return amounts.reduce((total, amount) => total + amount, 0n);
}

/** Returns `part / total` of an amount, to the nearest minor unit. */
export function shareMinor(amountMinor: number, part: number, total: number): number {
  if (total === 0) return 0;
  return toMinor(round(ratio(BigInt(amountMinor) * BigInt(part), BigInt(total)), 'half-up'));
}
