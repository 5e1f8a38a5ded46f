import { type Fraction, magnitude, signOf } from './fraction.ts';

export const ROUNDING_MODES = ['half-up', 'half-even', 'down'] as const;
export type RoundingMode = (typeof ROUNDING_MODES)[number];

/** Rounds to a whole number. Every mode is symmetric about zero, so a return mirrors its sale. */
export function round(value: Fraction, mode: RoundingMode): bigint {
  const truncated = value.numerator / value.denominator;
  if (mode === 'down') return truncated;

  const awayFromZero = truncated + signOf(value.numerator);
  const twiceRemainder = 2n * magnitude(value.numerator % value.denominator);
  if (twiceRemainder < value.denominator) return truncated;
  if (twiceRemainder > value.denominator || mode === 'half-up') return awayFromZero;
  return truncated % 2n === 0n ? truncated : awayFromZero;
}
