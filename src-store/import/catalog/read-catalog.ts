import { codeKey } from '../../../src-shared/catalog/barcodes.ts';
import { filledCount, textOf, type Workbook } from '../files/sheet.ts';
import { BadRow } from '../notes.ts';
import { type Row, Table } from '../table.ts';
import { meansTotal } from '../values/words.ts';
import { definitionsIn } from './clover-sheets.ts';
import type { ParsedItem, ParsedVariant } from './parsed-catalog.ts';
import { type Definitions, optionGroupsIn, taxesIn } from './read-charges.ts';
import { valuesIn } from './read-details.ts';
import { categoryIn, itemIn } from './read-item.ts';
import { isPlaceholder, saysOpenPrice, variantNameIn, variantsIn } from './read-variants.ts';

const MAX_VARIANTS = 500;

/** Goes through the rows, and works out which of them make one item. */
class CatalogReader {
  readonly items: ParsedItem[] = [];
  readonly #table: Table;
  readonly #definitions: Definitions;
  readonly #usualUnit: 'kg' | 'lb';
  /** By handle, by name, or by whatever else later rows refer to an item with. */
  readonly #groups = new Map<string, ParsedItem>();
  readonly #variations: Row[] = [];
  readonly #barcodeRows = new Map<string, number>();
  readonly #firstRows = new Map<ParsedItem, Row>();
  #previous: ParsedItem | undefined;
  /** Rows with a single cell, each with the items that follow it. */
  readonly #headings: Array<{ row: number; text: string; items: ParsedItem[] }> = [];

  constructor(table: Table, definitions: Definitions, usualUnit: 'kg' | 'lb') {
    this.#table = table;
    this.#definitions = definitions;
    this.#usualUnit = usualUnit;
  }

  read(): void {
    const table = this.#table;
    table.forEachRow((row) => this.#readRow(row));
    this.#applyHeadings();
    // A variation may come before its parent.
    for (const row of this.#variations)
      table.notes.attempt(row.number, () => this.#readVariation(row));
  }

  #readRow(row: Row): void {
    const table = this.#table;
    const name = table.shortText(row, 'name') ?? '';
    const type = table.text(row, 'rowType')?.toLowerCase() ?? '';
    if (type.includes('variation')) {
      this.#variations.push(row);
    } else if (/grouped|external/.test(type)) {
      table.notes.warn('notSoldHere', { row: row.number, text: name });
    } else if (this.#isTotal(row, name)) {
      table.notes.warn('skipped', {
        row: row.number,
        text: name || textOf(row.cells.find(Boolean)),
      });
    } else if (!table.layout.source && filledCount(row.cells) === 1 && !this.#hasPrice(row)) {
      const text = table.fitted(row, textOf(row.cells.find((cell) => cell !== '')));
      this.#headings.push({ row: row.number, text, items: [] });
    } else if (name) {
      this.#readNamed(row, name, type.includes('variable'));
    } else {
      this.#readContinuation(row);
    }
  }

  #isTotal(row: Row, name: string): boolean {
    const first = textOf(row.cells.find(Boolean));
    if ((name !== '' && name !== first) || first.length > 15 || !meansTotal(first)) return false;
    return (
      row.cells.filter((cell) => typeof cell === 'string' && /\p{L}{3}/u.test(cell)).length === 1
    );
  }

  #hasPrice(row: Row): boolean {
    return (
      (this.#table.columnIn(row, 'price') ?? this.#table.columnIn(row, 'sizePrice')) !== undefined
    );
  }

  /** A lone cell is a heading if items follow it, and otherwise a title or a footnote. */
  #applyHeadings(): void {
    const { notes, layout } = this.#table;
    const followed = this.#headings.filter(({ items }) => items.length > 0);
    const areCategories =
      !this.#table.has('category') && followed.length > (layout.headerRow > 0 ? 0 : 1);
    for (const { row, text, items } of this.#headings) {
      notes.warn(areCategories && items.length > 0 ? 'heading' : 'skipped', { row, text });
      if (areCategories) for (const item of items) item.category = text;
    }
  }

