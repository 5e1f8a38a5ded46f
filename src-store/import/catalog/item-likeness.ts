import { codeKey } from '../../../src-shared/catalog/barcodes.ts';
import type { Item, Variant } from '../../../src-shared/catalog/catalog.ts';
import { alikeIn, matchUp } from '../matching.ts';
import type { StoredCatalog } from './linked-records.ts';
import type { ParsedItem, ParsedVariant } from './parsed-catalog.ts';

type Coded = Pick<ParsedVariant, 'name' | 'sku' | 'barcodes'>;
interface Listed {
  name: string;
  variants: readonly Coded[];
}

const nameOf = ({ name }: { name: string }): string => name.toLowerCase();
const skusOf = ({ variants }: Listed): string[] =>
  variants.flatMap(({ sku }) => (sku ? codeKey(sku) : []));
const barcodesOf = ({ variants }: Listed): string[] =>
  variants.flatMap(({ barcodes = [] }) => barcodes.map(codeKey));

/** Two things with one name are still two, if each has a code and the codes differ. */
function codesAgree(row: Listed, item: Listed): boolean {
  const [given, held] =
    skusOf(row).length > 0 && skusOf(item).length > 0
      ? [skusOf(row), skusOf(item)]
      : [barcodesOf(row), barcodesOf(item)];
  return given.length === 0 || held.length === 0 || given.some((code) => held.includes(code));
}

export function matchItems(
  rows: readonly ParsedItem[],
  { items, categories }: StoredCatalog,
): Map<ParsedItem, Item> {
  const categoryNames = new Map(categories.map((category) => [category.id, nameOf(category)]));
  const barcodeCounts = Map.groupBy(rows.flatMap(barcodesOf), (code) => code);
  return matchUp<ParsedItem, Item>(rows, items, [
    { incoming: ({ origin }) => [origin.id], stored: ({ id }) => [id] },
    { incoming: ({ origin }) => [origin.key], stored: ({ importKey }) => [importKey] },
    alikeIn<Listed>((item) =>
      [...skusOf(item), ...barcodesOf(item)].map((code) => `${code} ${nameOf(item)}`),
    ),
    {
      incoming: (row) => [`${row.category?.toLowerCase() ?? ''}\n${nameOf(row)}`],
      stored: (item) => [`${categoryNames.get(item.categoryId ?? '') ?? ''}\n${nameOf(item)}`],
      allows: codesAgree,
    },
    alikeIn(skusOf),
    {
      incoming: (row) => barcodesOf(row).filter((code) => barcodeCounts.get(code)?.length === 1),
      stored: barcodesOf,
      allows: (row, item) => codesAgree(row, item) && row.variants.length >= item.variants.length,
    },
    { ...alikeIn<Listed>((item) => [nameOf(item)]), allows: codesAgree },
  ]);
}

export function matchVariants(
  rows: readonly ParsedVariant[],
  variants: readonly Variant[],
): Map<ParsedVariant, Variant> {
  const isLone = variants.length === 1 && (rows.length === 1 || variants[0]?.name === '');
  return matchUp<ParsedVariant, Variant>(rows, variants, [
    { incoming: ({ id }) => [id], stored: ({ id }) => [id] },
    alikeIn<Coded>((variant) => [nameOf(variant)]),
    alikeIn<Coded>(({ sku }) => [sku && codeKey(sku)]),
    alikeIn<Coded>(({ barcodes = [] }) => barcodes),
    // The item's one price, unless the file gives it a size other than the one that it has.
    {
      ...alikeIn<Coded>(() => [isLone ? 'only' : '']),
      allows: (row, variant) => !row.name || !variant.name,
    },
  ]);
}

/** Rows that each give the SKU of one variant of an item are that item, under the name that it has. */
export function gatheredByVariant(
  rows: readonly ParsedItem[],
  items: readonly Item[],
): ParsedItem[] {
  const holders = new Map(
    items
      .filter(({ variants }) => variants.length > 1)
      .flatMap((item) => skusOf(item).map((sku) => [sku, item] as const)),
  );
  if (holders.size === 0) return [...rows];
  const gathered = new Map<Item, ParsedItem>();
  return rows.flatMap((row) => {
    const isLone = row.variants.length === 1 && !row.variants[0]?.name && !row.origin.id;
    const item = isLone ? holders.get(skusOf(row)[0] ?? '') : undefined;
    if (!item) return row;
    const first = gathered.get(item);
    first?.variants.push(...row.variants);
    if (first) return [];
    const whole = {
      ...row,
      name: item.name,
      origin: { row: row.origin.row, id: item.id },
      variants: [...row.variants],
    };
    gathered.set(item, whole);
    return whole;
  });
}
