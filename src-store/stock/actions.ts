import { localName } from '../../src-shared/catalog/catalog.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { shareMinor } from '../../src-shared/money/minor.ts';
import { fromThousandths, toThousandths } from '../../src-shared/money/quantity.ts';
import { edit } from '../../src-shared/operations/intents.ts';
import { costFieldsOf, countIdOf, levelOf } from '../../src-shared/stock/stock.ts';
import type { ActionContext } from '../ledger/action.ts';
import { readEntities } from '../ledger/entity-rows.ts';
import { requireEntity } from '../ledger/records.ts';
import { requireRight } from '../ledger/rights.ts';
import { idsOfCountsAfter, stockLevels } from './stock.ts';

/** A delivery adds the quantity, waste takes it away, and a count makes it the new level. */
export async function recordStock(
  context: ActionContext,
  { quantity, unitCostMinor, ...entry }: CheckedInputOf<'stock.record'>,
): Promise<void> {
  await requireEntity(context, 'branches', entry.branchId);
  const item = await requireEntity(context, 'items', entry.itemId);
  const variant = item.variants.find(({ id }) => id === entry.variantId);
  if (!variant) throw new Refusal('record_not_found');
  if (quantity === '0' && entry.kind !== 'count') throw new Refusal('quantity_needed');

  const entered = toThousandths(quantity);
  if (entry.kind === 'count') return recordCount(context, entry, entered);
  const hasCost = entry.kind === 'delivery' && unitCostMinor !== undefined;
  const payload = {
    ...entry,
    changeThousandths: entry.kind === 'waste' ? -entered : entered,
    ...costFieldsOf(variant, hasCost ? shareMinor(unitCostMinor, entered, 1000) : null),
  };
  await context.apply({ type: 'stock.record', entityId: context.newId(), payload });
}

async function recordCount(
  context: ActionContext,
  entry: Omit<CheckedInputOf<'stock.record'>, 'quantity' | 'unitCostMinor'>,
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

/** The average, and the cost of what has been sold since, follow from the corrected cost. */
export async function recostDelivery(
  context: ActionContext,
  { entryId, costMinor }: CheckedInputOf<'stock.recost'>,
): Promise<void> {
  const entry = await requireEntity(context, 'stockEntries', entryId);
  if (entry.kind !== 'delivery' && entry.kind !== 'supplierReturn')
    throw new Refusal('record_not_found');
  if (entry.costMinor === costMinor) return;
  const [item] = await readEntities(context, 'items', [entry.itemId]);
  // An earlier correction from a till whose clock is ahead must not outrank this one.
  const atMs = Math.max(Date.parse(context.now), Date.parse(entry.recostedAt ?? entry.at) + 1);
  const payload = {
    costMinor,
    recostedAt: new Date(atMs).toISOString(),
    subject: item?.name ?? '',
  };
  await context.apply({ type: 'stock.recost', entityId: entryId, payload });
}
