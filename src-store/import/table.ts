import {
  columnLetter,
  type DecimalMark,
  type ImportField,
} from '../../src-shared/import/import.ts';
import type { MessageValues } from '../../src-shared/messages/translate.ts';
import { exponentOf } from '../../src-shared/money/currency.ts';
import { fromThousandths } from '../../src-shared/money/quantity.ts';
import { MINOR_UNIT_WORDS } from './columns/header-words.ts';
import type { Layout } from './columns/layout.ts';
import { type Cell, cutTo, filledCount, textOf, wholeTextOf } from './files/sheet.ts';
import { BadRow, Notes } from './notes.ts';
import {
  canMean,
  provenMark,
  scaled,
  type WrittenNumber,
  writtenNumberOf,
} from './values/numbers.ts';
import { headerKey, meansNothing, yesOrNo } from './values/words.ts';

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: readonly Cell[];
}

export interface TableRules {
  currency: string;
  /** False when nobody has said which currency it is. */
  isCurrencyKnown: boolean;
  decimalMark: DecimalMark | undefined;
  delimiter: string | null;
}

const NUMBER_FIELDS: readonly ImportField[] = [
  'price',
  'sizePrice',
  'offerPrice',
  'cost',
  'stock',
  'branchStock',
  'delivered',
  'lowStock',
];
const MAX_TEXT_LENGTH = 200;
const MAX_VALUE = 999_999_999_999;
const GARBLED = /\ufffd|[ÃÂ][\u00a0-\u00bf]|â€|\?{3}/;

function namesMinorUnits(header: string): boolean {
  return MINOR_UNIT_WORDS.test(headerKey(header));
}

/** A sheet's rows, read by field. What cannot be read is thrown as a `BadRow`, and never guessed. */
export class Table {
  readonly layout: Layout;
  readonly notes: Notes;
  readonly #rules: TableRules;
  readonly #inMinorUnits: boolean[];
  readonly #columns: Map<ImportField | null, number[]>;
  readonly #marks = new Map<string, DecimalMark | null>();
  readonly #answers = new Map<string, boolean | undefined>();

  constructor(layout: Layout, rules: TableRules, notes: Notes) {
    this.layout = layout;
    this.notes = notes;
    this.#rules = rules;
    this.#columns = Map.groupBy(layout.mapping.keys(), (column) => layout.mapping[column] ?? null);
    // The shop's own price follows the default one, and wins over it.
    if (layout.source === 'Loyverse') this.#columns.get('price')?.reverse();
    this.#inMinorUnits = layout.grid.headers.map(namesMinorUnits);
  }

  /** Leaves out blank rows, and the header where a long list repeats it. */
  forEachRow(read: (row: Row) => void): void {
    const { sheet, headerRow } = this.layout;
    const header = sheet.rows[headerRow - 1];
    const width = this.#usualWidth();
    for (let index = headerRow; index < sheet.rows.length; index += 1) {
      const cells = sheet.rows[index] ?? [];
      if (filledCount(cells) === 0) continue;
      if (header?.every((cell, column) => textOf(cell) === textOf(cells[column]))) {
        this.notes.warn('skipped', { row: index + 1, text: textOf(cells.find(Boolean)) });
        continue;
      }
      this.notes.attempt(index + 1, () => {
        if (cells.slice(width).some((cell) => cell !== '')) throw new BadRow('spilled');
        read({ number: index + 1, cells });
      });
    }
  }

  /** A row that is wider than the rest has an unquoted delimiter in it, and its cells have shifted. */
  #usualWidth(): number {
    const { sheet, headerRow, grid } = this.layout;
    if (this.#rules.delimiter === null) return Infinity;
    const counts = Map.groupBy(grid.sample, (cells) => cells.length);
    const usual = [...counts].toSorted(([, left], [, right]) => right.length - left.length)[0]?.[0];
    return sheet.rows[headerRow - 1]?.length ?? usual ?? Infinity;
  }

  columnsOf(field: ImportField): number[] {
    return this.#columns.get(field) ?? [];
  }

  has(field: ImportField): boolean {
    return this.#columns.has(field);
  }

  header(column: number): string {
    return this.layout.grid.headers[column] || columnLetter(column);
  }

  /** The first of the field's columns that has anything in this row. */
  columnIn({ cells }: Row, field: ImportField): number | undefined {
    return this.#columns.get(field)?.find((column) => (cells[column] ?? '') !== '');
  }

  /** Undefined if the file has no such column, so that what is stored stays as it is. */
  text(row: Row, field: ImportField): string | undefined {
    if (!this.has(field)) return undefined;
    return textOf(row.cells[this.columnIn(row, field) ?? -1]);
  }

  /** The same for a cell that holds a list, which may be far longer than any one text. */
  listText(row: Row, field: ImportField): string | undefined {
    if (!this.has(field)) return undefined;
    return wholeTextOf(row.cells[this.columnIn(row, field) ?? -1]);
  }

  /** On one line, and of a length that can be stored. */
  shortText(row: Row, field: ImportField): string | undefined {
    const text = this.text(row, field);
    return text && this.fitted(row, field !== 'name' && meansNothing(text) ? '' : text);
  }

