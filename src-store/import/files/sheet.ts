import { unguardedText } from '../../../src-shared/export/spreadsheet-text.ts';
import type { CodePage } from '../../../src-shared/import/import.ts';

/** A number is one that a workbook holds as a number, so its decimal mark is not in doubt. */
export type Cell = string | number;

export interface Sheet {
  name: string;
  /** Blank rows are kept, so that a position is the row's number in a spreadsheet, less one. */
  rows: Cell[][];
}

export interface Workbook {
  sheets: Sheet[];
  /** Null for a workbook proper, whose cells cannot spill into each other. */
  delimiter: string | null;
  /** Set when the file does not say what its encoding is. */
  codePage: { name: CodePage; example: string } | null;
}

/**
 * This is longer than any text that can be stored, so cutting a cell here loses nothing that would
 * be kept.
 */
const MAX_READ_LENGTH = 2100;
/** Several times as many barcodes, tags or option groups as can be kept from one cell. */
export const MAX_LIST_ENTRIES = 200;

const PLAIN = /^[!-~]([ -~]*[!-~])?$/;
const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]|(?![\n\t])\p{Cc}/gu;

/** A spreadsheet shows 15 digits of a number, and what lies beyond them is noise. */
export function numberText(value: number): string {
  const text = String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  return text.includes('e')
    ? value.toLocaleString('fullwide', { useGrouping: false, maximumFractionDigits: 12 })
    : text;
}

/** A cell as a person sees it. Only the start of a very long one is read. */
export function textOf(cell: Cell | undefined): string {
  return wholeTextOf(typeof cell === 'string' ? cell.slice(0, MAX_READ_LENGTH) : cell);
}

/** For a cell that holds a list, such as an item's barcodes or options. */
export function wholeTextOf(cell: Cell | undefined): string {
  if (!cell && cell !== 0) return '';
  if (typeof cell === 'number') return numberText(cell);
  const clean = PLAIN.test(cell)
    ? cell
    : cell.toWellFormed().replace(INVISIBLE, '').normalize('NFC').trim();
  return unguardedText(clean);
}

/** Counts whole characters, as the schemas do, so that nothing that a store can hold is cut. */
export function cutTo(limit: number, text: string): string {
  if (text.length <= limit) return text;
  return Array.from(text.slice(0, limit * 2))
    .slice(0, limit)
    .join('');
}

export function filledCount(cells: readonly Cell[]): number {
  return cells.reduce<number>((count, cell) => (cell === '' ? count : count + 1), 0);
}
