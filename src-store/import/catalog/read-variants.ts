import { toLatinDigits } from '../../../src-shared/contracts/digits.ts';
import type { ImportField } from '../../../src-shared/import/import.ts';
import { sizeIn } from '../columns/by-words.ts';
import { outletOf } from '../columns/outlets.ts';
import { MAX_LIST_ENTRIES, textOf, wholeTextOf } from '../files/sheet.ts';
import { BadRow } from '../notes.ts';
import { type Row, Table } from '../table.ts';
import { meansNothing, meansOpenPrice } from '../values/words.ts';
import type { ParsedVariant } from './parsed-catalog.ts';

/** What vendors call the only variant of an item that has no variants. */
const PLACEHOLDER = /^(default title|regular|normal|standard|default|定価|通常)$/i;
const DAMAGED_CODE = /^\d(?:[.,]\d+)?e\+?\d\d$/i;
export const MAX_BARCODES = 50;
const OF_ONE_VARIANT: readonly ImportField[] = [
  'sku',
  'barcode',
  'cost',
  'offerPrice',
  'stock',
  'branchStock',
  'delivered',
];
/** Beyond this a spreadsheet has replaced the last digits with zeros. */
const MAX_EXACT_NUMBER = 1e15;

export function isPlaceholder(variantName: string): boolean {
  return PLACEHOLDER.test(variantName);
}

/** Undefined where a spreadsheet has destroyed the code, so that a stored one stays. */
function codeAt(table: Table, row: Row, column: number | undefined): string | undefined {
  const cell = row.cells[column ?? -1] ?? '';
  const text = wholeTextOf(cell);
  const isDamaged = typeof cell === 'number' ? cell >= MAX_EXACT_NUMBER : DAMAGED_CODE.test(text);
  if (!isDamaged) return meansNothing(text) ? '' : text.replace(/^(\d{6,})\.0$/, '$1');
  table.notes.warn('damagedCode', { row: row.number, text, column: table.header(column ?? 0) });
  return undefined;
}

/** People type a barcode in groups, as it is printed, and in their own digits. */
function asScanned(code: string): string {
  const digits = toLatinDigits(code.normalize('NFKC')).replaceAll(' ', '');
  return /^\d{8,14}$/.test(digits) ? digits : code;
}

function barcodesIn(table: Table, row: Row): string[] | undefined {
  const cells = table.columnsOf('barcode').map((column) => codeAt(table, row, column));
  if (cells.every((cell) => cell === undefined)) return undefined;
  const separator = table.layout.source === 'Evertill' ? /\n/ : /[,;|\n]|(?<=\d{8}) (?=\d{8})/;
  const codes = cells
    .flatMap((cell) => cell?.split(separator, MAX_LIST_ENTRIES) ?? [])
    .map((code) => table.fitted(row, asScanned(code.trim())));
  return [...new Set(codes)].filter(Boolean).slice(0, MAX_BARCODES);
}

export function variantNameIn(table: Table, row: Row): string {
  const parts = table.columnsOf('variant').map((column) => textOf(row.cells[column]));
  // SumUp has the variant's whole name first, and then each of the values in it.
  if (table.layout.source === 'SumUp' && parts[0]) return table.fitted(row, parts[0]);
  return table.fitted(row, parts.filter(Boolean).join(' / '));
}

function branchStockIn(table: Table, row: Row): ParsedVariant['branchStock'] {
  if (!table.has('branchStock')) return undefined;
  const entries = table.columnsOf('branchStock').flatMap((column) => {
    const quantity = table.quantityAt(row, column);
    return quantity === undefined ? [] : [[outletOf(table.header(column)), quantity]];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function deliveredIn(table: Table, row: Row): string | undefined {
  const quantity = table.quantity(row, 'delivered');
  if (!quantity?.startsWith('-')) return quantity;
  const column = table.header(table.columnIn(row, 'delivered') ?? 0);
  throw new BadRow('negative', { text: quantity, column });
}

export function saysOpenPrice(table: Table, row: Row): boolean {
  const cell = row.cells[table.columnIn(row, 'price') ?? -1];
  return typeof cell === 'string' && !/\d/.test(cell) && meansOpenPrice(textOf(cell));
}

/** One variant, or one for each size that has a price column of its own. */
export function variantsIn(table: Table, row: Row): ParsedVariant[] {
  const sized = table.columnsOf('sizePrice').flatMap((column) => {
    const priceMinor = table.amountAt(row, column);
    const header = table.header(column);
    return priceMinor === null
      ? []
      : [{ name: table.fitted(row, sizeIn(header) ?? header), priceMinor }];
  });
  if (sized.length > 0) {
    const lost = OF_ONE_VARIANT.flatMap((field) => table.columnIn(row, field) ?? []);
    if (lost.length > 0)
      table.notes.warnOnce('notPerSize', {
        row: row.number,
        names: lost.map((column) => table.header(column)).join(', '),
      });
    return sized;
  }

  const sku = table.has('sku') ? codeAt(table, row, table.columnIn(row, 'sku')) : undefined;
  const priceMinor = saysOpenPrice(table, row) ? 0 : table.amount(row, 'price');
  let offerPriceMinor = table.amount(row, 'offerPrice');
  // Spreadsheets hold a zero for "no offer" far more often than for "free".
  if (offerPriceMinor === 0 && table.layout.source !== 'Evertill') {
    table.notes.warnOnce('zeroOffer', { row: row.number });
    offerPriceMinor = null;
  }
  const costMinor = table.amount(row, 'cost');
  // These vendors write a zero for a cost that nobody has entered.
  const isCostUnknown = costMinor === 0 && ['Loyverse', 'Odoo'].includes(table.layout.source);
  return [
    {
      name: variantNameIn(table, row),
      priceMinor,
      offerPriceMinor,
      costMinor: isCostUnknown ? undefined : costMinor,
      sku: sku && table.fitted(row, sku),
      barcodes: barcodesIn(table, row),
      // WooCommerce's word for a variation whose stock is kept on its product.
      stock:
        row.cells[table.columnIn(row, 'stock') ?? -1] === 'parent'
          ? undefined
          : table.quantity(row, 'stock'),
      branchStock: branchStockIn(table, row),
      delivered: deliveredIn(table, row),
    },
  ];
}

export function holdsStock({ stock, branchStock, delivered }: ParsedVariant): boolean {
  return (stock ?? branchStock ?? delivered) !== undefined;
}
