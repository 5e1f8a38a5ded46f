import type {
  ImportChoices,
  ImportColumn,
  ImportPreview,
} from '../../../src-shared/import/import.ts';
import { t } from '../../../src-shared/messages/translate.ts';
import { type Intent, subjectOf } from '../../../src-shared/operations/operation.ts';
import type { ParsedItem } from '../catalog/parsed-catalog.ts';
import { planCatalog } from '../catalog/plan-catalog.ts';
import { readCatalog } from '../catalog/read-catalog.ts';
import { columnOf } from '../columns/by-words.ts';
import { TAX_ADDED_WORDS, TAX_INCLUDED_WORDS } from '../columns/header-words.ts';
import { type Layout, likelyLayout } from '../columns/layout.ts';
import { planCustomers } from '../customers/plan-customers.ts';
import { type ParsedCustomer, readCustomers } from '../customers/read-customers.ts';
import type { Destination } from './destination.ts';
import { filledCount, textOf, type Workbook } from '../files/sheet.ts';
import { Notes } from '../notes.ts';
import { Table } from '../table.ts';
import { wordKey } from '../values/words.ts';

export interface Examination {
  preview: ImportPreview;
  items: ParsedItem[];
  customers: ParsedCustomer[];
  intents: Intent[];
}

const EXAMPLE_ROWS = 5;
const EXAMPLE_CELLS = 3;
const MAX_NAMED_COLUMNS = 20;
const MAX_EXAMPLE_LENGTH = 60;

/** Whether the columns are enough to go on. If they are not, it says what is missing. */
function checkColumns(table: Table): boolean {
  const { notes, layout } = table;
  const names = (columns: readonly number[]): string =>
    columns.map((column) => table.header(column)).join(', ');
  const isNamed =
    table.has('name') || table.has('firstName') || table.has('lastName') || table.has('company');
  const isPriced = layout.subject === 'customers' || table.has('price') || table.has('sizePrice');
  if (!isNamed) notes.ask('columns', 'whichName');
  else if (!isPriced && layout.rivals.length > 0)
    notes.ask('columns', 'whichPrice', { names: names(layout.rivals) });
  else if (!isPriced) notes.ask('columns', 'noPriceColumn');
  for (const field of layout.guessed)
    notes.warn('guessed', {
      column: names(table.columnsOf(field)),
      field: t(`importFields.${field}`),
    });
  return isNamed && isPriced;
}

function noteWhatIsAssumed(
  workbook: Workbook,
  layout: Layout,
  choices: ImportChoices,
  notes: Notes,
): void {
  const { codePage, sheets } = workbook;
  if (codePage && !choices.encoding)
    notes.warn('codePage', { name: t(`codePages.${codePage.name}`), text: codePage.example });
  const others = sheets.filter((sheet) => sheet !== layout.sheet && sheet.rows.length > 1);
  if (others.length > 0 && !choices.sheet && layout.source !== 'Clover')
    notes.warn('otherSheets', {
      name: layout.sheet.name,
      names: others.map(({ name }) => name).join(', '),
    });
  const unused = layout.grid.headers.filter(
    (header, column) =>
      header &&
      layout.mapping[column] === null &&
      choices.columns?.[column] === undefined &&
      columnOf(layout.grid, column).length > 0,
  );
  if (!layout.source && unused.length > 0)
    notes.warn('unused', { cause: unused.slice(0, MAX_NAMED_COLUMNS).join(', ') });
  const above = layout.sheet.rows.slice(0, Math.max(0, layout.headerRow - 1));
  for (const [index, cells] of above.entries())
    if (filledCount(cells) > 1)
      notes.warn('skipped', { row: index + 1, text: textOf(cells.find(Boolean)) });
}

/** Whether the prices include tax, where their header says so. */
function basisIn({ grid, mapping }: Layout): boolean | undefined {
  const header = wordKey(grid.headers[mapping.indexOf('price')] ?? '');
  return TAX_INCLUDED_WORDS.test(header) || (TAX_ADDED_WORDS.test(header) ? false : undefined);
}

function columnsOf({ grid, mapping }: Layout): ImportColumn[] {
  return mapping.map((field, column) => {
    const texts = columnOf(grid, column).map((cell) =>
      textOf(cell).slice(0, MAX_EXAMPLE_LENGTH).toWellFormed(),
    );
    return {
      header: grid.headers[column] ?? '',
      field,
      examples: [...new Set(texts)].slice(0, EXAMPLE_CELLS),
    };
  });
}

function examplesOf(
  items: readonly ParsedItem[],
  customers: readonly ParsedCustomer[],
): ImportPreview['examples'] {
  const joined = (parts: ReadonlyArray<string | undefined>): string =>
    parts.filter(Boolean).join(' · ');
  return [
    ...items.slice(0, EXAMPLE_ROWS).map(({ name, category, variants, isOpenPrice }) => ({
      name,
      detail: joined([
        category,
        variants.map((variant) => variant.name).join(', '),
        variants[0]?.sku,
      ]),
      priceMinor: isOpenPrice ? null : (variants[0]?.priceMinor ?? null),
    })),
    ...customers.slice(0, EXAMPLE_ROWS).map(({ name, phone, email }) => ({
      name,
      detail: joined([phone, email]),
      priceMinor: null,
    })),
  ];
}

/** Works out all that importing a file would do, and does none of it. */
export async function examine(
  workbook: Workbook,
  choices: ImportChoices,
  destination: Destination,
): Promise<Examination> {
  const notes = new Notes(choices.skipsBadRows);
  const layout = likelyLayout(workbook, choices);
  const rules = { ...destination, decimalMark: choices.decimalMark, delimiter: workbook.delimiter };
  const table = new Table(layout, rules, notes);
  noteWhatIsAssumed(workbook, layout, choices, notes);
  const isReadable = checkColumns(table);
  const { subject, source, headerRow } = layout;
  const items =
    isReadable && subject === 'items' ? readCatalog(table, workbook, destination.country) : [];
  const customers =
    isReadable && subject === 'customers' ? readCustomers(table, destination.country) : [];
  if (items.length + customers.length + notes.problems.length === 0) notes.ask(null, 'nothing');

  const saidBasis = choices.pricesIncludeTax ?? basisIn(layout);
  const defaults = {
    pricesIncludeTax: saidBasis ?? destination.defaults.pricesIncludeTax,
    needsPreparation: choices.needsPreparation ?? destination.defaults.needsPreparation,
  };
  const plan =
    subject === 'items'
      ? planCatalog(items, await destination.catalog(), defaults, notes)
      : planCustomers(customers, await destination.customers(), notes);
  const isBasisOpen = items.some(({ taxes }) =>
    taxes?.some(({ inclusive }) => inclusive === undefined),
  );
  const makesTax = plan.intents.some((intent) => subjectOf(intent) === 'taxes');
  if (isBasisOpen && makesTax && saidBasis === undefined)
    notes.warn(defaults.pricesIncludeTax ? 'taxIncluded' : 'taxAdded');

  const preview: ImportPreview = {
    ...plan.tally,
    subject,
    source,
    sheets: workbook.sheets.map(({ name }) => name),
    sheet: layout.sheet.name,
    encoding: workbook.codePage?.name ?? null,
    headerRow,
    columns: columnsOf(layout),
    examples: examplesOf(items, customers),
    pricesIncludeTax: isBasisOpen && makesTax ? defaults.pricesIncludeTax : null,
    needsPreparation: defaults.needsPreparation,
    warnings: notes.warnings,
    problems: notes.problems,
  };
  return { preview, items, customers, intents: plan.intents };
}
