// An export that comes back to its own store changes only what was edited in the file. The rest of
// it is out of date: stock has been sold since, and prices may have been changed at the till.

import type { Item, Variant } from '../../../src-shared/catalog/catalog.ts';
import type { ImportField } from '../../../src-shared/import/import.ts';
import { customValuesIn } from '../custom-values.ts';
import { type ReturnedRow, returnedRowReader } from '../fingerprint.ts';
import { type Row, Table } from '../table.ts';
import type { ParsedItem, ParsedVariant } from './parsed-catalog.ts';
import { optionGroupsIn, taxesIn } from './read-charges.ts';
import { itemIn, languageOf, type Reading } from './read-item.ts';
import { holdsStock, saysOpenPrice } from './read-variants.ts';

/** The columns that each property is read from. */
type Sources<Parsed> = Partial<Record<keyof Parsed, readonly ImportField[]>>;

const ITEM_SOURCES: Sources<ParsedItem> = {
  name: ['name'],
  description: ['description'],
  kind: ['kind'],
  category: ['category'],
  active: ['active', 'archived'],
  isOpenPrice: ['openPrice'],
  unit: ['unit'],
  tracksStock: ['tracksStock'],
  lowStock: ['lowStock'],
  needsPreparation: ['needsPreparation'],
  discountable: ['discountable'],
  isTaxable: ['taxable'],
  taxes: ['taxSwitch', 'taxRate'],
  optionGroups: ['optionDetails', 'optionGroups', 'optionSwitch'],
  durationMinutes: ['minutes'],
  assignment: ['assignment'],
  team: ['team'],
  providerCount: ['providerCount'],
  providers: ['providers'],
  contents: ['contents'],
  icon: ['icon'],
  color: ['color'],
};

const VARIANT_SOURCES: Sources<ParsedVariant> = {
  name: ['variant'],
  priceMinor: ['price'],
  offerPriceMinor: ['offerPrice'],
  costMinor: ['cost'],
  sku: ['sku'],
  barcodes: ['barcode'],
  stock: ['stock'],
  branchStock: ['branchStock'],
  delivered: ['delivered'],
  values: ['variantValues', 'valueName'],
};

function editedPart<Parsed extends object>(
  parsed: Parsed,
  sources: Sources<Parsed>,
  rows: readonly ReturnedRow[],
): Partial<Parsed> {
  const edited = rows.filter(({ editedColumns }) => editedColumns.length > 0);
  if (edited.length === 0) return {};
  const entries = Object.entries(parsed).filter(([property]) =>
    sources[property as keyof Parsed]?.some((field) => edited.some((row) => row.isEdited(field))),
  );
  return Object.fromEntries(entries) as Partial<Parsed>;
}

/** Each variant's row repeats what is said of the item, and an edit in any one of them counts. */
function rowWithAllEdits(first: Row, rows: readonly ReturnedRow[]): Row {
  const cells = [...first.cells];
  for (const { row, editedColumns } of rows.toReversed())
    for (const column of editedColumns) cells[column] = row.cells[column] ?? '';
  return { number: first.number, cells };
}

function editedNames(table: Table, read: ParsedItem, item: Item, columns: number[]): Item['names'] {
  const names = { ...item.names };
  for (const column of columns.filter((each) => table.layout.mapping[each] === 'translation')) {
    const language = languageOf(table.header(column)) ?? '';
    const name = read.names?.[language];
    if (name) names[language] = name;
    else delete names[language];
  }
  return names;
}

function itemEdits(
  reading: Reading,
  item: Item,
  rows: readonly ReturnedRow[],
): Partial<ParsedItem> {
  const { table, definitions } = reading;
  const columns = rows.flatMap(({ editedColumns }) => editedColumns);
  if (!rows[0] || columns.length === 0) return {};
  const row = rowWithAllEdits(rows[0].row, rows);
  const read = {
    ...itemIn(reading, row, table.shortText(row, 'name') || item.name),
    taxes: taxesIn(table, row, definitions),
    optionGroups: optionGroupsIn(table, row, definitions),
  };
  const losesPrice = (each: ReturnedRow): boolean =>
    each.isEdited('price') && (!table.text(each.row, 'price') || saysOpenPrice(table, each.row));
  return {
    ...editedPart<ParsedItem>(read, ITEM_SOURCES, rows),
    ...(rows.some(losesPrice) && { isOpenPrice: true }),
    names: editedNames(table, read, item, columns),
    customValues: customValuesIn(table, row, columns),
  };
}

