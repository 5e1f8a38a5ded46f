import { localName } from '../../src-shared/catalog/catalog.ts';
import { termsOfSaved } from '../../src-shared/catalog/charges.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { compare, fromPercent, ONE } from '../../src-shared/money/fraction.ts';
import type { SavedDiscount } from '../../src-shared/operations/entities.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import { type Discount, MAX_DISCOUNTS } from '../../src-shared/orders/line.ts';
import type { Write } from '../core/till-database.ts';
import { priceCart } from './cart-view.ts';
import { lineIn, withEditedLine } from './change-cart.ts';

/** Puts a discount on one line, or on the order if `lineId` is null. */
export function withDiscount(cart: Cart, lineId: string | null, discount: Discount): Cart {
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

export async function withSavedDiscount(
  write: Write,
  cart: Cart,
  given: { saved: SavedDiscount; lineId: string | null; staffId: string },
): Promise<Cart> {
  const { saved, lineId, staffId } = given;
  const { name, scope, code } = saved;
  if (scope === 'line' && lineId === null) throw new Refusal('discount_needs_line', { name });

  const { bill } = (await priceCart(write, cart)).view;
  const lineDiscounts = bill.lines.flatMap((line) =>
    code || (lineId ?? line.id) === line.id ? line.discounts : [],
  );
  // A code counts once for the whole order; any other discount once for each line.
  if ([...bill.discounts, ...lineDiscounts].some(({ savedId }) => savedId === saved.id)) {
    throw new Refusal('discount_given', { name });
  }

  return withDiscount(cart, lineId, {
    id: write.environment.newId(),
    staffId,
    ...termsOfSaved(saved),
  });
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
