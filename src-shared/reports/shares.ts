import { apportion } from '../money/apportion.ts';
import { ratio } from '../money/fraction.ts';
import { shareMinor, sumMinor } from '../money/minor.ts';
import { toThousandths } from '../money/quantity.ts';
import type { PricedLine } from '../orders/line.ts';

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

export const discountOf = ({ amounts }: PricedLine): number =>
  sumMinor(amounts.discounts, (share) => share.amountMinor);

export function costOf(line: PricedLine, quantity = line.quantity): number {
  return shareMinor(line.costMinor ?? 0, toThousandths(quantity), 1000);
}
