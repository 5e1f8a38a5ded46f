import { codeKey } from '../../../src-shared/catalog/barcodes.ts';
import { filledCount, textOf } from '../files/sheet.ts';
import { BadRow } from '../notes.ts';
import { type Row, Table } from '../table.ts';
import { meansTotal } from '../values/words.ts';
import { unpricedItemRows } from './lone-cells.ts';
import type { ParsedItem, ParsedVariant } from './parsed-catalog.ts';
import { optionGroupsIn, taxesIn } from './read-charges.ts';
import { valuesIn } from './read-details.ts';
import {
  categoryIn,
  isOpenPriced,
  itemIn,
  lowStockIn,
  type Reading,
  tracksStock,
} from './read-item.ts';
import { holdsStock, isPlaceholder, variantNameIn, variantsIn } from './read-variants.ts';

const MAX_VARIANTS = 500;

/** Goes through the rows, and works out which of them make one item. */
class CatalogReader {
  readonly items: ParsedItem[] = [];
  readonly #table: Table;
  readonly #reading: Reading;
  readonly #unpricedRows: Set<number>;
  /** By handle, by name, or by whatever else later rows refer to an item with. */
  readonly #groups = new Map<string, ParsedItem>();
  readonly #variations: Row[] = [];
  readonly #barcodeRows = new Map<string, number>();
  readonly #firstRows = new Map<ParsedItem, Row>();
  #previous: ParsedItem | undefined;
  /** Rows with a single cell, each with the items that follow it. */
  readonly #headings: Array<{ row: number; text: string; items: ParsedItem[] }> = [];

  constructor(reading: Reading) {
    this.#table = reading.table;
    this.#reading = reading;
    this.#unpricedRows = unpricedItemRows(reading.table);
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
    } else if (table.flag(row, 'modifier')) {
      table.notes.warn('modifier', { row: row.number, text: name });
    } else if (this.#isTotal(row, name)) {
      table.notes.warn('skipped', {
        row: row.number,
        text: name || textOf(row.cells.find(Boolean)),
      });
    } else if (this.#isHeading(row)) {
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

  #isHeading(row: Row): boolean {
    if (this.#table.layout.source || this.#unpricedRows.has(row.number)) return false;
    return filledCount(row.cells) === 1 && !this.#hasPrice(row);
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
    if (sibling && key.startsWith('handle') && !this.#mayJoin(sibling, row, name)) return;
    const isAnotherVariant =
      key.startsWith('handle') ||
      (sibling?.variants.every((variant) => variant.name !== variants[0]?.name) &&
        [sibling.category, '', undefined].includes(categoryIn(table, row)));
    const item = sibling && isAnotherVariant ? sibling : itemIn(this.#reading, row, name);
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

  /** Whether a row with an earlier item's reference is a variant of it. A copied row keeps its original's. */
  #mayJoin(item: ParsedItem, row: Row, name: string): boolean {
    const table = this.#table;
    const about = { row: row.number, text: name, other: item.origin.row };
    const variantName = variantNameIn(table, row);
    if (table.layout.source === 'Lightspeed' && !variantName && !this.#hasPrice(row)) {
      table.notes.warn('packPart', about);
      return false;
    }
    const { id } = item.origin;
    if (id && (name !== item.name || item.variants.some((each) => each.name === variantName))) {
      table.notes.ask(null, 'repeatedId', { ...about, id });
      return false;
    }
    if (name !== item.name) table.notes.warn('sameHandle', { ...about, name: item.name });
    return true;
  }

  /** Some lists give an item a row of its own, with no price, above the rows of its variants. */
  #dropEmptyVariant(item: ParsedItem, row: Row): void {
    const table = this.#table;
    const [only, ...others] = item.variants;
    if (!only || others.length > 0 || only.name || only.priceMinor) return;
    if (only.sku || only.barcodes?.length || Number(only.stock ?? 0) !== 0) return;
    item.variants = [];
    item.origin.openVariants = undefined;
    item.tracksStock ||= tracksStock(table, row);
    item.lowStock ??= lowStockIn(table, row);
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
    if (item && table.columnIn(row, 'variant') !== undefined) this.#dropEmptyVariant(item, row);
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
    const taxes = taxesIn(table, row, this.#reading.definitions);
    const optionGroups = optionGroupsIn(table, row, this.#reading.definitions);
    if (item.variants.length + variants.length > MAX_VARIANTS)
      throw new BadRow('tooManyVariants', { limit: MAX_VARIANTS });
    if (taxes) item.taxes = distinct([...(item.taxes ?? []), ...taxes]);
    if (optionGroups) item.optionGroups = distinct([...(item.optionGroups ?? []), ...optionGroups]);
    const isOpen = variants.length > 0 && isOpenPriced(table, row) === true;
    if (isOpen) item.isOpenPrice = true;
    for (const variant of variants) {
      if (isOpen || variant.priceMinor === null) (item.origin.openVariants ??= []).push(variant);
      if (table.has('fingerprint')) (item.origin.rows ??= new Map()).set(variant, row);
    }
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
  if (variants.some(holdsStock)) item.tracksStock ??= true;
}

export function readCatalog(reading: Reading): ParsedItem[] {
  const { table } = reading;
  const reader = new CatalogReader(reading);
  reader.read();
  const items: ParsedItem[] = [];
  for (const item of reader.items) {
    finish(item, table);
    if (item.variants.length > 0) items.push(item);
    else table.notes.warn('noVariants', { row: item.origin.row, text: item.name });
  }
  return items;
}
