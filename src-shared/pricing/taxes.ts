import { Refusal } from '../contracts/refusal.ts';
import { apportion } from '../money/apportion.ts';
import {
  add,
  divide,
  type Fraction,
  fromPercent,
  multiply,
  ONE,
  subtract,
  sum,
  whole,
  ZERO,
} from '../money/fraction.ts';
import { round } from '../money/rounding.ts';
import type { Basket, BasketTax } from './basket.ts';
import { breakTie, totalRate, type WorkingLine } from './working-line.ts';

/** Gives every line its share of each tax. */
export function applyTaxes(lines: readonly WorkingLine[], basket: Basket): void {
  if (basket.taxes.some((tax) => tax.inclusive && tax.compound)) {
    throw new Refusal('inclusive_and_compound');
  }
  const settle = (amount: Fraction): Fraction =>
    basket.taxRounding === 'line' ? whole(round(amount, basket.roundingMode)) : amount;
  const taxedLines = lines.map((line) => ({ line, amounts: taxesOn(line, settle) }));

  // Amounts already rounded per line pass through the rounding and spreading unchanged.
  for (const tax of basket.taxes) {
    const exactShares = new Map<WorkingLine, Fraction>();
    for (const { line, amounts } of taxedLines) {
      const amount = amounts.get(tax);
      if (amount) exactShares.set(line, amount);
    }
    const total = round(sum([...exactShares.values()]), basket.roundingMode);
    for (const [line, share] of apportion(total, exactShares, breakTie)) {
      line.taxShares.set(tax, share);
    }
  }
}

function taxesOn(
  line: WorkingLine,
  settle: (amount: Fraction) => Fraction,
): Map<BasketTax, Fraction> {
  const amounts = new Map<BasketTax, Fraction>();

  const inclusiveTaxes = line.taxes.filter((tax) => tax.inclusive);
  const sharedBase = divide(whole(line.left), add(ONE, totalRate(inclusiveTaxes)));
  for (const tax of inclusiveTaxes) {
    amounts.set(tax, settle(multiply(sharedBase, fromPercent(tax.ratePercent))));
  }

  const net = subtract(whole(line.left), sum([...amounts.values()]));
  let earlierTaxes = ZERO;
  for (const tax of line.taxes) {
    const base = tax.compound ? add(net, earlierTaxes) : net;
    const amount = amounts.get(tax) ?? settle(multiply(base, fromPercent(tax.ratePercent)));
    amounts.set(tax, amount);
    earlierTaxes = add(earlierTaxes, amount);
  }
  return amounts;
}
