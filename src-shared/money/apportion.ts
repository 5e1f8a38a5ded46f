import { compare, type Fraction, magnitude, ratio, signOf } from './fraction.ts';
import { sumExact } from './minor.ts';

/**
 * Turns exact shares into whole ones that add up to `total`, by largest remainder.
 * `total` must be the shares' sum, rounded either way.
 */
export function apportion<Claimant>(
  total: bigint,
  exactShares: ReadonlyMap<Claimant, Fraction>,
  breakTie: (left: Claimant, right: Claimant) => number,
): Map<Claimant, bigint> {
  const claims = [...exactShares].map(([claimant, { numerator, denominator }]) => ({
    claimant,
    share: numerator / denominator,
    remainder: ratio(numerator % denominator, denominator),
  }));
  const leftOver = total - sumExact(claims.map((claim) => claim.share));
  const step = signOf(leftOver);

  const queue = claims.toSorted(
    (left, right) =>
      Number(step) * compare(right.remainder, left.remainder) ||
      breakTie(left.claimant, right.claimant),
  );
  for (const claim of queue.slice(0, Number(magnitude(leftOver)))) claim.share += step;

  return new Map(claims.map((claim) => [claim.claimant, claim.share]));
}
