import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { toThousandths } from '../../src-shared/money/quantity.ts';
import { levelOf } from '../../src-shared/stock/stock.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity } from '../ledger/records.ts';
import { stockLevels } from './stock.ts';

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

  const expected = levelOf(await stockLevels(context, entry.branchId, [item.id]), entry);
  const entered = toThousandths(quantity);
  const changes = { delivery: entered, waste: -entered, count: entered - expected };
  const payload = { ...entry, changeThousandths: changes[entry.kind] };
  await context.apply({ type: 'stock.record', entityId: context.newId(), payload });
}
