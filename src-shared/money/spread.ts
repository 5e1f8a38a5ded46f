import { apportion } from './apportion.ts';
import { ratio } from './fraction.ts';

/** Shares an amount out in proportion to some weights, to the minor unit. */
export function spread(amountMinor: number, weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (total === amountMinor) return [...weights];
  if (total <= 0) return weights.map((_, index) => (index === 0 ? amountMinor : 0));
  const exact = new Map(
    weights.map((weight, index) => [
      index,
      ratio(BigInt(amountMinor) * BigInt(weight), BigInt(total)),
    ]),
  );
  return [...apportion(BigInt(amountMinor), exact, (left, right) => left - right).values()].map(
    Number,
  );
}
