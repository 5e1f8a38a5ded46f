import { localName } from '../../src-shared/catalog/catalog.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { fromThousandths, toThousandths } from '../../src-shared/money/quantity.ts';
import { edit } from '../../src-shared/operations/intents.ts';
import { countIdOf, levelOf } from '../../src-shared/stock/stock.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity } from '../ledger/records.ts';
import { requireRight } from '../ledger/rights.ts';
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

/** A dish's tile shows what is left while that is at or below its low mark, so the mark is raised. */
export async function setLeft(
  context: ActionContext,
  { itemId, count }: CheckedInputOf<'catalog.setLeft'>,
): Promise<void> {
  const item = await requireEntity(context, 'items', itemId);
  const [variant, ...others] = item.variants;
  if (!variant || others.length > 0 || item.unit)
    throw new Refusal('count_under_stock', { item: localName(item) });
  const branchId = await context.place.branchId();
  const lowStock = fromThousandths(Math.max(count * 1000, toThousandths(item.lowStock)));
  const isSoldOut = count === 0;
  const soldOut =
    isSoldOut || item.soldOut[branchId] ? { ...item.soldOut, [branchId]: isSoldOut } : item.soldOut;
  const edits = edit('items', item, { tracksStock: true, lowStock, soldOut });
  if (!item.tracksStock || lowStock !== item.lowStock)
    await requireRight(context, { permission: 'editCatalog' });
  await context.apply(...edits);
  await recordCount(
    context,
    { kind: 'count', branchId, itemId, variantId: variant.id, note: '' },
    count * 1000,
  );
}
