// A file with no names or no prices cannot make items. Its rows update those that the store has:
// new prices by barcode, a stock take, or a delivery note.

import { codeKey } from '../../../src-shared/catalog/barcodes.ts';
import type { Item, Variant } from '../../../src-shared/catalog/catalog.ts';
import { withoutUndefined } from '../../../src-shared/contracts/given-fields.ts';
import { fromThousandths, toThousandths } from '../../../src-shared/money/quantity.ts';
import { textOf } from '../files/sheet.ts';
import { type Row, Table } from '../table.ts';
import type { ParsedItem, ParsedVariant } from './parsed-catalog.ts';
import { optionGroupsIn, taxesIn } from './read-charges.ts';
import { itemIn, type Reading } from './read-item.ts';
import { holdsStock, MAX_BARCODES, variantsIn } from './read-variants.ts';

interface Stocked {
  item: Item;
  variant: Variant;
}

type Index = Map<string, Stocked[]>;

function nameKey(...names: string[]): string {
  return `name ${names.filter(Boolean).join(' ').toLowerCase()}`;
}

function codesOf({ sku, barcodes = [] }: Pick<ParsedVariant, 'sku' | 'barcodes'>): string[] {
  return [...barcodes, sku ?? ''].filter(Boolean).map(codeKey);
}

function indexOf(items: readonly Item[]): Index {
  const index: Index = new Map();
  for (const item of items)
    for (const variant of item.variants) {
      const keys = [
        `id ${item.id} ${variant.name}`,
        ...codesOf(variant).map((code) => `code ${code}`),
        nameKey(item.name, variant.name),
        nameKey(item.name),
      ];
      for (const key of new Set(keys)) {
        const holders = index.get(key) ?? [];
        holders.push({ item, variant });
        index.set(key, holders);
      }
    }
  return index;
}

/** The variants that a row could mean. It is of use only if there is exactly one. */
function candidatesFor(table: Table, row: Row, given: ParsedVariant, index: Index): Stocked[] {
  const codes = codesOf(given);
  const named = index.get(nameKey(table.text(row, 'name') ?? '', given.name)) ?? [];
  const keys = [
    `id ${table.text(row, 'id')} ${given.name}`,
    ...codes.map((code) => `code ${code}`),
  ];
  const found = keys.flatMap((key) => [index.get(key) ?? []]).filter(({ length }) => length > 0);
  const [first] = found;
  // A namesake with another code is another thing.
  if (!first) return named.filter(({ variant }) => !codes.length || !codesOf(variant).length);
  const namesakes = first.filter(({ variant }) => named.some((each) => each.variant === variant));
  return found.find(({ length }) => length === 1) ?? (namesakes.length > 0 ? namesakes : first);
}

/** The codes that find a variant are added to those that it has, and a blank cell erases no figure. */
function changesTo(present: Variant, given: ParsedVariant): ParsedVariant {
  const held = codesOf(present);
  const isNew = (code: string): boolean => !held.includes(codeKey(code));
  const barcodes = [...present.barcodes, ...(given.barcodes ?? []).filter(isNew)];
  return {
    ...given,
    id: present.id,
    name: present.name,
    priceMinor: given.priceMinor ?? present.priceMinor,
    costMinor: given.costMinor ?? undefined,
    sku: !present.sku && given.sku && isNew(given.sku) ? given.sku : undefined,
    barcodes: barcodes.slice(0, MAX_BARCODES),
  };
}

function sumOf(one: string | undefined, other: string | undefined): string | undefined {
  if (one === undefined || other === undefined) return one ?? other;
  return fromThousandths(toThousandths(one) + toThousandths(other));
}

function updateOf(reading: Reading, row: Row, item: Item): ParsedItem {
  const { table, definitions } = reading;
  const read = itemIn(reading, row, item.name);
  // A price for one variant says nothing about whether the others have one.
  const isPriced = table.columnIn(row, 'price') !== undefined && item.variants.length === 1;
  return {
    ...read,
    origin: { row: row.number, id: item.id, rows: new Map() },
    category: read.category || undefined,
    isOpenPrice: isPriced || table.has('openPrice') ? read.isOpenPrice : undefined,
    taxes: taxesIn(table, row, definitions),
    optionGroups: optionGroupsIn(table, row, definitions),
  };
}

export function readUpdates(reading: Reading, items: readonly Item[]): ParsedItem[] {
  const { table } = reading;
  const index = indexOf(items);
  const updates = new Map<Item, ParsedItem>();
  const readVariant = (row: Row, given: ParsedVariant): void => {
    const text = table.text(row, 'name') || textOf(row.cells.find(Boolean));
    const [found, ...others] = candidatesFor(table, row, given, index);
    if (!found || others.length > 0) {
      table.notes.warn(found ? 'severalItems' : 'noSuchItem', { row: row.number, text });
      return;
    }
    const update = updates.get(found.item) ?? updateOf(reading, row, found.item);
    updates.set(found.item, update);
    const changes = changesTo(found.variant, given);
    if (holdsStock(changes)) update.tracksStock ??= true;
    const earlier = update.variants.find(({ id }) => id === changes.id);
    if (!earlier) {
      update.variants.push(changes);
      update.origin.rows?.set(changes, row);
      return;
    }
    // One thing may be counted on two shelves, or come in two boxes.
    const stock = sumOf(earlier.stock, changes.stock);
    const delivered = sumOf(earlier.delivered, changes.delivered);
    Object.assign(earlier, withoutUndefined({ ...changes, stock, delivered }));
    table.notes.warn('repeatedItem', { row: row.number, text });
  };
  table.forEachRow((row) => {
    for (const given of variantsIn(table, row)) readVariant(row, given);
  });
  return [...updates.values()];
}
