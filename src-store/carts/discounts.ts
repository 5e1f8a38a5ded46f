import { localName } from '../../src-shared/catalog/catalog.ts';
import type { SavedDiscount } from '../../src-shared/catalog/charges.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { compare, fromPercent, ONE } from '../../src-shared/money/fraction.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import { type Discount, MAX_DISCOUNTS, termsOfSaved } from '../../src-shared/orders/line.ts';
import type { Measure } from '../../src-shared/pricing/basket.ts';
import { discountWithCode } from '../catalog/discounts.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity } from '../ledger/records.ts';
import { lineIn, withEditedLine } from './lines.ts';
import { priceCart } from './price-cart.ts';

/** Puts a discount on one line, or on the order if `lineId` is null. */
function withDiscount(cart: Cart, lineId: string | null, discount: Discount): Cart {
  if ('percent' in discount && compare(fromPercent(discount.percent), ONE) > 0) {
    throw new Refusal('percent_above_100');
  }
  if (lineId === null) return { ...cart, discounts: appended(cart.discounts, discount) };

  const line = lineIn(cart, lineId);
  if (!line.discountable || line.kind !== (discount.onlyKind ?? line.kind)) {
    throw new Refusal('not_discountable', { item: localName(line) });
  }
  return withEditedLine(cart, { ...line, discounts: appended(line.discounts, discount) });
}

async function withSaved(
  context: ActionContext,
  cart: Cart,
  { saved, lineId }: { saved: SavedDiscount; lineId: string | null },
): Promise<Cart> {
  const { name, scope, code } = saved;
  if (scope === 'line' && lineId === null) throw new Refusal('discount_needs_line', { name });

  const { bill } = (await priceCart(context, cart)).view;
  const lineDiscounts = bill.lines.flatMap((line) =>
    code || (lineId ?? line.id) === line.id ? line.discounts : [],
  );
  // A code counts once for the whole order; any other discount once for each line.
  if ([...bill.discounts, ...lineDiscounts].some(({ savedId }) => savedId === saved.id)) {
    throw new Refusal('discount_given', { name });
  }

  return withDiscount(cart, lineId, {
    id: context.newId(),
    staffId: context.actor.id,
    ...termsOfSaved(saved),
  });
}

/** A discount that is typed in, as an amount or a percentage. */
export function withTypedDiscount(
  context: ActionContext,
  cart: Cart,
  {
    lineId,
    measure,
  }: { lineId: string | null; measure: Measure & Partial<Pick<Discount, 'name'>> },
): Cart {
  const source = { name: '', savedId: null, code: '', onlyKind: null, staffId: context.actor.id };
  return withDiscount(cart, lineId, { id: context.newId(), ...source, ...measure });
}

/** A discount that has a code can be given only by that code. */
export async function withSavedDiscount(
  context: ActionContext,
  cart: Cart,
  { lineId, savedId }: { lineId: string | null; savedId: string },
): Promise<Cart> {
  const saved = await requireEntity(context, 'discounts', savedId);
  if (!saved.active || saved.code) throw new Refusal('unknown_discount');
  return withSaved(context, cart, { saved, lineId });
}

export async function withDiscountCode(
  context: ActionContext,
  cart: Cart,
  { lineId, discountCode }: { lineId: string | null; discountCode: string },
): Promise<Cart> {
  const saved = await discountWithCode(context, discountCode);
  if (!saved) throw new Refusal('unknown_discount');
  return withSaved(context, cart, { saved, lineId });
}

export function withoutDiscount(cart: Cart, discountId: string): Cart {
  const without = <Holder extends { discounts: Discount[] }>(holder: Holder): Holder => ({
    ...holder,
    discounts: holder.discounts.filter((discount) => discount.id !== discountId),
  });
  return { ...without(cart), lines: cart.lines.map(without) };
}

function appended(discounts: readonly Discount[], added: Discount): Discount[] {
  if (discounts.length >= MAX_DISCOUNTS)
    throw new Refusal('too_many_discounts', { limit: MAX_DISCOUNTS });
  return [...discounts, added];
}
