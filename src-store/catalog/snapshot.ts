import { isBookable } from '../../src-shared/appointments/services.ts';
import { chosenOptions } from '../../src-shared/carts/options.ts';
import {
  type Item,
  itemAt,
  localName,
  sellingPriceMinor,
} from '../../src-shared/catalog/catalog.ts';
import { choiceRefusal } from '../../src-shared/catalog/choices.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Line, LineOption } from '../../src-shared/orders/line.ts';
import { hasFeature } from '../../src-shared/settings/features.ts';
import type { StoreScope } from '../database/tables.ts';
import { readEntities } from '../ledger/entity-rows.ts';
import { findEntity, requireSettings } from '../ledger/records.ts';
import { isOnSale } from './on-sale.ts';

interface Selection {
  itemId: string;
  variantId?: string;
  choiceIds: readonly string[];
}

type Snapshot = Omit<Line, 'id' | 'quantity' | 'note' | 'discounts'>;

/** Checks a selection against the catalog, and copies what the line must keep. */
export async function snapshotOf(
  scope: StoreScope,
  selection: Selection,
  branchId: () => Promise<string>,
): Promise<Snapshot> {
  const listed = await findEntity(scope, 'items', selection.itemId);
  const item = listed?.branchTerms ? itemAt(listed, await branchId()) : listed;
  if (!item || !(await isOnSale(scope, item))) throw new Refusal('item_unavailable');
  const isEverSoldOut = Object.values(item.soldOut).includes(true);
  if (isEverSoldOut && item.soldOut[await branchId()]) {
    throw new Refusal('sold_out', { item: localName(item) });
  }

  const onlyVariant = item.variants.length === 1 ? item.variants[0] : undefined;
  const variantId = selection.variantId ?? onlyVariant?.id;
  const variant = item.variants.find((each) => each.id === variantId);
  if (!variant) throw new Refusal('choose_variant', { item: localName(item) });

  const { categoryId, kind, name, names, unit, discountable, taxIds } = item;
  const contents = await contentsOf(scope, item);
  const isMade = item.needsPreparation && !isBookable(item) && contents.length === 0;
  return {
    itemId: item.id,
    variantId: variant.id,
    categoryId,
    kind,
    name,
    names,
    variantName: variant.name,
    sku: variant.sku,
    unitPriceMinor: sellingPriceMinor(variant),
    listPriceMinor: item.isOpenPrice ? null : sellingPriceMinor(variant),
    overriddenBy: null,
    costMinor: variant.costMinor,
    unit,
    stockPerUnit: item.tracksStock ? '1' : null,
    options: await optionsOf(scope, item, selection.choiceIds),
    needsPreparation: isMade && hasFeature(await requireSettings(scope), 'kitchen'),
    discountable,
    taxIds,
    ...(contents.length > 0 && { contents }),
  };
}

async function contentsOf(scope: StoreScope, item: Item): Promise<NonNullable<Line['contents']>> {
  const wanted = item.kind === 'package' ? (item.contents ?? []) : [];
  const services = await readEntities(
    scope,
    'items',
    wanted.map(({ id }) => id),
  );
  return wanted.map(({ id: itemId, count }) => {
    const service = services.find(({ id, deleted }) => id === itemId && !deleted);
    if (!service) throw new Refusal('package_incomplete', { item: localName(item) });
    return { itemId, name: localName(service), count };
  });
}

async function optionsOf(
  scope: StoreScope,
  item: Item,
  choiceIds: readonly string[],
): Promise<LineOption[]> {
  const found = await readEntities(scope, 'optionGroups', item.optionGroupIds);
  const groups = item.optionGroupIds.flatMap(
    (id) => found.find((group) => group.id === id && !group.deleted) ?? [],
  );
  for (const group of groups) {
    const refusal = choiceRefusal(group, choiceIds);
    if (refusal) throw refusal;
  }
  const options = chosenOptions(groups, choiceIds);
  if (options.length !== choiceIds.length) throw new Refusal('choice_unavailable');
  return options;
}
