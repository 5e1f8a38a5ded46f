import type { ImportField, ImportSubject } from '../../../src-shared/import/import.ts';
import { type Cell, textOf } from '../files/sheet.ts';
import { writtenNumberOf } from '../values/numbers.ts';
import { meansNothing, headerKey, wordKey, wordSet, yesOrNo } from '../values/words.ts';
import {
  BARCODE_WORDS,
  COST_WORDS,
  OTHER_PRICE_WORDS,
  SIZE_WORDS,
  VOCABULARIES,
  type Vocabulary,
} from './header-words.ts';

/** Each column's field, or null. */
export type Mapping = Array<ImportField | null>;

export interface Grid {
  headers: string[];
  /** The first rows under the header. */
  sample: Cell[][];
}

interface Meaning {
  field: ImportField;
  /** A lower rank means a more certain match. */
  rank: number;
}

const QUALIFIED_RANK = 1000;
const STARTS_WITH_RANK = 2000;
const MAX_RATES = 8;
/** Square and others put the shop's name after these. */
const MAY_HAVE_SUFFIX: ReadonlySet<ImportField> = new Set(['price', 'cost', 'stock', 'lowStock']);
const SIZES = wordSet(SIZE_WORDS);

const PATTERNS: ReadonlyArray<readonly [RegExp, ImportField]> = [
  [/^option ?\d value$|^attribute \d+ values?( s)?$/, 'variant'],
  [/^tax \d name$/, 'taxName'],
  [/^tax \d percent$/, 'taxRate'],
  [/^modifier( set)? ./, 'optionSwitch'],
];

function indexOf(vocabulary: Vocabulary): Map<string, Meaning> {
  const entries = Object.entries(vocabulary).flatMap(([field, words]) =>
    words
      .split('|')
      .map((word, rank) => [wordKey(word), { field: field as ImportField, rank }] as const),
  );
  return new Map(entries.toReversed());
}

const INDEXES = { items: indexOf(VOCABULARIES.items), customers: indexOf(VOCABULARIES.customers) };

