import { apportion } from '../money/apportion.ts';
import { ratio } from '../money/fraction.ts';
import { shareMinor } from '../money/minor.ts';
import { toThousandths } from '../money/quantity.ts';
import type { Line, PricedLine } from '../orders/line.ts';
import { stockReturned } from '../stock/stock.ts';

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

/** A return gives its cost back only if it goes back into stock. */
export function costOf(line: PricedLine, quantity = line.quantity): number {
  const costMinor = shareMinor(line.costMinor ?? 0, toThousandths(quantity), 1000);
  if (!line.returned) return costMinor;
  return line.stockPerUnit === null ? 0 : 0 - costMinor;
}

/**
 * Some of a line, in thousandths of what its stock is counted in. A pack with its price on its
 * label is a line of one, but it counts as its weight.
 */
export function thousandthsOf(line: Line, quantity: string, earlierThousandths = 0): number {
  if (line.stockPerUnit === null) return toThousandths(quantity);
  return Math.abs(stockReturned(line, earlierThousandths, quantity));
}
