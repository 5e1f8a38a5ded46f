import { Refusal } from '../contracts/refusal.ts';
import {
  add,
  compare,
  divide,
  fromDecimal,
  multiply,
  ONE,
  sum,
  whole,
  ZERO,
} from '../money/fraction.ts';
import { sumMinor, toMinor } from '../money/minor.ts';
import { round } from '../money/rounding.ts';
import type { LineAmounts } from './basket.ts';

export interface ReturnedQuantity {
  sold: string;
  /** The quantity of each earlier return of this line. */
  earlier: readonly string[];
  now: string;
}

/**
 * Works out the refund for returning part of a line. Each figure is the rounded share of everything
 * returned so far, less the rounded share of the earlier returns. That way the refunds add up to
 * exactly the line's amounts.
 */
export function refundAmounts(line: LineAmounts, quantity: ReturnedQuantity): LineAmounts {
  const sold = fromDecimal(quantity.sold);
  if (sold.numerator === 0n) throw new Refusal('more_than_sold');
  const before = divide(sum(quantity.earlier.map(fromDecimal)), sold);
  const step = divide(fromDecimal(quantity.now), sold);
  const after = add(before, step);
  if (compare(step, ZERO) <= 0 || compare(after, ONE) > 0) throw new Refusal('more_than_sold');

  const pieceOf = (amountMinor: number): number => {
    const amount = whole(BigInt(amountMinor));
    const soFar = round(multiply(amount, after), 'half-up');
    return toMinor(soFar - round(multiply(amount, before), 'half-up'));
  };
  const pieceOfShare = <Share extends { amountMinor: number }>(share: Share): Share => ({
    ...share,
    amountMinor: pieceOf(share.amountMinor),
  });

  const taxes = line.taxes.map(pieceOfShare);
  const totalMinor = pieceOf(line.totalMinor);
  return {
    grossMinor: pieceOf(line.grossMinor),
    discounts: line.discounts.map(pieceOfShare),
    taxes,
    netMinor: totalMinor - sumMinor(taxes, (share) => share.amountMinor),
    totalMinor,
  };
}
