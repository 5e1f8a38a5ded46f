import { isBookable } from '../../src-shared/appointments/services.ts';
import type { Item } from '../../src-shared/catalog/catalog.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { idSchema, unitsSchema } from '../../src-shared/contracts/values.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { withDiscountCode, withTypedDiscount } from '../../src-store/carts/discounts.ts';
import { catalogLine } from '../../src-store/carts/lines.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { requirePermission } from '../access/caller.ts';
import type { Call } from '../api/route.ts';
import { invalidField, worded, type Wordings } from '../http/failure.ts';
import type { LineRequest, OrderRequest } from './order-request.ts';

type Path = Array<string | number>;

function lineWordings(path: Path): Wordings {
  const at =
    (field: string, message?: string) =>
    (refusal: Refusal): Error =>
      invalidField([...path, field], message ?? refusal.message);
  return {
    item_unavailable: at('productId', 'Product not found or inactive'),
    sold_out: at('productId'),
    choose_variant: at('variantId'),
    price_needed: at('unitPriceMinor', 'Required, since this product has an open price'),
  };
}

/** The request's quantity is either a count or a weight, as it is in the API's answers. */
function amountOf(
  item: Item | null,
  quantity: number,
  path: Path,
): { quantity: number; weight?: string } {
  if (!item?.unit) {
    if (!Number.isInteger(quantity))
      throw invalidField([...path, 'quantity'], 'Must be a whole number');
    return { quantity };
  }
  const weight = unitsSchema.safeParse(String(quantity));
  if (!weight.success)
    throw invalidField([...path, 'quantity'], 'Must have at most three decimals');
  return { quantity: 1, weight: weight.data };
}

export async function lineFor(call: Call, wanted: LineRequest, path: Path): Promise<Line> {
  const item = await findEntity(call, 'items', wanted.productId);
  const picking = catalogLine(call, {
    itemId: wanted.productId,
    variantId: wanted.variantId ?? undefined,
    choiceIds: (wanted.options ?? []).map((option) => option.optionChoiceId),
    ...amountOf(item, wanted.quantity, path),
    priceMinor: wanted.unitPriceMinor ?? undefined,
    mayOverridePrice: true,
    note: wanted.notes ?? '',
  });
  const line = await worded(picking, lineWordings(path)).catch((error: unknown) => {
    throw error instanceof Refusal ? invalidField([...path, 'options'], error.message) : error;
  });
  if (line.overriddenBy) requirePermission(call.caller, 'overridePrice');

  // A service's provider is chosen later, when its slot is booked.
  const { staffId } = wanted;
  if (!staffId || (item && isBookable(item))) return line;
  const provider = idSchema.safeParse(staffId).success
    ? await findEntity(call, 'staff', staffId)
    : null;
  if (!provider?.active) throw invalidField([...path, 'staffId'], 'Staff member not found');
  return { ...line, providerId: provider.id };
}

/**
 * Puts the discounts on one line, or on the order if `lineId` is null. `path` locates that line or
 * order in the request, for error messages.
 */
export async function withDiscounts(
  call: Call,
  cart: Cart,
  wanted: OrderRequest['discounts'],
  { lineId, path }: { lineId: string | null; path: Path },
): Promise<Cart> {
  let discounted = cart;
  for (const [index, each] of (wanted ?? []).entries()) {
    if ('creditMinor' in each) continue;
    const give = async (): Promise<Cart> =>
      'code' in each
        ? withDiscountCode(call, discounted, { lineId, discountCode: each.code })
        : withTypedDiscount(call, discounted, { lineId, measure: each });
    const codePath = [...path, 'discounts', index, 'code'];
    discounted = await worded(give(), {
      unknown_discount: () => invalidField(codePath, 'No discount has this code'),
      discount_needs_line: () => invalidField(codePath, 'This code is for one item'),
      discount_given: () => invalidField(['discounts'], 'A code counts once for an order'),
      not_discountable: () =>
        invalidField([...path, 'discounts'], 'This product does not take that discount'),
    });
  }
  return discounted;
}
