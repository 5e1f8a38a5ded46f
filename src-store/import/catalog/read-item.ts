import { type Item, ITEM_KINDS } from '../../../src-shared/catalog/catalog.ts';
import { customValuesIn } from '../custom-values.ts';
import { textOf } from '../files/sheet.ts';
import { type Row, Table } from '../table.ts';
import {
  meansNothing,
  meansOpenPrice,
  meansUsualTax,
  weightUnitOf,
  yesOrNo,
} from '../values/words.ts';
import type { ParsedItem } from './parsed-catalog.ts';
import type { Definitions } from './read-charges.ts';
import { descriptionIn } from './read-details.ts';
import { ownFieldsIn } from './read-own-fields.ts';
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

export function isOpenPriced(table: Table, row: Row): boolean | undefined {
  const type = table.text(row, 'openPrice');
  if (saysOpenPrice(table, row) || (type && (meansOpenPrice(type) || yesOrNo(type)))) return true;
  return table.has('price') || table.has('openPrice') ? false : undefined;
}

export function tracksStock(table: Table, row: Row): boolean | undefined {
  const text = table.text(row, 'tracksStock');
  // Shopify names whatever does the tracking.
  return text === undefined ? undefined : (yesOrNo(text) ?? text !== '');
}

function needsPreparation(table: Table, row: Row): boolean | undefined {
  const text = table.text(row, 'needsPreparation');
  return text ? (yesOrNo(text) ?? /^prepared/i.test(text)) : undefined;
}

export function languageOf(header: string): string | undefined {
  return /\(([a-z]{2,3})\)$/i.exec(header)?.[1]?.toLowerCase();
}

export function lowStockIn(table: Table, row: Row): string | undefined {
  const lowStock = table.quantity(row, 'lowStock');
  return lowStock?.startsWith('-') ? undefined : lowStock;
}

function isTaxable(table: Table, row: Row): boolean | undefined {
  return meansUsualTax(table.text(row, 'taxRate') ?? '') || table.flag(row, 'taxable');
}

function namesIn(table: Table, row: Row): Item['names'] | undefined {
  if (!table.has('translation')) return undefined;
  const entries = table.columnsOf('translation').flatMap((column) => {
    const language = languageOf(table.header(column));
    const name = table.fitted(row, textOf(row.cells[column]));
    return language && name ? [[language, name]] : [];
  });
  return Object.fromEntries(entries);
}

/** What it takes to read a file's rows as items. */
export interface Reading {
  table: Table;
  definitions: Definitions;
  usualUnit: 'kg' | 'lb';
}

/** What an item's first row says about the item as a whole. */
export function itemIn({ table, usualUnit }: Reading, row: Row, name: string): ParsedItem {
  const key = table.text(row, 'group') || table.text(row, 'sourceId');
  const kind = table.text(row, 'kind')?.toLowerCase();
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
    lowStock: lowStockIn(table, row),
    needsPreparation: needsPreparation(table, row),
    discountable: table.flag(row, 'discountable'),
    isTaxable: isTaxable(table, row),
    customValues: customValuesIn(table, row),
    ...(table.layout.source === 'Evertill' && ownFieldsIn(table, row)),
    variants: [],
  };
}
