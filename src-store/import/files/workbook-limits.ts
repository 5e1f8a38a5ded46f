// A small workbook can describe far more than fits in memory, so its size is not limit enough.
import { Refusal } from '../../../src-shared/contracts/refusal.ts';
import { MAX_IMPORT_ROWS, MEGABYTE } from '../../../src-shared/import/import.ts';
import { cornerOf, type Extent } from './sheet-xml.ts';

const MAX_SHEETS = 400;
/** The reader fills in every blank up to a sheet's far corner, so blanks count too. */
const MAX_GRID_CELLS = 30_000_000;
/** A row takes as much memory as this many cells, even when it is blank. */
const ROW_COST_IN_CELLS = 20;
/** A workbook stores a text once, however many cells show it, so its size says little about this. */
const MAX_TEXT_MEGABYTES = 100;
/** The lists that the reader holds whole, and how many XML tags each may have. */
const MAX_TAGS: ReadonlyArray<readonly [name: RegExp, count: number]> = [
  [/sharedStrings/i, 8_000_000],
  [/styles|workbook/i, 2_000_000],
];
const TAG_START = '<'.charCodeAt(0);

export function requireFewSheets(count: number): void {
  if (count > MAX_SHEETS) throw new Refusal('too_many_sheets', { limit: MAX_SHEETS });
}

export function requireRoomFor(extents: readonly Extent[]): void {
  requireFewSheets(extents.length);
  // Some of these rows may turn out blank, so the exact count is checked after reading.
  if (extents.some(({ filledRowCount }) => filledRowCount > MAX_IMPORT_ROWS * 2))
    throw new Refusal('too_many_rows', { limit: MAX_IMPORT_ROWS });

  const costOf = ({ rowCount, columnCount }: Extent): number =>
    rowCount * (columnCount + ROW_COST_IN_CELLS);
  const cost = extents.reduce((total, extent) => total + costOf(extent), 0);
  const [largest] = extents.toSorted((left, right) => costOf(right) - costOf(left));
  if (largest && cost > MAX_GRID_CELLS) throw new Refusal('far_cell', { cell: cornerOf(largest) });
}

export function requireFewEntries(name: string, xml: Buffer): void {
  const [, limit] = MAX_TAGS.find(([pattern]) => pattern.test(name)) ?? [];
  if (limit === undefined || xml.length <= limit) return;
  let count = 0;
  for (let at = xml.indexOf(TAG_START); at !== -1; at = xml.indexOf(TAG_START, at + 1)) {
    count += 1;
    if (count > limit) throw new Refusal('crowded_workbook');
  }
}

export function requireModestText(sheets: ReadonlyArray<{ data: unknown[][] }>): void {
  let length = 0;
  for (const { data } of sheets)
    for (const row of data)
      for (const value of row) length += typeof value === 'string' ? value.length : 0;
  if (length > MAX_TEXT_MEGABYTES * MEGABYTE)
    throw new Refusal('too_much_text', { limit: MAX_TEXT_MEGABYTES });
}
