import { measureOfSaved, type SavedFee, type Tax } from '../catalog/charges.ts';
import { storedName } from '../messages/translate.ts';
import { add, divide, ONE, whole } from '../money/fraction.ts';
import { toMinor } from '../money/minor.ts';
import { round } from '../money/rounding.ts';
import { totalRate } from '../pricing/working-line.ts';
import type { Contents } from './bill.ts';
import type { Cart } from './cart.ts';
import type { Line } from './line.ts';
import type { Fee, OrderTax } from './order-charges.ts';

/** The store's charges as they are now. A cart takes them up only when it is priced. */
export interface Charges {
  taxes: readonly Tax[];
  fees: readonly SavedFee[];
}

/** Every order's delivery fee has this id, so two tills cannot both add one. */
const DELIVERY_FEE_ID = 'delivery';

export function defaultTaxIds(taxes: readonly Tax[]): string[] {
  return taxes.filter((tax) => tax.isDefault).map((tax) => tax.id);
}

export function isFeeOn(cart: Cart, fee: SavedFee): boolean {
  const isDineIn = cart.fulfillmentType === 'DINE_IN';
  const isByRule = fee.addedWhen === 'always' || (fee.addedWhen === 'dineIn' && isDineIn);
  // A sent order has had its rules applied, and may have had a charge waived.
  return cart.feeChoices[fee.id] ?? (isByRule && cart.orderId === null);
}

/** What a cart adds to its order, taxed for how it is served and for who is buying. */
export function contentsOf(cart: Cart, charges: Charges): Contents {
  const serving = cart.fulfillmentType === 'DINE_IN' ? 'dineIn' : 'takeaway';
  const due = charges.taxes.filter(
    ({ chargedWhen }) => chargedWhen === 'always' || chargedWhen === serving,
  );
  const dueOn = (part: { taxIds: string[] }): Tax[] =>
    due.filter(({ id }) => part.taxIds.includes(id));
  const fees = cart.lines.length > 0 || cart.orderId ? feesOf(cart, charges) : [];

  if (cart.customer?.taxExempt) {
    return {
      lines: cart.lines.map((line) => exemptLine(line, dueOn(line))),
      fees: fees.map((fee) => exemptFee(fee, dueOn(fee))),
      discounts: cart.discounts,
      taxes: [],
    };
  }

  const taxed = <Part extends { taxIds: string[] }>(part: Part): Part => ({
    ...part,
    taxIds: dueOn(part).map((tax) => tax.id),
  });
  const usedIds = new Set([...cart.lines, ...fees].flatMap((part) => part.taxIds));
  const taxes = due.filter((tax) => usedIds.has(tax.id)).map(snapshotOfTax);
  return { lines: cart.lines.map(taxed), fees: fees.map(taxed), discounts: cart.discounts, taxes };
}

function feesOf(cart: Cart, charges: Charges): Fee[] {
  const fees = charges.fees
    .filter((fee) => isFeeOn(cart, fee))
    .map((fee): Fee => ({
      id: fee.id,
      name: fee.name,
      kind: 'service',
      taxIds: fee.taxIds,
      ...measureOfSaved(fee),
    }));
  if (cart.fulfillmentType === 'DELIVERY' && cart.deliveryFeeMinor > 0) {
    fees.push({
      id: DELIVERY_FEE_ID,
      name: storedName('fields.deliveryFeeMinor'),
      kind: 'delivery',
      taxIds: defaultTaxIds(charges.taxes),
      amountMinor: cart.deliveryFeeMinor,
    });
  }
  return fees;
}

function snapshotOfTax({ id, name, ratePercent, inclusive, compound }: Tax): OrderTax {
  // Edits from two tills can merge into both; selling must go on.
  return { id, name, ratePercent, inclusive, compound: compound && !inclusive };
}

/** An exempt customer pays the price without the taxes that it includes. */
function withoutIncluded(priceMinor: number, taxes: readonly Tax[]): number {
  const divisor = add(ONE, totalRate(taxes.filter((tax) => tax.inclusive)));
  return toMinor(round(divide(whole(BigInt(priceMinor)), divisor), 'half-up'));
}

function exemptLine(line: Line, taxes: readonly Tax[]): Line {
  return {
    ...line,
    unitPriceMinor: withoutIncluded(line.unitPriceMinor, taxes),
    options: line.options.map((option) => ({
      ...option,
      priceMinor: withoutIncluded(option.priceMinor, taxes),
    })),
    taxIds: [],
  };
}

function exemptFee(fee: Fee, taxes: readonly Tax[]): Fee {
  if ('percent' in fee) return { ...fee, taxIds: [] };
  return { ...fee, amountMinor: withoutIncluded(fee.amountMinor, taxes), taxIds: [] };
}