function meaningOf(header: string, subject: ImportSubject): Meaning | null {
  const index = INDEXES[subject];
  const key = headerKey(header);
  // WooCommerce's "In stock?" is a yes or a no.
  if (/stock\?$/i.test(header)) return null;
  const exact = index.get(key) ?? index.get(wordKey(header));
  if (exact) return exact;
  // "GTIN, UPC, EAN or ISBN" keeps its initials in every language.
  if (subject === 'items' && (key.match(BARCODE_WORDS)?.length ?? 0) > 1)
    return { field: 'barcode', rank: 0 };
  const isCost =
    COST_WORDS.test(key) && key.split(' ').some((word) => index.get(word)?.field === 'price');
  if (isCost) return { field: 'cost', rank: STARTS_WITH_RANK };
  const unqualified = index.get(wordKey(header.replace(/[([（].*|\/.*/s, '')));
  if (unqualified) return { ...unqualified, rank: unqualified.rank + QUALIFIED_RANK };
  const words = key.split(' ');
  for (let length = Math.min(3, words.length - 1); length > 0; length -= 1) {
    const start = index.get(words.slice(0, length).join(' '));
    const isOtherPrice = start?.field === 'price' && OTHER_PRICE_WORDS.test(key);
    if (start && MAY_HAVE_SUFFIX.has(start.field) && !isOtherPrice)
      return { ...start, rank: STARTS_WITH_RANK };
  }
  return null;
}

/** How many different fields a row would name, if it were the header. */
export function namedFields(cells: readonly Cell[], subject: ImportSubject): Set<ImportField> {
  const texts = cells.map(textOf).filter((text) => text !== '' && text.length < 100);
  return new Set(texts.flatMap((text) => meaningOf(text, subject)?.field ?? []));
}

/** The size that a price column is for, as in "Large" or "Price L". */
export function sizeIn(header: string): string | null {
  const words = header.split(/[\s_()[\]-]+/).filter(Boolean);
  const size = words.filter((word) => meaningOf(word, 'items')?.field !== 'price').join(' ');
  return SIZES.has(wordKey(size)) ? size : null;
}

/** A column of yes and no whose header holds a tax and its rate, such as `Tax - VAT (20%)`. */
export const TAX_HEADER =
  /^[^-–]+\s[-–]\s+"?(.+?)"?\s*\((\d+(?:[.,]\d+)?)\s*%(?:, (included|added))?\)$/is;

function patternedField(header: string, values: readonly Cell[]): ImportField | null {
  if (TAX_HEADER.test(header.normalize('NFKC'))) return 'taxSwitch';
  if (INDEXES.items.has(wordKey(header))) return null;
  const isAboutTax = INDEXES.items.get(wordKey(header).split(' ')[0] ?? '')?.field === 'taxRate';
  const isSwitch = values.length > 0 && values.every((cell) => /^[YN]$/i.test(textOf(cell)));
  if (isAboutTax && isSwitch && /\d/.test(header)) return 'taxSwitch';
  return PATTERNS.find(([pattern]) => pattern.test(wordKey(header)))?.[1] ?? null;
}

export function columnOf({ sample }: Grid, column: number): Cell[] {
  return sample.map((cells) => cells[column] ?? '').filter((cell) => cell !== '');
}

/** Whether a column's values are at least of the sort that a loosely named field takes. */
function suits(field: ImportField, values: readonly Cell[]): boolean {
  const most = (test: (cell: Cell) => boolean): boolean =>
    values.filter(test).length >= values.length / 2;
  if (field === 'active' || field === 'archived' || field === 'modifier')
    return most((cell) => yesOrNo(textOf(cell)) !== undefined);
  // "Item" may just as well stand over item numbers.
  if (field === 'name') return most((cell) => !/^[A-Z]{0,3}-?\d+$/.test(textOf(cell)));
  if (field === 'stock' || field === 'lowStock' || field === 'delivered')
    return most(
      (cell) => writtenNumberOf(cell) !== null || meansNothing(textOf(cell)) || cell === 'parent',
    );
  return true;
}

/** Numbers under sizes are prices, unless the same rows have a price of their own: then they are stock. */
function sizeColumns(grid: Grid): number[] {
  const all = [...grid.headers.keys()];
  const sized = all.filter((column) => sizeIn(grid.headers[column] ?? ''));
  const fieldAt = (column: number): ImportField | undefined =>
    meaningOf(grid.headers[column] ?? '', 'items')?.field;
  const priced = all.filter((column) => !sized.includes(column) && fieldAt(column) === 'price');
  const hasBoth = grid.sample.some((cells) =>
    [sized, priced].every((columns) => columns.some((column) => cells[column])),
  );
  if (sized.length < 2 || hasBoth) return [];
  // "Family" or "175ml" is a size too, going by its neighbours.
  const isUnnamedNumbers = (column: number): boolean =>
    !fieldAt(column) &&
    grid.headers[column] !== '' &&
    columnOf(grid, column).length > 0 &&
    columnOf(grid, column).every(writtenNumberOf);
  return all.filter(
    (column) =>
      sized.includes(column) ||
      (isUnnamedNumbers(column) && sized.some((other) => Math.abs(other - column) === 1)),
  );
}

/** A column of tax amounts has many values, or ones that rise with the price. */
export function holdsTaxAmounts(grid: Grid, column: number, priceColumn: number): boolean {
  const numberIn = (cell: Cell | undefined): number =>
    Number(Object.values(writtenNumberOf(cell ?? '')?.readings ?? {})[0]);
  const pairs = grid.sample
    .map((cells) => [numberIn(cells[column]), numberIn(cells[priceColumn])] as const)
    .filter(([tax]) => tax > 0);
  const distinct = new Set(pairs.map(([tax]) => tax)).size;
  const shares = pairs.map(([tax, price]) => tax / price);
  return distinct > MAX_RATES || (distinct > 1 && Math.max(...shares) < Math.min(...shares) * 1.05);
}

/** Gives each field the surest of the columns that could be it. `rivals` are prices that differ. */
export function mapByWords(
  grid: Grid,
  subject: ImportSubject,
): { mapping: Mapping; rivals: number[] } {
  const mapping: Mapping = grid.headers.map((header, column) =>
    subject === 'items' ? patternedField(header, columnOf(grid, column)) : null,
  );
  if (subject === 'items') for (const column of sizeColumns(grid)) mapping[column] = 'sizePrice';

  const candidates = grid.headers.flatMap((header, column) => {
    const meaning = mapping[column] ? null : meaningOf(header, subject);
    if (!meaning) return [];
    const values = columnOf(grid, column);
    return suits(meaning.field, values)
      ? [{ ...meaning, column, isEmpty: values.length === 0 }]
      : [];
  });
  let rivals: number[] = [];
  for (const [field, group] of Map.groupBy(candidates, (candidate) => candidate.field)) {
    const ranked = group.toSorted(
      (left, right) => Number(left.isEmpty) - Number(right.isEmpty) || left.rank - right.rank,
    );
    const [best] = ranked as [(typeof ranked)[number]];
    const contentsOf = ({ column }: { column: number }): string => columnOf(grid, column).join();
    const differing = ranked.filter(
      (each) => each === best || (!each.isEmpty && contentsOf(each) !== contentsOf(best)),
    );
    // Where one of these is blank in a row, the next is read.
    const isPooled = field === 'variant' || field === 'phone' || field === 'unit';
    for (const { column } of isPooled ? ranked : [best]) mapping[column] = field;
    // A shop's books may have their codes under ISBN, and its other goods under EAN.
    if (field === 'barcode')
      for (const { column, rank } of ranked)
        if (rank < QUALIFIED_RANK && wordKey(grid.headers[column] ?? '').match(BARCODE_WORDS))
          mapping[column] = field;
    if (field === 'price' && differing.length > 1)
      rivals = differing.map(({ column }) => column).toSorted((left, right) => left - right);
  }
  // With no other price beside it, a "sale price" is what the thing is sold for.
  if (!mapping.includes('price') && mapping.includes('offerPrice'))
    mapping[mapping.indexOf('offerPrice')] = 'price';
  return { mapping, rivals };
}
