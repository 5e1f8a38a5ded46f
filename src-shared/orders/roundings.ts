import { sumMinor } from '../money/minor.ts';
import type { LineAmounts } from '../pricing/basket.ts';
import type { OrderTax } from './order-charges.ts';
import type { Rounding } from './steps.ts';

function rounded(
  amounts: LineAmounts,
  rounding: Rounding,
  taxes: readonly OrderTax[],
): LineAmounts {
  const addedMinor = (taxId: string): number =>
    sumMinor(rounding.taxes, (share) => (share.taxId === taxId ? share.amountMinor : 0));
  const shares = amounts.taxes.map(({ taxId, amountMinor }) => ({
    taxId,
    amountMinor: amountMinor + addedMinor(taxId),
  }));
  const onTop = amounts.taxes.filter(
    ({ taxId }) => !taxes.find(({ id }) => id === taxId)?.inclusive,
  );
  const totalMinor =
    amounts.totalMinor + rounding.grossMinor + sumMinor(onTop, ({ taxId }) => addedMinor(taxId));
  return {
    grossMinor: amounts.grossMinor + rounding.grossMinor,
    discounts: amounts.discounts,
    taxes: shares,
    netMinor: totalMinor - sumMinor(shares, (share) => share.amountMinor),
    totalMinor,
  };
}

/** A line or fee that has since been voided or made free stays at zero, with no rounding. */
export function withRoundings<Part extends { id: string; amounts: LineAmounts }>(
  parts: readonly Part[],
  roundings: readonly Rounding[],
  taxes: readonly OrderTax[],
): Part[] {
  return parts.map((part) => {
    const own = roundings.filter(({ partId }) => partId === part.id);
    if (own.length === 0 || part.amounts.totalMinor === 0) return part;
    const amounts = own.reduce((sum, rounding) => rounded(sum, rounding, taxes), part.amounts);
    return amounts.totalMinor < 0 ? part : { ...part, amounts };
  });
}
