import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { toThousandths } from '../../src-shared/money/quantity.ts';
import { countIdOf, levelOf } from '../../src-shared/stock/stock.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity } from '../ledger/records.ts';
import { idsOfCountsAfter, stockLevels } from './stock.ts';

/** A delivery adds the quantity, waste takes it away, and a count makes it the new level. */
export async function recordStock(
  context: ActionContext,
  { quantity, ...entry }: CheckedInputOf<'stock.record'>,
): Promise<void> {
  await requireEntity(context, 'branches', entry.branchId);
  const item = await requireEntity(context, 'items', entry.itemId);
  if (!item.variants.some(({ id }) => id === entry.variantId))
    throw new Refusal('record_not_found');
  if (quantity === '0' && entry.kind !== 'count') throw new Refusal('quantity_needed');

  const entered = toThousandths(quantity);
  if (entry.kind === 'count') return recordCount(context, entry, entered);
  const payload = { ...entry, changeThousandths: entry.kind === 'waste' ? -entered : entered };
  await context.apply({ type: 'stock.record', entityId: context.newId(), payload });
}

async function recordCount(
  context: ActionContext,
  entry: Omit<CheckedInputOf<'stock.record'>, 'quantity'>,
  countedThousandths: number,
): Promise<void> {
  // The count with the latest date sets the level. One that is already here was made before this
  // one, so if it has a later date, that date is wrong.
  const at = new Date(Date.parse(context.now) - 1).toISOString();
  for (const entityId of await idsOfCountsAfter(context, entry, at))
    await context.apply({ type: 'stock.backdate', entityId, payload: { at } });

  const expected = levelOf(await stockLevels(context, entry.branchId, [entry.itemId]), entry);
  await context.apply({
    type: 'stock.record',
    entityId: countIdOf(context.newId(), countedThousandths),
    payload: { ...entry, changeThousandths: countedThousandths - expected },
  });
}