  #groupKey(row: Row, name: string): string {
    const table = this.#table;
    const handle = table.text(row, 'id') || table.text(row, 'group');
    if (handle) return `handle ${handle}`;
    return name && !table.has('rowType') && table.columnIn(row, 'variant') !== undefined
      ? `name ${name}`
      : '';
  }

  #readNamed(row: Row, name: string, isParent: boolean): void {
    const table = this.#table;
    const variants = isParent ? [] : variantsIn(table, row);
    // WooCommerce lists the attributes of a simple product too.
    if (table.has('rowType')) for (const variant of variants) variant.name = '';
    const key = this.#groupKey(row, name);
    const sibling = this.#groups.get(key);
    const isAnotherVariant =
      key.startsWith('handle') ||
      (sibling?.variants.every((variant) => variant.name !== variants[0]?.name) &&
        [sibling.category, '', undefined].includes(categoryIn(table, row)));
    const item = sibling && isAnotherVariant ? sibling : itemIn(table, row, name, this.#usualUnit);
    this.#addRow(item, row, variants);
    if (item === sibling) return;

    this.#headings.at(-1)?.items.push(item);
    this.items.push(item);
    if (key) this.#groups.set(key, item);
    if (isParent) {
      this.#groups.set(`parent id:${table.text(row, 'sourceId')}`, item);
      this.#groups.set(`parent ${table.text(row, 'sku') || `id:${row.number} `}`, item);
    }
  }

  /** A row with no name adds a variant, a tax or an option group to the item that it follows. */
  #readContinuation(row: Row): void {
    const table = this.#table;
    const key = this.#groupKey(row, '');
    const item = key ? this.#groups.get(key) : this.#previous;
    const latest = item?.variants.at(-1);
    // Odoo gives each further attribute of a variant a row of its own.
    if (latest && table.layout.source === 'Odoo' && !this.#hasPrice(row) && item) {
      latest.name = table.fitted(
        row,
        [latest.name, variantNameIn(table, row)].filter(Boolean).join(' / '),
      );
      this.#addRow(item, row, []);
      return;
    }
    const isVariant = this.#hasPrice(row) || table.columnIn(row, 'variant') !== undefined;
    const belongs = item && (key !== '' || table.columnIn(row, 'variant') !== undefined);
    if (isVariant && !belongs) throw new BadRow('noName');
    if (item && (isVariant || table.layout.source))
      this.#addRow(item, row, isVariant ? variantsIn(table, row) : []);
    else table.notes.warn('skipped', { row: row.number, text: textOf(row.cells.find(Boolean)) });
  }

  #readVariation(row: Row): void {
    const table = this.#table;
    const name = table.shortText(row, 'name') ?? '';
    const parent = this.#groups.get(`parent ${table.text(row, 'parent')}`);
    if (parent?.active && table.flag(row, 'active') === false)
      table.notes.warn('variantOff', { row: row.number, text: name });
    if (parent) return this.#addRow(parent, row, variantsIn(table, row));
    if (!name) throw new BadRow('noName');
    table.notes.warn('noParent', { row: row.number, text: name });
    return this.#readNamed(row, name, false);
  }

  #addRow(item: ParsedItem, row: Row, variants: readonly ParsedVariant[]): void {
    const table = this.#table;
    const taxes = taxesIn(table, row, this.#definitions);
    const optionGroups = optionGroupsIn(table, row, this.#definitions);
    if (item.variants.length + variants.length > MAX_VARIANTS)
      throw new BadRow('tooManyVariants', { limit: MAX_VARIANTS });
    if (taxes) item.taxes = distinct([...(item.taxes ?? []), ...taxes]);
    if (optionGroups) item.optionGroups = distinct([...(item.optionGroups ?? []), ...optionGroups]);
    if (variants.length > 0 && saysOpenPrice(table, row)) item.isOpenPrice = true;
    const firstRow = this.#firstRows.get(item) ?? row;
    this.#firstRows.set(item, firstRow);
    // A simple product's attributes in WooCommerce are lists, and set no variant apart.
    for (const variant of variants)
      if (variant.name || !table.has('rowType')) variant.values = valuesIn(table, row, firstRow);
    item.variants.push(...variants);
    this.#previous = item;

    for (const code of variants.flatMap((variant) => variant.barcodes ?? [])) {
      const other = this.#barcodeRows.get(codeKey(code));
      if (other) table.notes.warn('repeatedBarcode', { row: row.number, text: code, other });
      else this.#barcodeRows.set(codeKey(code), row.number);
    }
  }
}

function distinct<Value>(values: readonly Value[]): Value[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}

/** Gives every variant a name of its own, and the item what follows from its variants. */
function finish(item: ParsedItem, table: Table): void {
  const { variants } = item;
  const [only] = variants;
  const about = { row: item.origin.row, text: item.name };
  if (
    only &&
    variants.length === 1 &&
    table.layout.source !== 'Evertill' &&
    isPlaceholder(only.name)
  )
    only.name = '';
  if (variants.length > 1) {
    const taken = new Set<string>();
    for (const [index, variant] of variants.entries()) {
      const name = variant.name || variant.sku || String(index + 1);
      variant.name = taken.has(name) ? `${name.slice(0, 190).toWellFormed()} (${index + 1})` : name;
      taken.add(variant.name);
    }
  }
  const isUnpriced = variants.some(({ priceMinor }) => priceMinor === null);
  if (isUnpriced && !item.isOpenPrice) table.notes.warn('noPrice', about);
  if (isUnpriced) item.isOpenPrice = true;
  if (item.isOpenPrice && variants.length > 1 && variants.some(({ priceMinor }) => priceMinor))
    table.notes.warn('partlyOpen', about);
  if (variants.some(({ stock }) => stock !== undefined)) item.tracksStock ??= true;
}

export function readCatalog(table: Table, workbook: Workbook, country: string): ParsedItem[] {
  const reader = new CatalogReader(
    table,
    definitionsIn(workbook, table),
    country === 'US' ? 'lb' : 'kg',
  );
  reader.read();
  const items: ParsedItem[] = [];
  for (const item of reader.items) {
    finish(item, table);
    if (item.variants.length > 0) items.push(item);
    else table.notes.warn('noVariants', { row: item.origin.row, text: item.name });
  }
  return items;
}
