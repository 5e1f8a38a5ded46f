import { Refusal } from '../../../src-shared/contracts/refusal.ts';
import {
  IMPORT_FIELDS,
  IMPORT_SUBJECTS,
  type ImportChoices,
  type ImportField,
  type ImportSubject,
  IN_MANY_COLUMNS,
} from '../../../src-shared/import/import.ts';
import { type Cell, filledCount, type Sheet, textOf, type Workbook } from '../files/sheet.ts';
import { writtenNumberOf } from '../values/numbers.ts';
import { meansNothing, meansOpenPrice } from '../values/words.ts';
import { looksLikeCustomers, mapByContent } from './by-content.ts';
import { type Grid, holdsTaxAmounts, mapByWords, type Mapping, namedFields } from './by-words.ts';
import { detailColumns } from './details.ts';
import { vendorOf } from './vendors.ts';

/** Where a sheet's table is, and what its columns hold. */
export interface Layout {
  sheet: Sheet;
  subject: ImportSubject;
  source: string;
  /** Counted from 1, or 0 if there is none. */
  headerRow: number;
  grid: Grid;
  mapping: Mapping;
  /** Columns that are equally likely to be the price. */
  rivals: number[];
  /** The fields that were told from a column's contents alone. */
  guessed: ImportField[];
}

export const CUSTOM_HEADER = /^custom field:\s*/i;

const SEARCHED_ROWS = 30;
const SAMPLED_ROWS = 300;
const MAX_COLUMNS = 1000;

function holdsValue(cells: readonly Cell[]): boolean {
  return cells.some(
    (cell) => writtenNumberOf(cell) !== null || /^\S+@\S+\.\S+$/.test(textOf(cell)),
  );
}

/** The row that names the most fields, or else a row of words that stands over rows of values. */
function likelyHeaderRow({ rows }: Sheet): number {
  const filled = [...rows.keys()]
    .filter((index) => filledCount(rows[index] ?? []) > 1)
    .slice(0, SEARCHED_ROWS);
  const scores = filled.map((index) => {
    const cells = rows[index] ?? [];
    const named = Math.max(...IMPORT_SUBJECTS.map((subject) => namedFields(cells, subject).size));
    return holdsValue(cells) && named < 3 ? 0 : named;
  });
  const best = Math.max(0, ...scores);
  if (best > 1) return (filled[scores.indexOf(best)] ?? 0) + 1;
  const firstValues = filled.findIndex((index) => holdsValue(rows[index] ?? []));
  const above = firstValues > 0 ? filled[firstValues - 1] : undefined;
  if (above === undefined) return 0;
  // A row with a blank where the others have a number may be an item with no price.
  const [words = [], values = []] = [rows[above], rows[filled[firstValues] ?? 0]];
  const isOverNumber = (cell: Cell, column: number): boolean =>
    holdsValue([cell]) &&
    !meansNothing(textOf(words[column])) &&
    !meansOpenPrice(textOf(words[column]));
  return values.some(isOverNumber) ? above + 1 : 0;
}

function gridOf({ rows }: Sheet, headerRow: number): Grid {
  const sample = rows
    .values()
    .drop(headerRow)
    .filter((cells) => filledCount(cells) > 1)
    .take(SAMPLED_ROWS)
    .toArray();
  const named = rows[headerRow - 1] ?? [];
  const widthOf = (cells: readonly Cell[]): number =>
    cells.findLastIndex((cell) => cell !== '') + 1;
  const width = Math.min(MAX_COLUMNS, Math.max(1, widthOf(named), ...sample.map(widthOf)));
  return { headers: Array.from({ length: width }, (_, column) => textOf(named[column])), sample };
}

function likelySubject(grid: Grid): ImportSubject {
  const ofItems = namedFields(grid.headers, 'items');
  const ofCustomers = namedFields(grid.headers, 'customers');
  if (ofItems.has('price')) return 'items';
  const hasContact =
    ofCustomers.has('phone') || ofCustomers.has('email') || ofCustomers.has('lastName');
  const hasCodes = ofItems.has('sku') || ofItems.has('barcode');
  return hasContact || (!hasCodes && looksLikeCustomers(grid)) ? 'customers' : 'items';
}

function layoutOf(sheet: Sheet, choices: ImportChoices): Layout {
  const headerRow = choices.headerRow ?? likelyHeaderRow(sheet);
  const grid = gridOf(sheet, headerRow);
  const subject = choices.subject ?? likelySubject(grid);
  const { mapping, rivals: namedRivals } = mapByWords(grid, subject);
  const vendor = subject === 'items' && headerRow > 0 ? vendorOf(grid) : undefined;
  vendor?.arrange?.(grid, mapping);
  for (const [column, header] of grid.headers.entries())
    if (CUSTOM_HEADER.test(header)) mapping[column] = 'customValue';
  const named = [...mapping];
  const isPriceInDoubt = !vendor && namedRivals.length > 0;
  const contentRivals = mapByContent(grid, mapping, subject);
  const rivals = isPriceInDoubt ? namedRivals : contentRivals;
  for (const column of rivals) mapping[column] = null;
  const taxColumn = mapping.indexOf('taxRate');
  if (!vendor && holdsTaxAmounts(grid, taxColumn, mapping.indexOf('price')))
    mapping[taxColumn] = null;
  const details = subject === 'items' ? detailColumns(grid, mapping) : [];
  for (const [column, field] of details) {
    if (rivals.includes(column)) continue;
    mapping[column] = field;
    named[column] = field;
  }
  correct(mapping, subject, choices.columns ?? {});
  const guessed = mapping.flatMap((field, column) =>
    field && !named[column] && !choices.columns?.[column] ? [field] : [],
  );
  return { sheet, subject, source: vendor?.name ?? '', headerRow, grid, mapping, rivals, guessed };
}

/** A field that a person gives to one column is taken from the column that was thought to hold it. */
function correct(
  mapping: Mapping,
  subject: ImportSubject,
  chosen: NonNullable<ImportChoices['columns']>,
): void {
  const allowed: readonly ImportField[] = IMPORT_FIELDS[subject];
  const given = Object.values(chosen);
  for (const [column, field] of mapping.entries()) {
    const choice = chosen[column];
    if (choice !== undefined) mapping[column] = choice && allowed.includes(choice) ? choice : null;
    else if (field && given.includes(field) && !IN_MANY_COLUMNS.has(field)) mapping[column] = null;
  }
}

/** The sheet that was chosen, or else the one that looks most like a list of items or customers. */
export function likelyLayout({ sheets }: Workbook, choices: ImportChoices): Layout {
  const candidates = sheets.filter(({ name }) => name === (choices.sheet ?? name));
  if (candidates.length === 0)
    throw new Refusal('no_such_sheet', { names: sheets.map(({ name }) => name).join(', ') });
  const scoreOf = ({ mapping, guessed, source }: Layout): number =>
    new Set(mapping).size -
    guessed.length / 2 +
    (mapping.includes('price') ? 5 : 0) +
    (source ? 5 : 0);
  const best = candidates
    .map((sheet) => layoutOf(sheet, candidates.length > 1 ? { subject: choices.subject } : choices))
    .reduce((leader, each) => (scoreOf(each) > scoreOf(leader) ? each : leader));
  return layoutOf(best.sheet, choices);
}