  fitted(row: Row, whole: string): string {
    const text = whole.replace(/(?<!\s)\s*[\n\t]\s*/g, ' ').replaceAll('\u00a0', ' ');
    if (GARBLED.test(text)) this.notes.warn('garbled', { row: row.number, text });
    const cut = cutTo(MAX_TEXT_LENGTH, text);
    if (cut === text) return text;
    this.notes.warn('shortened', { row: row.number, text, limit: MAX_TEXT_LENGTH });
    return cut.trim();
  }

  flag(row: Row, field: ImportField): boolean | undefined {
    return this.flagAt(row, this.columnIn(row, field));
  }

  flagAt(row: Row, column: number | undefined): boolean | undefined {
    const text = textOf(row.cells[column ?? -1]);
    if (column === undefined || meansNothing(text)) return undefined;
    if (!this.#answers.has(text)) this.#answers.set(text, yesOrNo(text));
    const answer = this.#answers.get(text);
    if (answer === undefined)
      this.notes.warn('notYesOrNo', { row: row.number, text, column: this.header(column) });
    return answer;
  }

  /** In minor units. Null for a blank cell. */
  amountAt(row: Row, column: number | undefined): number | null {
    const amountMinor = this.#numberAt(
      row,
      column,
      this.#inMinorUnits[column ?? -1] ? 0 : exponentOf(this.#rules.currency),
    );
    if (amountMinor !== null && amountMinor < 0)
      throw new BadRow('negative', this.#about(row, column ?? 0));
    return amountMinor;
  }

  amount(row: Row, field: ImportField): number | null | undefined {
    return this.has(field) ? this.amountAt(row, this.columnIn(row, field)) : undefined;
  }

  /** For a plain decimal that is not a cell of its own. */
  minorOf(decimal: string): number {
    return scaled(decimal, exponentOf(this.#rules.currency)).value;
  }

  quantity(row: Row, field: ImportField): string | undefined {
    return this.quantityAt(row, this.columnIn(row, field));
  }

  quantityAt(row: Row, column: number | undefined): string | undefined {
    const thousandths = this.#numberAt(row, column, 3);
    return thousandths === null ? undefined : fromThousandths(thousandths);
  }

  #about(row: Row, column: number): MessageValues {
    return { row: row.number, text: textOf(row.cells[column]), column: this.header(column) };
  }

  #numberAt(row: Row, column: number | undefined, places: number): number | null {
    const cell = row.cells[column ?? -1] ?? '';
    if (column === undefined || (typeof cell === 'string' && meansNothing(textOf(cell))))
      return null;
    const written = writtenNumberOf(cell);
    if (!written) throw new BadRow('notANumber', this.#about(row, column));
    const { currency, isCurrencyKnown } = this.#rules;
    if (written.currencySign && isCurrencyKnown && !canMean(written.currencySign, currency))
      this.notes.warnOnce('otherCurrency', { ...this.#about(row, column), currency });
    const { value, isRounded } = scaled(this.#reading(row, column, written, places), places);
    if (Math.abs(value) > MAX_VALUE) throw new BadRow('tooLarge', this.#about(row, column));
    if (isRounded) this.notes.warn('rounded', this.#about(row, column));
    return value;
  }

  #reading(row: Row, column: number, { readings }: WrittenNumber, places: number): string {
    const { '.': withPoint, ',': withComma } = readings;
    if (withPoint === undefined || withComma === undefined || withPoint === withComma)
      return withPoint ?? withComma ?? '0';
    const chosen = this.#rules.decimalMark;
    if (chosen) return readings[chosen] ?? '0';

    const written: DecimalMark = textOf(row.cells[column]).includes(',') ? ',' : '.';
    const [small, large] = written === '.' ? [withPoint, withComma] : [withComma, withPoint];
    const mark =
      this.#markOf([column]) ??
      this.#markOf(NUMBER_FIELDS.flatMap((field) => this.columnsOf(field))) ??
      this.#vendorMark(written);
    // In a currency with no decimals, the mark can only be a thousands separator.
    if (mark === null ? places === 0 : mark !== written) return large;
    const values = { ...this.#about(row, column), small, large };
    if (mark === null) this.notes.ask('decimalMark', 'ambiguous', values);
    else if (places < 3) this.notes.warn('threeDecimals', values);
    return small;
  }

  #vendorMark(written: DecimalMark): DecimalMark | null {
    const { source } = this.layout;
    // Evertill writes no thousands marks, and the others write a point whatever the language.
    if (source === 'Evertill') return written;
    return source && written === '.' && this.#rules.delimiter !== ';' ? '.' : null;
  }

  #markOf(columns: readonly number[]): DecimalMark | null {
    const key = columns.join();
    if (!this.#marks.has(key)) {
      const cells = this.layout.sheet.rows.flatMap((row) =>
        columns.map((column) => row[column] ?? ''),
      );
      this.#marks.set(key, provenMark(cells));
    }
    return this.#marks.get(key) ?? null;
  }
}