/** Pairs each row with the variant that it was exported from, though either may have a new name. */
function exportedVariants(rows: readonly ReturnedRow[], item: Item): Map<ReturnedRow, Variant> {
  const likenesses: Array<(row: ReturnedRow, variant: Variant) => boolean> = [
    (row, { name }) => !row.isEdited('variant') && row.held('variant', name),
    (row, { name }) => row.held('variant', name),
    (row, { sku }) => row.held('sku', sku),
    (row, { barcodes }) => row.held('barcode', barcodes.join('\n')),
    (row, { name }) =>
      item.variants.length === 1 && (rows.length === 1 || name === '') && !row.isEdited('variant'),
    (_, { name }) => item.variants.length === 1 && name === '',
  ];
  const pairs = new Map<ReturnedRow, Variant>();
  const free = new Set(item.variants);
  for (const isAlike of likenesses)
    for (const row of rows.filter((each) => !pairs.has(each))) {
      const variant = free.values().find((each) => isAlike(row, each));
      if (!variant) continue;
      pairs.set(row, variant);
      free.delete(variant);
    }
  return pairs;
}

function editsTo(
  reading: Reading,
  parsed: ParsedItem,
  item: Item,
  returned: ReadonlyMap<ParsedVariant, ReturnedRow>,
): ParsedItem {
  const rows = [...returned.values()];
  const isUnedited =
    rows.length === parsed.variants.length &&
    rows.length === item.variants.length &&
    rows.every(({ editedColumns }) => editedColumns.length === 0);
  // The item is kept with nothing to say, so that no other row can be taken for it.
  if (isUnedited)
    return { origin: { ...parsed.origin, isUnedited }, name: item.name, variants: [] };
  const pairs = exportedVariants(rows, item);
  const variants = parsed.variants.flatMap((variant) => {
    const row = returned.get(variant);
    if (!row) return variant;
    const present = pairs.get(row);
    if (present) {
      const name = present.name || variant.name;
      return { id: present.id, name, ...editedPart(variant, VARIANT_SOURCES, [row]) };
    }
    // A row that was copied and given another variant's name is a new variant.
    if (row.isEdited('variant')) return variant;
    const text = [item.name, variant.name].filter(Boolean).join(' / ');
    reading.table.notes.warn('deletedSince', { row: row.row.number, text });
    return [];
  });
  const edits = itemEdits(reading, item, rows);
  const tracksStock = edits.tracksStock ?? (variants.some(holdsStock) || undefined);
  return { origin: parsed.origin, name: item.name, ...edits, tracksStock, variants };
}

/** Leaves items as they were read unless they have a fingerprint and the id of one of the store's. */
export function onlyEdits(
  reading: Reading,
  read: ParsedItem[],
  items: readonly Item[],
  deletedIds: ReadonlySet<string>,
): ParsedItem[] {
  const { table } = reading;
  const byId = new Map(items.map((item) => [item.id, item]));
  const readReturned = returnedRowReader(table);
  const kept: ParsedItem[] = [];
  for (const parsed of read) {
    const { row, id = '', rows = [] } = parsed.origin;
    const item = byId.get(id);
    const returned = new Map<ParsedVariant, ReturnedRow>();
    for (const [variant, each] of item || deletedIds.has(id) ? rows : []) {
      const returnedRow = readReturned(each);
      if (returnedRow) returned.set(variant, returnedRow);
    }
    if (returned.size === 0) kept.push(parsed);
    else if (!item) table.notes.warn('deletedSince', { row, text: parsed.name });
    else table.notes.attempt(row, () => kept.push(editsTo(reading, parsed, item, returned)));
  }
  return kept;
}
