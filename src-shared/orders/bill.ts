import { sumMinor } from '../money/minor.ts';
import type { BasketLine, LineAmounts, TaxShare, Totals } from '../pricing/basket.ts';
import { priceBasket } from '../pricing/price-basket.ts';
import type { Settings } from '../settings/settings.ts';
import {
  type Discount,
  type Line,
  type PricedLine,
  signedQuantity,
  standingDiscounts,
} from './line.ts';
import { type Fee, type OrderTax, type PricedFee, standingFees } from './order-charges.ts';
import { withRoundings } from './roundings.ts';
import { type Rounding, type Step, stepsOf } from './steps.ts';

export interface Contents {
  lines: Line[];
  fees: Fee[];
  discounts: Discount[];
  taxes: OrderTax[];
}

/** Priced contents: what a cart and an order have in common. */
export interface Bill extends Totals {
  lines: PricedLine[];
  fees: PricedFee[];
  discounts: Discount[];
  taxes: OrderTax[];
}

export const EMPTY_BILL: Bill = {
  lines: [],
  fees: [],
  discounts: [],
  taxes: [],
  subtotalMinor: 0,
  discountMinor: 0,
  feeMinor: 0,
  taxMinor: 0,
  tipMinor: 0,
  totalMinor: 0,
};
export const NO_CONTENTS: Contents = EMPTY_BILL;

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
  present: Contents & { steps?: readonly Step[] },
  added: Contents,
  rules: Pick<Settings, 'taxRounding' | 'roundingMode'> & { tipMinor?: number },
): Bill {
  const lines = unionById(present.lines, added.lines);
  const discounts = unionById(present.discounts, added.discounts);
  const fees = unionById(present.fees, added.fees);
  const taxes = unionById(present.taxes, added.taxes);
  const priced = priceBasket({
    taxRounding: rules.taxRounding,
    roundingMode: rules.roundingMode,
    // Cash rounding belongs to a payment, not to the bill.
    cashRoundingMinor: 0,
    cashRoundingTies: 'up',
    taxes,
    lines: lines.map(basketLineOf),
    discounts: discounts.map((discount) => withReach(discount, lines)),
    fees: fees.map((fee) => withReach(fee, lines)),
    tipMinor: rules.tipMinor ?? 0,
  });
  const { subtotalMinor, discountMinor, feeMinor, taxMinor, tipMinor, totalMinor } = priced;
  const bill = {
    lines: lines.map((line, index) => ({ ...line, amounts: priced.lines[index] as LineAmounts })),
    fees: fees.map((fee, index) => ({ ...fee, amounts: priced.fees[index] as LineAmounts })),
    discounts,
    taxes,
    subtotalMinor,
    discountMinor,
    feeMinor,
    taxMinor,
    tipMinor,
    totalMinor,
  };
  const roundings = [...stepsOf(present, 'movedIn'), ...stepsOf(present, 'movedOut')].flatMap(
    ({ change }) => change.roundings ?? [],
  );
  return roundings.length > 0 ? roundedBill(bill, roundings) : bill;
}

/** Keeps a discount or a fee off the moved lines that skip it. */
function withReach<Charge extends { id: string; lineIds?: string[] }>(
  charge: Charge,
  lines: readonly Line[],
): Charge {
  const skips = (line: Line): boolean => line.skippedIds?.includes(charge.id) === true;
  if (!lines.some(skips)) return charge;
  const reached = lines.filter(
    (line) => !skips(line) && (charge.lineIds?.includes(line.id) ?? true),
  );
  return { ...charge, lineIds: reached.map(({ id }) => id) };
}

function roundedBill(bill: Bill, roundings: readonly Rounding[]): Bill {
  const lines = withRoundings(bill.lines, roundings, bill.taxes);
  const fees = withRoundings(bill.fees, roundings, bill.taxes);
  const amounts = [...lines, ...fees].map((part) => part.amounts);
  return {
    ...bill,
    lines,
    fees,
    subtotalMinor: sumMinor(lines, (line) => line.amounts.grossMinor),
    feeMinor: sumMinor(fees, (fee) => fee.amounts.grossMinor),
    taxMinor: sumMinor(amounts, (each) => each.totalMinor - each.netMinor),
    totalMinor: sumMinor(amounts, (each) => each.totalMinor) + bill.tipMinor,
  };
}

function basketLineOf(line: Line): BasketLine {
  const { id, kind, discountable, taxIds, discounts, exempt } = line;
  return {
    id,
    kind,
    discountable,
    taxIds,
    discounts,
    quantity: signedQuantity(line),
    unitPriceMinor: (exempt ?? line).unitPriceMinor,
    optionsMinor: exempt?.optionsMinor ?? line.options.map((option) => option.priceMinor),
    waivedPercent: exempt?.ratePercent,
  };
}

/** What all discounts took off one line. */
export function discountOf({ amounts }: PricedLine): number {
  return sumMinor(amounts.discounts, (share) => share.amountMinor);
}

/** Lists each discount once, although a line that was split shares its own with the new line. */
export function discountsEverGiven({ lines, discounts }: Contents): Discount[] {
  return unionById(
    discounts,
    lines.flatMap((line) => line.discounts),
  );
}

export function givenDiscounts(contents: Contents): Discount[] {
  return standingDiscounts({ discounts: discountsEverGiven(contents) });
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
  /** What it was charged on. */
  netMinor: number;
  amountMinor: number;
}

export function taxSharesMinor(shares: readonly TaxShare[], taxId: string): number {
  return sumMinor(shares, (share) => (share.taxId === taxId ? share.amountMinor : 0));
}

export function taxTotals(bill: Bill): TaxTotal[] {
  const parts = [...bill.lines, ...bill.fees];
  const shares = parts.flatMap((part) => part.amounts.taxes);
  return bill.taxes.map((tax) => ({
    tax,
    netMinor: sumMinor(parts, (part) => (part.taxIds.includes(tax.id) ? part.amounts.netMinor : 0)),
    amountMinor: taxSharesMinor(shares, tax.id),
  }));
}

/** Leaves out a tax that is no longer on anything, as after a change from takeaway to dine-in. */
export function chargedTaxTotals(bill: Bill): TaxTotal[] {
  const usedIds = new Set([...bill.lines, ...standingFees(bill)].flatMap((part) => part.taxIds));
  return taxTotals(bill).filter(({ tax }) => usedIds.has(tax.id));
}

/**
 * The size of some discounts, for a role's limit: the largest share that all discounts take off any
 * line that these reach. One minor unit is overlooked, because it may come from rounding.
 */
export function discountedPercent(bill: Bill, discounts: readonly Discount[]): number {
  const reached = bill.lines.filter((line) =>
    discounts.some((discount) => discountedMinor(discount, [line]) > 0),
  );
  const shares = reached.map((line) => ((discountOf(line) - 1) * 100) / line.amounts.grossMinor);
  const stated = discounts.map((discount) =>
    'percent' in discount ? Number(discount.percent) : 0,
  );
  return Math.ceil(Math.max(0, ...shares, ...stated));
}
