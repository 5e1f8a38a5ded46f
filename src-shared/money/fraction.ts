/** An exact rational number. The denominator is always positive. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export const ZERO: Fraction = whole(0n);
export const ONE: Fraction = whole(1n);

export function whole(value: bigint): Fraction {
  return { numerator: value, denominator: 1n };
}

export function ratio(numerator: bigint, denominator: bigint): Fraction {
  if (denominator < 0n) return { numerator: -numerator, denominator: -denominator };
  return { numerator, denominator };
}

/** Reads a plain decimal such as `-0.575`, which a schema has already checked. */
export function fromDecimal(decimal: string): Fraction {
  const [units = '', decimals = ''] = decimal.split('.');
  return { numerator: BigInt(units + decimals), denominator: 10n ** BigInt(decimals.length) };
}

export function fromPercent(percent: string): Fraction {
  const { numerator, denominator } = fromDecimal(percent);
  return { numerator, denominator: denominator * 100n };
}

export function add(left: Fraction, right: Fraction): Fraction {
  // The least common denominator keeps a sum over many lines small.
  const shared = greatestCommonDivisor(left.denominator, right.denominator);
  const leftScale = right.denominator / shared;
  const rightScale = left.denominator / shared;
  return {
    numerator: left.numerator * leftScale + right.numerator * rightScale,
    denominator: left.denominator * leftScale,
  };
}

export function subtract(left: Fraction, right: Fraction): Fraction {
  return add(left, { numerator: -right.numerator, denominator: right.denominator });
}

export function multiply(left: Fraction, right: Fraction): Fraction {
  return ratio(left.numerator * right.numerator, left.denominator * right.denominator);
}

export function divide(left: Fraction, right: Fraction): Fraction {
  return ratio(left.numerator * right.denominator, left.denominator * right.numerator);
}

export function sum(values: readonly Fraction[]): Fraction {
  return values.reduce(add, ZERO);
}

export function compare(left: Fraction, right: Fraction): number {
  return Number(signOf(left.numerator * right.denominator - right.numerator * left.denominator));
}

export function signOf(value: bigint): bigint {
  if (value === 0n) return 0n;
  return value < 0n ? -1n : 1n;
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function greatestCommonDivisor(left: bigint, right: bigint): bigint {
  return right === 0n ? left : greatestCommonDivisor(right, left % right);
}
