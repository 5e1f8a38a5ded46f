import { exponentOf, shownDecimalsOf } from '../money/currency.ts';
import { notesOf } from '../money/notes.ts';

/** Notes and coins in circulation, in minor units. */
const DENOMINATIONS: Readonly<Record<string, readonly number[]>> = {
  AUD: [10_000, 5000, 2000, 1000, 500, 200, 100, 50, 20, 10, 5],
  CAD: [10_000, 5000, 2000, 1000, 500, 200, 100, 25, 10, 5],
  CHF: [100_000, 20_000, 10_000, 5000, 2000, 1000, 500, 200, 100, 50, 20, 10, 5],
  DKK: [50_000, 20_000, 10_000, 5000, 2000, 1000, 500, 200, 100, 50],
  EUR: [20_000, 10_000, 5000, 2000, 1000, 500, 200, 100, 50, 20, 10, 5, 2, 1],
  GBP: [5000, 2000, 1000, 500, 200, 100, 50, 20, 10, 5, 2, 1],
  IQD: [50_000_000, 25_000_000, 10_000_000, 5_000_000, 1_000_000, 500_000, 250_000],
  JPY: [10_000, 5000, 2000, 1000, 500, 100, 50, 10, 5, 1],
  KWD: [20_000, 10_000, 5000, 1000, 500, 250, 100, 50, 20, 10, 5],
  NOK: [100_000, 50_000, 20_000, 10_000, 5000, 2000, 1000, 500, 100],
  SAR: [50_000, 20_000, 10_000, 5000, 2000, 1000, 500, 200, 100, 50, 25, 10, 5],
  SEK: [100_000, 50_000, 20_000, 10_000, 5000, 2000, 1000, 500, 200, 100],
  USD: [10_000, 5000, 2000, 1000, 500, 100, 25, 10, 5, 1],
};

const MAX_GUESSED = 15;

const ONE_TWO_FIVE = Array.from({ length: 10 }, (_, power) => 10 ** power).flatMap((step) => [
  step,
  2 * step,
  5 * step,
]);

/** Lists the notes and coins, largest first. An unlisted currency gets the series 1, 2, 5, 10… */
export function denominationsMinor(store: {
  currency: string;
  cashRoundingMinor: number;
}): readonly number[] {
  const { currency, cashRoundingMinor } = store;
  const known = DENOMINATIONS[currency];
  if (known) return known;

  const series = ONE_TWO_FIVE.filter((valueMinor) => valueMinor >= cashRoundingMinor);
  if (shownDecimalsOf(currency) > 0) return series.slice(0, MAX_GUESSED).toReversed();
  // Where prices have no decimals, small coins are out of use and the large notes matter most.
  const unitMinor = 10 ** exponentOf(currency);
  const largestMinor = Math.max(...notesOf(currency)) * unitMinor;
  return series
    .filter((valueMinor) => valueMinor >= unitMinor && valueMinor <= largestMinor)
    .slice(-MAX_GUESSED)
    .toReversed();
}
