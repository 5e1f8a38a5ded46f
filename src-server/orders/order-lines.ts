import { isBookable } from '../../src-shared/appointments/services.ts';
import { termsOfSaved } from '../../src-shared/catalog/charges.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { idSchema } from '../../src-shared/contracts/values.ts';
import type { Discount, Line } from '../../src-shared/orders/line.ts';
import { discountWithCode } from '../../src-store/catalog/discounts.ts';
import { snapshotOf } from '../../src-store/catalog/snapshot.ts';
import { findEntity, requireEntity } from '../../src-store/ledger/records.ts';
import { requirePermission } from '../access/caller.ts';
import type { Call } from '../api/route.ts';
import { invalidField } from '../http/failure.ts';
import type { DiscountsRequest, LineRequest } from './order-request.ts';

type Path = Array<string | number>;

function failureOf(error: unknown, path: Path): unknown {
  if (!(error instanceof Refusal)) return error;
  if (error.code === 'item_unavailable')
    return invalidField([...path, 'productId'], 'Product not found or inactive');
  if (error.code === 'choose_variant') return invalidField([...path, 'variantId'], error.message);
  return invalidField(
    [...path, error.code === 'sold_out' ? 'productId' : 'options'],
    error.message,
  );
}

export async function lineFor(
  call: Call,
  wanted: LineRequest,
  where: { path: Path; branchId: string },
): Promise<Line> {
  const { path, branchId } = where;
  const choiceIds = (wanted.options ?? []).map((option) => option.optionChoiceId);
  const selection = {
    itemId: wanted.productId,
    variantId: wanted.variantId ?? undefined,
    choiceIds,
  };
  const snapshot = await snapshotOf(call, selection, async () => branchId).catch(
    (error: unknown) => {
      throw failureOf(error, path);
    },
  );
  if (snapshot.unit)
    throw invalidField([...path, 'productId'], 'This product is weighed at the counter');

  const unitPriceMinor = wanted.unitPriceMinor ?? snapshot.listPriceMinor;
  if (unitPriceMinor === null)
    throw invalidField(
      [...path, 'unitPriceMinor'],
      'Required, since this product has an open price',
    );
  const isOverridden =
    snapshot.listPriceMinor !== null && unitPriceMinor !== snapshot.listPriceMinor;
  const { caller } = call;
  if (isOverridden) requirePermission(caller, 'overridePrice');
  // A service's provider is settled along with its slot.
  const isBooked = isBookable(await requireEntity(call, 'items', wanted.productId));
  const staffId = isBooked ? null : wanted.staffId;
  const provider =
    staffId && idSchema.safeParse(staffId).success
      ? await findEntity(call, 'staff', staffId)
      : null;
  if (staffId && !provider?.active)
    throw invalidField([...path, 'staffId'], 'Staff member not found');

  const discounts = await discountsFor(call, wanted.discounts, path);
  if (
    discounts.some(
      ({ onlyKind }) => !snapshot.discountable || (onlyKind ?? snapshot.kind) !== snapshot.kind,
    )
  ) {
    throw invalidField([...path, 'discounts'], 'This product does not take that discount');
  }
  return {
    id: call.context.newId(),
    ...snapshot,
    unitPriceMinor,
    overriddenBy: isOverridden ? { id: caller.staffId ?? caller.keyId, name: caller.name } : null,
    ...(provider && { providerId: provider.id }),
    quantity: String(wanted.quantity),
    note: wanted.notes ?? '',
    discounts,
  };
}

/** `holder` is a line's path, or empty for the order. */
export async function discountsFor(
  call: Call,
  wanted: DiscountsRequest,
  holder: Path,
): Promise<Discount[]> {
  const discounts: Discount[] = [];
  for (const [index, each] of (wanted ?? []).entries()) {
    const own = { id: call.context.newId(), staffId: call.caller.staffId ?? call.caller.keyId };
    if (!('code' in each)) {
      discounts.push({ ...own, name: '', savedId: null, code: '', onlyKind: null, ...each });
      continue;
    }

    const path = [...holder, 'discounts', index, 'code'];
    const saved = await discountWithCode(call, each.code);
    if (!saved) throw invalidField(path, 'No discount has this code');
    if (saved.scope === 'line' && holder.length === 0)
      throw invalidField(path, 'This code is for one item');
    discounts.push({
      ...own,
      ...termsOfSaved(saved),
    });
  }
  return discounts;
}
