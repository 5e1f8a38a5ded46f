import { apportion } from '../money/apportion.ts';
import {
  compare,
  type Fraction,
  fromPercent,
  magnitude,
  multiply,
  ONE,
  ratio,
  signOf,
  whole,
  ZERO,
} from '../money/fraction.ts';
import { sumExact, toMinor } from '../money/minor.ts';
import { round, type RoundingMode } from '../money/rounding.ts';
import type { BasketDiscount } from './basket.ts';
import { breakTie, type WorkingLine } from './working-line.ts';

/**
 * Takes a discount off what is left of `lines`. For a line discount, `lines` holds only that line.
 */
export function applyDiscount(
  discount: BasketDiscount,
  lines: readonly WorkingLine[],
  mode: RoundingMode,
): void {
  const left = sumExact(lines.map((line) => line.left));
  const amount = discountOn(left, discount, mode);
  const shares = apportion(amount, exactShares(amount, discount, lines), breakTie);
  for (const [line, share] of shares) {
    line.left -= share;
    line.discountShares.push({ discountId: discount.id, amountMinor: toMinor(share) });
  }
}

function discountOn(left: bigint, discount: BasketDiscount, mode: RoundingMode): bigint {
  if ('percent' in discount) return round(multiply(whole(left), rateOf(discount.percent)), mode);
  const amount = BigInt(discount.amountMinor);
  return amount > magnitude(left) ? left : signOf(left) * amount;
}

function rateOf(percent: string): Fraction {
  const rate = fromPercent(percent);
  return compare(rate, ONE) > 0 ? ONE : rate;
}

function exactShares(
  amount: bigint,
  discount: BasketDiscount,
  lines: readonly WorkingLine[],
): Map<WorkingLine, Fraction> {
  // In an exchange, sales and returns nearly cancel out, so their sum cannot be used to work out
  // shares. Instead a percentage comes off every line, and a fixed amount comes off the sales or
  // the returns, whichever are larger.
  const isExchange = lines.some((line) => line.left > 0n) && lines.some((line) => line.left < 0n);
  if (isExchange && 'percent' in discount) {
    const rate = rateOf(discount.percent);
    return new Map(lines.map((line) => [line, multiply(whole(line.left), rate)]));
  }

  const bearsIt = (line: WorkingLine): boolean => line.left * amount > 0n;
  const basis = sumExact(lines.filter(bearsIt).map((line) => line.left));
  return new Map(
    lines.map((line) => [line, bearsIt(line) ? ratio(amount * line.left, basis) : ZERO]),
  );
}
