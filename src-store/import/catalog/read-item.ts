import { type Item, ITEM_KINDS } from '../../../src-shared/catalog/catalog.ts';
import { textOf } from '../files/sheet.ts';
import { type Row, Table } from '../table.ts';
import { meansNothing, meansOpenPrice, weightUnitOf, yesOrNo } from '../values/words.ts';
import type { ParsedItem } from './parsed-catalog.ts';
import { descriptionIn } from './read-details.ts';
import { saysOpenPrice } from './read-variants.ts';

/** The first of several categories, and the last step of a path such as `Clothing > Hoodies`. */
export function categoryIn(table: Table, row: Row): string | undefined {
  const { source } = table.layout;
  const columns = table.columnsOf('category');
  if (columns.length === 0) return undefined;
  // Square's reporting category comes after its list of all of them.
  let text = columns.map((column) => textOf(row.cells[column])).findLast(Boolean) ?? '';
  if (source === 'Square' || source === 'WooCommerce')
    text = text.split(/(?<!\\),/)[0]?.replaceAll('\\,', ',') ?? '';
  if (source === 'Square') text = text.replace(/\s*\([A-Z2-7]{24}\)/gi, '');
  if (['Square', 'WooCommerce', 'Shopify'].includes(source)) text = text.split('>').at(-1) ?? '';
  if (source === 'Odoo') text = text.replace(/^(all|todos?|tous|alle)( \/ |$)/i, '');
  return meansNothing(text) ? '' : table.fitted(row, text.trim());
}

function isActive(table: Table, row: Row): boolean | undefined {
  const [active, archived] = [table.flag(row, 'active'), table.flag(row, 'archived')];
  return active === undefined && archived === undefined
    ? undefined
    : active !== false && archived !== true;
}

const UNIT_CACHE = new Map<string, 'kg' | 'lb' | 'weighed' | ''>();
const MAX_CACHED_UNITS = 100;

function unitMeant(text: string): 'kg' | 'lb' | 'weighed' | '' {
  if (UNIT_CACHE.size > MAX_CACHED_UNITS) UNIT_CACHE.clear();
  const unit =
    UNIT_CACHE.get(text) ?? weightUnitOf(text) ?? (text !== '1' && yesOrNo(text) ? 'weighed' : '');
  UNIT_CACHE.set(text, unit);
  return unit;
}

function unitIn(table: Table, row: Row, usualUnit: 'kg' | 'lb'): Item['unit'] | undefined {
  if (!table.has('unit')) return undefined;
  const units = table.columnsOf('unit').map((column) => unitMeant(textOf(row.cells[column])));
  return (
    units.find((unit) => unit === 'kg' || unit === 'lb') ??
    (units.includes('weighed') ? usualUnit : '')
  );
}

function isOpenPriced(table: Table, row: Row): boolean | undefined {
  const type = table.text(row, 'openPrice');
  if (saysOpenPrice(table, row) || (type && (meansOpenPrice(type) || yesOrNo(type)))) return true;
  return table.has('price') || table.has('openPrice') ? false : undefined;
}

function tracksStock(table: Table, row: Row): boolean | undefined {
  const text = table.text(row, 'tracksStock');
  // Shopify names whatever does the tracking.
  return text === undefined ? undefined : (yesOrNo(text) ?? text !== '');
}

function needsPreparation(table: Table, row: Row): boolean | undefined {
  const text = table.text(row, 'needsPreparation');
  return text ? (yesOrNo(text) ?? /^prepared/i.test(text)) : undefined;
}

function namesIn(table: Table, row: Row): Item['names'] | undefined {
  if (!table.has('translation')) return undefined;
  const entries = table.columnsOf('translation').flatMap((column) => {
    const language = /\(([a-z]{2,3})\)$/i.exec(table.header(column))?.[1]?.toLowerCase();
    const name = table.fitted(row, textOf(row.cells[column]));
    return language && name ? [[language, name]] : [];
  });
  return Object.fromEntries(entries);
}

/** What an item's first row says about the item as a whole. */
export function itemIn(table: Table, row: Row, name: string, usualUnit: 'kg' | 'lb'): ParsedItem {
  const key = table.text(row, 'group') || table.text(row, 'sourceId');
  const kind = table.text(row, 'kind')?.toLowerCase();
  const lowStock = table.quantity(row, 'lowStock');
  return {
    origin: {
      row: row.number,
      id: table.text(row, 'id') || undefined,
      key: key ? `${table.layout.source} ${key}`.slice(0, 200).toWellFormed().trim() : undefined,
    },
    name,
    names: namesIn(table, row),
    description: descriptionIn(table, row),
    kind: ITEM_KINDS.find((each) => each === kind),
    category: categoryIn(table, row),
    active: isActive(table, row),
    isOpenPrice: isOpenPriced(table, row),
    unit: unitIn(table, row, usualUnit),
    tracksStock: tracksStock(table, row),
    lowStock: lowStock?.startsWith('-') ? undefined : lowStock,
    needsPreparation: needsPreparation(table, row),
    discountable: table.flag(row, 'discountable'),
    isTaxable: table.flag(row, 'taxable'),
    variants: [],
  };
}
