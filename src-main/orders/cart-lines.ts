import { choiceRefusal, chosenOptions } from '../../src-shared/catalog/choices.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { MAX_QUANTITY } from '../../src-shared/orders/cart.ts';
import { type Line, MAX_LINES } from '../../src-shared/orders/order.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { readEntities } from '../../src-store/ledger/entity-rows.ts';
import { findEntity } from '../../src-store/ledger/records.ts';

export interface Selection {
  itemId: string;
  variantId?: string;
  choiceIds: readonly string[];
}

type Snapshot = Omit<Line, 'id' | 'quantity' | 'note' | 'discounts'>;

/** Checks a selection against the catalog, and copies what the line must keep. */
export async function snapshotOf(scope: StoreScope, selection: Selection): Promise<Snapshot> {
  const item = await findEntity(scope, 'items', selection.itemId);
  if (!item?.active) throw new Refusal('item_unavailable');

  const onlyVariant = item.variants.length === 1 ? item.variants[0] : undefined;
  const variantId = selection.variantId ?? onlyVariant?.id;
  const variant = item.variants.find((each) => each.id === variantId);
  if (!variant) throw new Refusal('choose_variant', { item: item.name });

  const found = await readEntities(scope, 'optionGroups', item.optionGroupIds);
  const groups = item.optionGroupIds.flatMap(
    (id) => found.find((group) => group.id === id && !group.deleted) ?? [],
  );
  for (const group of groups) {
    const refusal = choiceRefusal(group, selection.choiceIds);
    if (refusal) throw refusal;
  }
  const options = chosenOptions(groups, selection.choiceIds);
  if (options.length !== selection.choiceIds.length) throw new Refusal('choice_unavailable');

  return {
    itemId: item.id,
    variantId: variant.id,
    categoryId: item.categoryId,
    name: item.name,
    variantName: variant.name,
    sku: variant.sku,
    unitPriceMinor: variant.priceMinor,
    options,
    needsPreparation: item.needsPreparation,
    taxIds: item.taxIds,
  };
}

/** Adds a line, or raises the quantity of one that is the same in every other way. */
export function withLine(lines: readonly Line[], added: Line): Line[] {
  const same = lines.find((line) => likenessOf(line) === likenessOf(added));
  if (!same) {
    if (lines.length >= MAX_LINES) throw new Refusal('too_many_lines', { limit: MAX_LINES });
    return [...lines, added];
  }
  const quantity = Number(same.quantity) + Number(added.quantity);
  if (quantity > MAX_QUANTITY) throw new Refusal('quantity_too_large', { limit: MAX_QUANTITY });
  return lines.map((line) => (line === same ? { ...line, quantity: String(quantity) } : line));
}

function likenessOf(line: Line): string {
  const options = line.options.map((option) => [option.choiceId, option.priceMinor]);
  const { itemId, variantId, unitPriceMinor, note, discounts, taxIds } = line;
  return JSON.stringify([itemId, variantId, unitPriceMinor, options, note, discounts, taxIds]);
}
