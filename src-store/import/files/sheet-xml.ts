import { Refusal } from '../../../src-shared/contracts/refusal.ts';
import { columnLetter } from '../../../src-shared/import/import.ts';
import { type Paddings, withLeadingZeros } from './padded-numbers.ts';

/** What the reader would parse at length and then ignore: formulas, the looks of rows, and defaults. */
const IGNORED =
  /<f\b[^<>]*\/>|<f\b[^<>]*>[^<]*<\/f>| (?:customFormat|ht|hidden|customHeight|outlineLevel|collapsed|spans|x14ac:dyDescent)="[\w.:]*"(?=[^<>]{0,400}>)| (?:s="0"|t="n")(?=[^<>]{0,400}>)/g;
/** Formatting a whole row or column leaves these, often at the very end of a sheet. */
const EMPTY_CELL = /<(?:\w+:)?c\s[^<>]*(?:\/>|><\/(?:\w+:)?c>)/g;
const EMPTY_ROW = /<(?:\w+:)?row(?:\s[^<>]*)?(?:\/>|>\s*<\/(?:\w+:)?row>)/g;

const OPENING = /<([\w.-]+:)?sheetData[^<>]*>/;
const ROW_OR_CELL = /<(?:[\w.-]+:)?(?:row|c)\s(?:[^<>]*?\s)??r\s*=\s*["']([^"'<>]*)/g;
const REFERENCE = /^([A-Z]{0,3})(\d{1,10})$/;
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const MAX_TAG_BYTES = 1000;
const PIECE_BYTES = 64_000;

/** How far a sheet's cells reach. */
export interface Extent {
  rowCount: number;
  columnCount: number;
  filledRowCount: number;
}

/**
 * Only the cells that hold something, without the merges, links and claimed size around them.
 * Null for a part of the workbook that is no sheet.
 */
export function filledCellsOf(
  xml: Buffer,
  paddings: Paddings,
): { cells: Buffer; extent: Extent } | null {
  const mention = xml.indexOf('sheetData');
  if (mention === -1) return null;
  const start = Math.max(0, xml.lastIndexOf('<', mention));
  const [opening, prefix = ''] =
    OPENING.exec(xml.toString('latin1', start, start + MAX_TAG_BYTES)) ?? [];
  if (!opening) return null;
  const end = opening.endsWith('/>') ? start : xml.lastIndexOf(`</${prefix}sheetData`);
  if (end < start) throw new Refusal('bad_workbook');

  const extent = { rowCount: 0, columnCount: 0, filledRowCount: 0 };
  const pieces = [Buffer.from('<sheetData>')];
  for (const rows of piecesOf(xml.subarray(start + opening.length, end), `</${prefix}row>`)) {
    const filled = rows.replace(EMPTY_CELL, '').replace(IGNORED, '').replace(EMPTY_ROW, '');
    stretch(extent, filled);
    pieces.push(Buffer.from(withLeadingZeros(filled, paddings), 'latin1'));
  }
  return { cells: Buffer.concat([...pieces, Buffer.from('</sheetData>')]), extent };
}

/** Whole rows, a few at a time, so that no step copies all of a large sheet. */
function* piecesOf(rows: Buffer, rowEnd: string): Generator<string> {
  let start = 0;
  while (start < rows.length) {
    const found = rows.indexOf(rowEnd, start + PIECE_BYTES);
    const end = found === -1 ? rows.length : found + rowEnd.length;
    yield rows.toString('latin1', start, end);
    start = end;
  }
}

function stretch(extent: Extent, rows: string): void {
  for (const [, reference = ''] of rows.matchAll(ROW_OR_CELL)) {
    const [, letters = '', row] = REFERENCE.exec(reference) ?? [];
    if (row === undefined) throw new Refusal('bad_workbook');
    if (Number(row) > extent.rowCount) {
      extent.rowCount = Number(row);
      extent.filledRowCount += 1;
    }
    extent.columnCount = Math.max(extent.columnCount, columnNumberOf(letters));
  }
}

/** As a spreadsheet names the far corner, such as XFD1048576. */
export function cornerOf({ rowCount, columnCount }: Extent): string {
  return `${columnLetter(Math.max(0, columnCount - 1))}${rowCount}`;
}

function columnNumberOf(letters: string): number {
  let number = 0;
  for (const letter of letters) number = number * LETTERS.length + LETTERS.indexOf(letter) + 1;
  return number;
}
