import { codeKey } from '../../../src-shared/catalog/barcodes.ts';
import type { Item, Variant } from '../../../src-shared/catalog/catalog.ts';
import { withoutUndefined } from '../../../src-shared/contracts/given-fields.ts';
import { creation, edit } from '../../../src-shared/operations/intents.ts';
import { defaultTaxIds } from '../../../src-shared/orders/cart-contents.ts';
import { newId } from '../../ledger/new-id.ts';
import { mergedCustomValues } from '../custom-values.ts';
import { Notes } from '../notes.ts';
import { Plan } from '../plan.ts';
import { gatheredByVariant, matchItems, matchVariants } from './item-likeness.ts';
import { LinkedRecords, type StoredCatalog } from './linked-records.ts';
import type { ParsedItem, ParsedVariant } from './parsed-catalog.ts';
import { termsPlanner } from './plan-services.ts';
import { stockPlanner } from './plan-stock.ts';
import { holdsStock } from './read-variants.ts';

export interface CatalogDefaults {
  pricesIncludeTax: boolean;
  /** For new items, where the file does not say. */
  needsPreparation: boolean;
}

const MAX_TAXES = 10;
const MAX_OPTION_GROUPS = 50;

/** The item's variants with the file's laid over them. Those that the file lacks stay. */
function mergedVariants(
  row: ParsedItem,
  item: Item | undefined,
  notes: Notes,
): Map<Variant, ParsedVariant | null> {
  const matches = item
    ? matchVariants(row.variants, item.variants)
    : new Map<ParsedVariant, Variant>();
  const merged = new Map<string, [Variant, ParsedVariant | null]>(
    item?.variants.map((variant) => [variant.id, [variant, null]]),
  );
  for (const parsed of row.variants) {
    const { name, priceMinor, values, offerPriceMinor, costMinor, sku, barcodes } = parsed;
    const given: Partial<Variant> = { offerPriceMinor, costMinor, sku, barcodes };
    const present = matches.get(parsed);
    if (item && !present && name === '') {
      notes.warn('whichVariant', { row: row.origin.row, text: row.name });
      continue;
    }
    const variant = {
      ...(present ?? {
        id: newId(),
        offerPriceMinor: null,
        costMinor: null,
        sku: '',
        barcodes: [],
      }),
      ...withoutUndefined(given),
      // A blank cell adds no field to a variant that has no values.
      ...(values && (present?.values || Object.keys(values).length > 0) && { values }),
      name: name || (present?.name ?? ''),
      priceMinor: priceMinor ?? present?.priceMinor ?? 0,
    };
    merged.set(variant.id, [variant, parsed]);
  }
  return new Map(merged.values());
}

function taxIdsOf(
  row: ParsedItem,
  item: Item | undefined,
  stored: StoredCatalog,
  linked: LinkedRecords,
): string[] | undefined {
  if (row.taxes) return [...new Set(row.taxes.map((tax) => linked.taxId(tax, item)))];
  if (row.isTaxable === false) return [];
  const needsUsual = !item || (row.isTaxable && item.taxIds.length === 0);
  return needsUsual ? defaultTaxIds(stored.taxes) : undefined;
}

/** The same ids in another order are no change. */
function unlessSame(
  ids: string[] | undefined,
  present: readonly string[] | undefined,
): string[] | undefined {
  return present && ids?.toSorted().join() === present.toSorted().join() ? undefined : ids;
}

export function planCatalog(
  read: readonly ParsedItem[],
  stored: StoredCatalog,
  defaults: CatalogDefaults,
  notes: Notes,
): Plan {
  const rows = gatheredByVariant(read, stored.items);
  const plan = new Plan();
  const linked = new LinkedRecords(stored, plan, notes, defaults.pricesIncludeTax);
  const matches = matchItems(rows, stored);
  const ids = new Map(rows.map((row) => [row, matches.get(row)?.id ?? newId()]));
  const planStock = stockPlanner(stored);
  const termsOf = termsPlanner(stored, ids, notes);
  const warnOfTakenBarcodes = takenBarcodeWarner(stored.items, new Set(matches.values()), notes);
  const liveIds = new Set(
    [...stored.taxes, ...stored.optionGroups, ...stored.categories].map(({ id }) => id),
  );
  const live = (linkedIds: string[] | undefined): string[] | undefined =>
    linkedIds?.filter((id) => liveIds.has(id));

  for (const [row, itemId] of ids) {
    if (row.origin.isUnedited) {
      plan.count([]);
      continue;
    }
    const item = matches.get(row);
    const { origin, category, taxes: _taxes, isTaxable: _isTaxable, optionGroups, ...given } = row;
    const variants = mergedVariants(row, item, notes);
    const groupIds = optionGroups && [
      ...new Set(optionGroups.map((group) => linked.optionGroupId(group, item))),
    ];
    const isAsStored = category === '' && item && !liveIds.has(item.categoryId ?? '');
    const isBlankPrice = row.variants.some(({ priceMinor }) => priceMinor === undefined);
    const fields = {
      ...given,
      ...termsOf(row, item),
      customValues: mergedCustomValues(row, item?.customValues, stored.customFields, notes),
      importKey: origin.key,
      description: given.description || item?.description ? given.description : undefined,
      isOpenPrice: given.isOpenPrice ?? (!item && isBlankPrice ? true : undefined),
      needsPreparation: given.needsPreparation ?? (item ? undefined : defaults.needsPreparation),
      categoryId:
        category === undefined || isAsStored ? undefined : linked.categoryId(category, item),
      taxIds: unlessSame(
        taxIdsOf(row, item, stored, linked)?.slice(0, MAX_TAXES),
        live(item?.taxIds),
      ),
      optionGroupIds: unlessSame(groupIds?.slice(0, MAX_OPTION_GROUPS), live(item?.optionGroupIds)),
      variants: [...variants.keys()],
    };
    const intents = item ? edit('items', item, fields) : [creation('items', itemId, fields)];

    for (const [{ id: variantId }, parsed] of variants) {
      if (!parsed || !holdsStock(parsed)) continue;
      if (row.tracksStock !== false) intents.push(...planStock(itemId, variantId, parsed));
      else if (Number(parsed.stock ?? parsed.delivered) !== 0)
        notes.warnOnce('untracked', { row: origin.row, text: row.name });
    }
    if (item && origin.id !== item.id && item.name.toLowerCase() !== row.name.toLowerCase())
      notes.warn('renamed', { row: origin.row, text: row.name, name: item.name });
    const isByNameAlone =
      !origin.id &&
      !origin.key &&
      !row.variants.some(({ sku, barcodes }) => sku || barcodes?.length);
    if (
      item?.categoryId &&
      isByNameAlone &&
      fields.categoryId &&
      fields.categoryId !== item.categoryId
    )
      notes.warn('moved', { row: origin.row, text: row.name, name: category ?? '' });
    warnOfTakenBarcodes(row);
    plan.count(intents);
  }
  return plan;
}

/** For barcodes that belong to an item which is not in the file. */
function takenBarcodeWarner(
  items: readonly Item[],
  inFile: ReadonlySet<Item>,
  notes: Notes,
): (row: ParsedItem) => void {
  const holders = new Map<string, string>();
  for (const item of items.filter((each) => !inFile.has(each)))
    for (const code of item.variants.flatMap(({ barcodes }) => barcodes))
      holders.set(codeKey(code), item.name);
  return ({ origin, variants }) => {
    for (const code of variants.flatMap(({ barcodes = [] }) => barcodes)) {
      const name = holders.get(codeKey(code));
      if (name) notes.warn('takenBarcode', { row: origin.row, text: code, name });
    }
  };
}
