import type { ImportField, ImportSubject } from '../../../src-shared/import/import.ts';
import { type Cell, textOf } from '../files/sheet.ts';
import { writtenNumberOf } from '../values/numbers.ts';
import { meansOpenPrice, wordKey } from '../values/words.ts';
import { columnOf, type Grid, type Mapping } from './by-words.ts';
import { COST_WORDS, TRADE_WORDS } from './header-words.ts';

// For columns whose header says nothing that is known, or that have none.

const MOSTLY = 0.7;
const MAX_NAME_LENGTH = 80;
/** Two prices of one thing are seldom further apart than this. */
const MAX_PRICE_RATIO = 3;

export function mostly(
  values: readonly Cell[],
  test: (text: string, cell: Cell) => boolean,
): boolean {
  return (
    values.length > 0 &&
    values.filter((cell) => test(textOf(cell), cell)).length >= values.length * MOSTLY
  );
}

function isPriceLike(text: string, cell: Cell): boolean {
  return (writtenNumberOf(cell) !== null && !/^(0\d+|\d{8,})$/.test(text)) || meansOpenPrice(text);
}

function isWords(text: string, cell: Cell): boolean {
  return (
    /\p{L}/u.test(text) &&
    !writtenNumberOf(cell) &&
    !/^[A-Z]{0,5}[-_]?\d+$|@|\.(jpe?g|png)$|^https?:/i.test(text)
  );
}

function variety(values: readonly Cell[]): number {
  return new Set(values).size / Math.max(1, values.length);
}

function isCountingUp(values: readonly Cell[]): boolean {
  return (
    values.length > 2 && values.every((cell, index) => Number(cell) === Number(values[0]) + index)
  );
}

/** Whether two columns' numbers stay near each other, as a shop price and a trade price do. */
function keepPace({ sample }: Grid, one: number, other: number): boolean {
  const numberIn = (cell: Cell | undefined): number =>
    Number(Object.values(writtenNumberOf(cell ?? '')?.readings ?? {})[0]);
  const ratios = sample
    .map((cells) => numberIn(cells[one]) / numberIn(cells[other]))
    .filter((ratio) => ratio > 0 && Number.isFinite(ratio));
  const near = ratios.filter((ratio) => Math.max(ratio, 1 / ratio) <= MAX_PRICE_RATIO);
  return near.length > 0 && near.length >= ratios.length * MOSTLY;
}

/** A header that spans several columns is written over the first of them. */
function isTradePrice({ headers }: Grid, column: number): boolean {
  const key = wordKey(headers.slice(0, column + 1).findLast(Boolean) ?? '');
  return TRADE_WORDS.test(key) || COST_WORDS.test(key);
}

/** The columns that are most like prices: with a currency sign, else with decimals, else any numbers. */
function priceColumns(grid: Grid, free: readonly number[]): number[] {
  const numeric = free.filter((column) => {
    const values = columnOf(grid, column);
    return (
      values.length >= grid.sample.length / 3 &&
      mostly(values, isPriceLike) &&
      !isCountingUp(values)
    );
  });
  const tests: Array<(cell: Cell) => boolean> = [
    (cell) => Boolean(writtenNumberOf(cell)?.currencySign),
    (cell) => /\d[.,]\d\d?(?!\d)/.test(textOf(cell)),
    (cell) => textOf(cell).replace(/\D/g, '').length < 6,
  ];
  const narrowed = tests.map((test) =>
    numeric.filter((column) => columnOf(grid, column).some(test)),
  );
  const likeliest = narrowed.find((columns) => columns.length > 0) ?? numeric;
  const [only, ...others] = likeliest;
  if (only === undefined || others.length > 0) return likeliest;
  // A shop's prices may all be whole, beside a cost or a trade price that has decimals.
  const alike = numeric.filter((column) => column === only || keepPace(grid, column, only));
  return alike.length === 1 && isTradePrice(grid, only) ? numeric : alike;
}

function nameColumn(grid: Grid, free: readonly number[]): number | undefined {
  const worded = free.filter((column) => {
    const values = columnOf(grid, column);
    const isName = (text: string, cell: Cell): boolean =>
      isWords(text, cell) && text.length <= MAX_NAME_LENGTH;
    return values.length >= grid.sample.length / 2 && mostly(values, isName);
  });
  const mostVaried = Math.max(...worded.map((column) => variety(columnOf(grid, column))));
  return worded.find((column) => variety(columnOf(grid, column)) >= mostVaried * 0.8);
}

export function looksLikeCustomers(grid: Grid): boolean {
  const isContact = (text: string): boolean =>
    /^\S+@\S+\.\S+$|^\+\d[\d\s().-]{6,}$|^\(?\d{2,4}\)?([\s-]\d{2,4}){2,}$/.test(text);
  return grid.headers.some((_, column) => mostly(columnOf(grid, column), isContact));
}

/** Fills in what is missing of the name and the price, and returns the rivals if the price is in doubt. */
export function mapByContent(grid: Grid, mapping: Mapping, subject: ImportSubject): number[] {
  const free = (): number[] => [...mapping.keys()].filter((column) => mapping[column] === null);
  const isUnnamed = mapping.every((field) => field === null);
  const give = (field: ImportField, column: number | undefined): void => {
    if (column !== undefined && !mapping.includes(field)) mapping[column] = field;
  };
  const firstWith = (pattern: RegExp): number | undefined =>
    free().find((column) => mostly(columnOf(grid, column), (text) => pattern.test(text)));

  if (!mapping.includes('firstName') && !mapping.includes('company'))
    give('name', nameColumn(grid, free()));
  if (subject === 'customers') {
    give('email', firstWith(/^\S+@\S+\.\S+$/));
    if (isUnnamed) give('phone', firstWith(/^(?!\d{4}-\d\d-\d\d)[+(\d][\d\s().-]{6,}$/));
    return [];
  }
  if (isUnnamed) {
    give('barcode', firstWith(/^(\d{8}|\d{12,14})$/));
    give('sku', firstWith(/^(0\d+|[A-Z]{1,5}[-_]?\d+)$/i));
    const isCategory = (values: Cell[]): boolean =>
      mostly(values, (text, cell) => isWords(text, cell) && text.length > 1 && text.length < 30) &&
      variety(values) <= 0.5;
    give(
      'category',
      free().find((column) => isCategory(columnOf(grid, column))),
    );
  }
  if (mapping.includes('price') || mapping.includes('sizePrice')) return [];
  const prices = priceColumns(grid, free());
  if (prices.length > 1) return prices;
  give(
    'price',
    prices.find((column) => !isTradePrice(grid, column)),
  );
  return [];
}
