import { measureOfSaved, type SavedFee, type Tax } from '../catalog/charges.ts';
import { storedName } from '../messages/translate.ts';
import type { Contents } from './bill.ts';
import type { Cart } from './cart.ts';
import { exemptFee, exemptLine } from './exemption.ts';
import { type Fee, hasHadFee, type OrderTax } from './order-charges.ts';
import type { FulfillmentType, Order, OrderDetails } from './order.ts';
import { stepsOf } from './steps.ts';
import { taxVersions } from './tax-versions.ts';

/** The store's charges as they are now. A cart takes them up only when it is priced. */
export interface Charges {
  taxes: readonly Tax[];
  fees: readonly SavedFee[];
}

/** Every order's delivery fee has this id, so two tills cannot both add one. */
export const DELIVERY_FEE_ID = 'delivery';

export function defaultTaxIds(taxes: readonly Tax[]): string[] {
  return taxes.filter((tax) => tax.isDefault).map((tax) => tax.id);
}

export function isFeeDue(fee: SavedFee, { fulfillmentType, guests = 0 }: OrderDetails): boolean {
  if (guests >= (fee.fromGuests ?? Infinity)) return true;
  return (
    fee.addedWhen === 'always' || (fee.addedWhen === 'dineIn' && fulfillmentType === 'DINE_IN')
  );
}

export function isFeeOn(cart: Cart, fee: SavedFee): boolean {
  // A sent order has had its rules applied, and may have had a charge waived.
  return cart.feeChoices[fee.id] ?? (cart.orderId === null && isFeeDue(fee, cart));
}

/** Lines that were moved here from another bill are no round of this party's. */
export function hasOrdered(order: Order): boolean {
  const movedIds = stepsOf(order, 'movedIn').flatMap(({ change }) => change.lineIds);
  return order.lines.some(({ id }) => !movedIds.includes(id));
}

/** A party is seated before it orders, so the rules for fees are applied to its first round. */
export function withFirstRoundFees(
  cart: Cart,
  order: Order | null,
  fees: readonly SavedFee[],
): Cart {
  if (!order?.guests || hasOrdered(order) || cart.lines.length === 0) return cart;
  const due = fees
    .filter((fee) => isFeeDue(fee, order) && !hasHadFee(order, fee.id))
    .map(({ id }) => [id, true] as const);
  return { ...cart, feeChoices: { ...Object.fromEntries(due), ...cart.feeChoices } };
}

/** The taxes that are charged on an order that is served in this way. */
export function taxesDue(taxes: readonly Tax[], fulfillmentType: FulfillmentType): Tax[] {
  const serving = fulfillmentType === 'DINE_IN' ? 'dineIn' : 'takeaway';
  return taxes.filter(({ chargedWhen }) => chargedWhen === 'always' || chargedWhen === serving);
}

/** Taxes lines and fees for how their order is served and for who is buying. */
export function taxedContents(
  { lines, fees }: Pick<Contents, 'lines' | 'fees'>,
  details: OrderDetails,
  taxes: { ofStore: readonly Tax[]; ofOrder: readonly OrderTax[] },
): Omit<Contents, 'discounts'> {
  const due = taxesDue(taxes.ofStore, details.fulfillmentType);
  const dueOn = (part: { taxIds: string[] }): Tax[] =>
    due.filter(({ id }) => part.taxIds.includes(id));
  if (details.customer?.taxExempt) {
    return {
      lines: lines.map((line) => exemptLine(line, dueOn(line))),
      fees: fees.map((fee) => exemptFee(fee, dueOn(fee))),
      taxes: [],
    };
  }

  const usedIds = new Set([...lines, ...fees].flatMap((part) => part.taxIds));
  const used = due.filter(({ id }) => usedIds.has(id));
  const versions = taxVersions(used, taxes.ofOrder);
  const taxed = <Part extends { taxIds: string[] }>(part: Part): Part => ({
    ...part,
    taxIds: dueOn(part).map(({ id }) => versions.get(id)?.id ?? id),
  });
  return { lines: lines.map(taxed), fees: fees.map(taxed), taxes: [...versions.values()] };
}

/** What a cart adds to its order. `orderTaxes` are the taxes that the order already holds. */
export function contentsOf(
  cart: Cart,
  charges: Charges,
  orderTaxes: readonly OrderTax[],
): Contents {
  const fees = cart.lines.length > 0 || cart.orderId ? feesOf(cart, charges) : [];
  const taxes = { ofStore: charges.taxes, ofOrder: orderTaxes };
  return { ...taxedContents({ lines: cart.lines, fees }, cart, taxes), discounts: cart.discounts };
}

export function serviceFeeOf(saved: SavedFee): Fee {
  const { id, name, taxIds } = saved;
  return { id, name, kind: 'service', taxIds, ...measureOfSaved(saved) };
}

export function deliveryFeeOf(amountMinor: number, taxes: readonly Tax[]): Fee {
  return {
    id: DELIVERY_FEE_ID,
    name: storedName('fields.deliveryFeeMinor'),
    kind: 'delivery',
    taxIds: defaultTaxIds(taxes),
    amountMinor,
  };
}

function feesOf(cart: Cart, charges: Charges): Fee[] {
  const fees = charges.fees.filter((fee) => isFeeOn(cart, fee)).map(serviceFeeOf);
  const isDelivered = cart.fulfillmentType === 'DELIVERY' && cart.deliveryFeeMinor > 0;
  return isDelivered ? [...fees, deliveryFeeOf(cart.deliveryFeeMinor, charges.taxes)] : fees;
}
