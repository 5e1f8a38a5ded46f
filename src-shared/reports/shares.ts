import { shareMinor } from '../money/minor.ts';
import { toThousandths } from '../money/quantity.ts';
import type { Line, PricedLine } from '../orders/line.ts';
import { costAt, type Rate } from '../stock/costing.ts';
import { stockReturned } from '../stock/stock.ts';

/** A line whose cost is known from the moving average, to less than a cent. */
export type CostedLine = PricedLine & { rate?: Rate };

/** A return gives its cost back only if it goes back into stock. */
export function costOf(line: CostedLine, quantity = line.quantity): number {
  const costMinor = line.rate
    ? costAt(line.rate, thousandthsOf(line, quantity))
    : shareMinor(line.costMinor ?? 0, toThousandths(quantity), 1000);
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
