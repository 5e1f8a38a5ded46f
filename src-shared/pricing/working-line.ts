import { Refusal } from '../contracts/refusal.ts';
import { compare, type Fraction, fromPercent, magnitude, signOf, sum } from '../money/fraction.ts';
import { sumMinor, toMinor } from '../money/minor.ts';
import type { BasketTax, DiscountShare, LineAmounts } from './basket.ts';

/** A line or fee while it is being priced. It never leaves the calculator. */
export interface WorkingLine {
  readonly gross: bigint;
  /**
   * The kind that an order discount's `onlyKind` must match. Null means no order discount applies.
   */
  readonly discountKind: string | null;
  /** The line's amount after the discounts that have been applied so far. */
  left: bigint;
  readonly taxes: readonly BasketTax[];
  readonly discountShares: DiscountShare[];
  readonly taxShares: Map<BasketTax, bigint>;
}

export function startLine(
  gross: bigint,
  taxIds: readonly string[],
  basketTaxes: readonly BasketTax[],
  discountKind: string | null,
): WorkingLine {
  const unknownId = taxIds.find((id) => !basketTaxes.some((tax) => tax.id === id));
  if (unknownId !== undefined) throw new Refusal('unknown_tax', { tax: unknownId });
  const taxes = basketTaxes.filter((tax) => taxIds.includes(tax.id));
  return { gross, discountKind, left: gross, taxes, discountShares: [], taxShares: new Map() };
}

export function finishLine(line: WorkingLine): LineAmounts {
  let net = line.left;
  const taxes = line.taxes.map((tax) => {
    const share = line.taxShares.get(tax) ?? 0n;
    if (tax.inclusive) net -= share;
    return { taxId: tax.id, amountMinor: toMinor(share) };
  });
  return {
    grossMinor: toMinor(line.gross),
    discounts: line.discountShares,
    taxes,
    netMinor: toMinor(net),
    totalMinor: toMinor(net + BigInt(sumMinor(taxes, (share) => share.amountMinor))),
  };
}

export function totalRate(taxes: readonly BasketTax[]): Fraction {
  return sum(taxes.map((tax) => fromPercent(tax.ratePercent)));
}

/**
 * Decides which line gets a left-over minor unit: the one with the lower tax rate, then the one
 * with the larger amount. Lines with equal rates can still have different taxes or kinds, so those
 * are compared too. Lines that still tie are interchangeable, so scan order cannot change a total.
 */
export function breakTie(left: WorkingLine, right: WorkingLine): number {
  return (
    compare(totalRate(left.taxes), totalRate(right.taxes)) ||
    Number(signOf(magnitude(right.left) - magnitude(left.left))) ||
    compareTreatment(left, right)
  );
}

function compareTreatment(left: WorkingLine, right: WorkingLine): number {
  const [leftKey = '', rightKey = ''] = [left, right].map((line) =>
    JSON.stringify([line.taxes.map((tax) => tax.id), line.discountKind]),
  );
  if (leftKey === rightKey) return 0;
  return leftKey < rightKey ? -1 : 1;
}
