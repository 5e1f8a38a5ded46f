import { sumMinor } from '../money/minor.ts';
import type { LineAmounts, Totals } from '../pricing/basket.ts';
import { priceBasket } from '../pricing/price-basket.ts';
import type { Discount, Line, OrderHeader, OrderTax, PricedLine } from './order.ts';

export interface Contents {
  lines: Line[];
  discounts: Discount[];
  taxes: OrderTax[];
}

/** Priced contents: what a cart and an order have in common. */
export interface Bill extends Totals {
  lines: PricedLine[];
  discounts: Discount[];
  taxes: OrderTax[];
}

export const NO_CONTENTS: Contents = { lines: [], discounts: [], taxes: [] };

/** Both lists as one. What is already there stays, so adding something twice adds it once. */
export function unionById<Row extends { id: string }>(
  present: readonly Row[],
  added: readonly Row[],
): Row[] {
  const rows = new Map(present.map((row) => [row.id, row]));
  for (const row of added) if (!rows.has(row.id)) rows.set(row.id, row);
  return [...rows.values()];
}

/** Prices what an order holds together with what is being added to it. */
export function billFor(
  present: Contents,
  added: Contents,
  rules: Pick<OrderHeader, 'taxRounding' | 'roundingMode'>,
): Bill {
  const lines = unionById(present.lines, added.lines);
  const discounts = unionById(present.discounts, added.discounts);
  const taxes = unionById(present.taxes, added.taxes);
  const priced = priceBasket({
    taxRounding: rules.taxRounding,
    roundingMode: rules.roundingMode,
    // Cash rounding belongs to a payment, not to the bill.
    cashRoundingMinor: 0,
    cashRoundingTies: 'up',
    taxes,
    lines: lines.map((line) => ({
      ...line,
      optionsMinor: line.options.map((option) => option.priceMinor),
    })),
    discounts,
    fees: [],
    tipMinor: 0,
  });
  const { subtotalMinor, discountMinor, feeMinor, taxMinor, tipMinor, totalMinor } = priced;
  return {
    lines: lines.map((line, index) => ({ ...line, amounts: priced.lines[index] as LineAmounts })),
    discounts,
    taxes,
    subtotalMinor,
    discountMinor,
    feeMinor,
    taxMinor,
    tipMinor,
    totalMinor,
  };
}

/** What one discount took off the given lines. */
export function discountedMinor(discount: Discount, lines: readonly PricedLine[]): number {
  const shares = lines.flatMap((line) => line.amounts.discounts);
  return sumMinor(shares, (share) => (share.discountId === discount.id ? share.amountMinor : 0));
}

/** The lines after their own discounts: the figure that order discounts come off. */
export function linesSubtotalMinor(bill: Bill): number {
  const lineDiscountsMinor = sumMinor(bill.lines, (line) =>
    sumMinor(line.discounts, (discount) => discountedMinor(discount, [line])),
  );
  return bill.subtotalMinor - lineDiscountsMinor;
}

export interface TaxTotal {
  tax: OrderTax;
  amountMinor: number;
}

export function taxTotals(bill: Bill): TaxTotal[] {
  const shares = bill.lines.flatMap((line) => line.amounts.taxes);
  return bill.taxes.map((tax) => ({
    tax,
    amountMinor: sumMinor(shares, (share) => (share.taxId === tax.id ? share.amountMinor : 0)),
  }));
}
