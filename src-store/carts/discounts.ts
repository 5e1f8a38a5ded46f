import { localName } from '../../src-shared/catalog/catalog.ts';
import type { SavedDiscount } from '../../src-shared/catalog/charges.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { compare, fromPercent, ONE } from '../../src-shared/money/fraction.ts';
import { type Bill, discountedMinor, discountedPercent } from '../../src-shared/orders/bill.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import {
  type Discount,
  MAX_DISCOUNTS,
  termsOfSaved,
  typedDiscountOf,
} from '../../src-shared/orders/line.ts';
import type { Measure } from '../../src-shared/pricing/basket.ts';
import { discountSentLine, removeSentDiscount } from '../bills/actions.ts';
import { requireSentLine } from '../bills/amend.ts';
import { discountWithCode } from '../catalog/discounts.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity } from '../ledger/records.ts';
import { requireRight } from '../ledger/rights.ts';
import { lineIn, orderHolding, withEditedLine } from './lines.ts';
import { priceCart, type PricedCart } from './price-cart.ts';

function discountsOn(cart: Cart): Discount[] {
  return [...cart.discounts, ...cart.lines.flatMap((line) => line.discounts)];
}

/**
 * Checks the discounts on a cart's lines against the role's limit, and returns how much was allowed.
 * It asks again if they have grown or moved since, as when more is added under an approved one.
 */
export async function requireDiscountsAllowed(
  context: ActionContext,
  { cart, bill, sentOrder }: PricedCart['view'],
): Promise<Cart['allowed']> {
  const newLines = bill.lines.slice(sentOrder?.lines.length ?? 0);
  const earlier = (sentOrder?.discounts ?? []).filter(
    (discount) => 'percent' in discount && discountedMinor(discount, newLines) > 0,
  );
  const discounts = [...discountsOn(cart), ...earlier];
  if (discounts.length === 0) return undefined;

  const percent = discountedPercent(bill, discounts);
  const amountMinor = bill.discountMinor - (sentOrder?.discountMinor ?? 0);
  const lineIds = newLines
    .filter(({ amounts }) => amounts.discounts.length > 0)
    .map(({ id }) => id);
  const { allowed } = cart;
  const isCovered =
    allowed !== undefined &&
    percent <= allowed.percent &&
    amountMinor <= allowed.amountMinor &&
    lineIds.every((id) => allowed.lineIds.includes(id));
  if (isCovered) return allowed;
  await requireRight(context, {
    permission: 'giveDiscounts',
    extent: ['discountPercent', percent],
  });
  return { percent, amountMinor, lineIds };
}

export async function withDiscountsChecked(context: ActionContext, cart: Cart): Promise<Cart> {
  const { view } = await priceCart(context, cart);
  return { ...cart, allowed: await requireDiscountsAllowed(context, view) };
}

/** A discount that makes a tab free covers the lines that it was given for, and no later round. */
export function limitedIfFree(discount: Discount, bill: Bill): Discount {
  const isWhole = 'percent' in discount && Number(discount.percent) >= 100;
  const isFree = isWhole || bill.discountMinor === bill.subtotalMinor;
  if (!isFree || discount.lineIds) return discount;
  return { ...discount, lineIds: bill.lines.map(({ id }) => id) };
}

async function withOrderDiscount(scope: StoreScope, cart: Cart, discount: Discount): Promise<Cart> {
  const discounted = { ...cart, discounts: appended(cart.discounts, discount) };
  if (cart.orderId === null) return discounted;
  const { bill } = (await priceCart(scope, discounted)).view;
  return { ...cart, discounts: [...cart.discounts, limitedIfFree(discount, bill)] };
}

/** Puts a discount on one line, or on the order if `lineId` is null. A sent line changes at once. */
async function withDiscount(
  context: ActionContext,
  cart: Cart,
  lineId: string | null,
  discount: Discount,
): Promise<Cart> {
  if ('percent' in discount && compare(fromPercent(discount.percent), ONE) > 0) {
    throw new Refusal('percent_above_100');
  }
  // An earlier approval never covers a new discount.
  const unapproved = { ...cart, allowed: undefined };
  if (lineId === null)
    return withDiscountsChecked(context, await withOrderDiscount(context, unapproved, discount));

  const order = await orderHolding(context, cart, lineId);
  const line = order ? requireSentLine(order, lineId) : lineIn(cart, lineId);
  if (!line.discountable || line.returned || line.kind !== (discount.onlyKind ?? line.kind)) {
    throw new Refusal('not_discountable', { item: localName(line) });
  }
  if (order) {
    await discountSentLine(context, order, { lineId, quantity: line.quantity, discount });
    return cart;
  }
  const discounted = { ...line, discounts: appended(line.discounts, discount) };
  return withDiscountsChecked(context, withEditedLine(unapproved, discounted));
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

  return withDiscount(context, cart, lineId, {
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
): Promise<Cart> {
  const discount = typedDiscountOf(context.newId(), context.actor.id, measure);
  return withDiscount(context, cart, lineId, discount);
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

/** A discount that has been sent comes off its order at once. */
export async function withoutDiscount(
  context: ActionContext,
  cart: Cart,
  { discountId }: CheckedInputOf<'cart.removeDiscount'>,
): Promise<Cart> {
  if (!discountsOn(cart).some(({ id }) => id === discountId)) {
    if (cart.orderId === null) throw new Refusal('cart_changed');
    await removeSentDiscount(context, { orderId: cart.orderId, discountId });
    return cart;
  }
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
