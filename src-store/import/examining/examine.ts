import type {
  ImportChoices,
  ImportColumn,
  ImportField,
  ImportPreview,
} from '../../../src-shared/import/import.ts';
import { t } from '../../../src-shared/messages/translate.ts';
import { type Intent, subjectOf } from '../../../src-shared/operations/operation.ts';
import { definitionsIn } from '../catalog/clover-sheets.ts';
import type { StoredCatalog } from '../catalog/linked-records.ts';
import { onlyEdits } from '../catalog/only-edits.ts';
import { withOpenVariantsApart } from '../catalog/open-variants.ts';
import type { ParsedItem } from '../catalog/parsed-catalog.ts';
import { planCatalog } from '../catalog/plan-catalog.ts';
import { readCatalog } from '../catalog/read-catalog.ts';
import type { Reading } from '../catalog/read-item.ts';
import { readUpdates } from '../catalog/read-updates.ts';
import { columnOf } from '../columns/by-words.ts';
import { TAX_ADDED_WORDS, TAX_INCLUDED_WORDS } from '../columns/header-words.ts';
import { type Layout, likelyLayout } from '../columns/layout.ts';
import { onlyCustomerEdits } from '../customers/only-edits.ts';
import { planCustomers } from '../customers/plan-customers.ts';
import { type ParsedCustomer, readCustomers } from '../customers/read-customers.ts';
import { textOf, type Workbook } from '../files/sheet.ts';
import { Notes } from '../notes.ts';
import { Plan } from '../plan.ts';
import { Table } from '../table.ts';
import { headerKey } from '../values/words.ts';
import type { Destination } from './destination.ts';
import {
  canOnlyUpdate,
  fitToStore,
  isNamed,
  isPriced,
  leaveOutPaperwork,
  readQuantityAsDelivery,
} from './fit-to-store.ts';
import { noteWhatIsLeftOut } from './left-out.ts';

export interface Examination {
  preview: ImportPreview;
  items: ParsedItem[];
  customers: ParsedCustomer[];
  intents: Intent[];
}

const EXAMPLE_ROWS = 5;
const EXAMPLE_CELLS = 3;
const MAX_EXAMPLE_LENGTH = 60;

/** Says what is missing from columns that are not enough to make items or customers of. */
function askForColumns(table: Table): void {
  const { notes, layout } = table;
  const names = layout.rivals.map((column) => table.header(column)).join(', ');
  if (!isNamed(layout)) notes.ask('columns', 'whichName');
  else if (names) notes.ask('columns', 'whichPrice', { names });
  else notes.ask('columns', 'noPriceColumn');
}

function noteWhatIsAssumed({ codePage }: Workbook, table: Table, choices: ImportChoices): void {
  const { notes, layout } = table;
  const columnsFor = (field: ImportField): string =>
    table
      .columnsOf(field)
      .map((column) => table.header(column))
      .join(', ');
  if (codePage && !choices.encoding)
    notes.warn('codePage', { name: t(`codePages.${codePage.name}`), text: codePage.example });
  for (const field of layout.guessed)
    notes.warn('guessed', { column: columnsFor(field), field: t(`importFields.${field}`) });
  if (table.has('delivered'))
    notes.warn('delivery', { column: columnsFor('delivered'), field: t('importFields.stock') });
}

function readItems(reading: Reading, stored: StoredCatalog, isUpdate: boolean): ParsedItem[] {
  const { table } = reading;
  if (isNamed(table.layout) && isPriced(table.layout)) return readCatalog(reading);
  const updates = isUpdate ? readUpdates(reading, stored.items) : [];
  if (updates.length > 0) table.notes.warn('updatesOnly');
  else if (table.notes.problems.length === 0) askForColumns(table);
  return updates;
}

/** What is left to do of an export that has come back to its own store. */
async function editsIn(
  reading: Reading,
  items: ParsedItem[],
  stored: StoredCatalog,
  destination: Destination,
): Promise<ParsedItem[]> {
  if (!reading.table.has('fingerprint')) return items;
  const liveIds = new Set(stored.items.map(({ id }) => id));
  const otherIds = items.flatMap(({ origin: { id } }) => (id && !liveIds.has(id) ? id : []));
  return onlyEdits(reading, items, stored.items, await destination.deletedItemIds(otherIds));
}

/** Whether the prices include tax, where their header says so. */
function basisIn({ grid, mapping }: Layout): boolean | undefined {
  const header = headerKey(grid.headers[mapping.indexOf('price')] ?? '');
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

interface Findings extends Pick<Examination, 'items' | 'customers'> {
  plan: Plan;
}

async function examineItems(
  workbook: Workbook,
  table: Table,
  destination: Destination,
  stored: StoredCatalog,
  isUpdate: boolean,
): Promise<Findings> {
  const reading: Reading = {
    table,
    definitions: { ...definitionsIn(workbook, table), storeTaxes: destination.taxes },
    usualUnit: destination.country === 'US' ? 'lb' : 'kg',
  };
  const read = readItems(reading, stored, isUpdate);
  // Evertill's own items are open-priced as a whole, so only other files have variants to set apart.
  const items =
    table.layout.source === 'Evertill' ? read : withOpenVariantsApart(read, stored, table.notes);
  const edits = await editsIn(reading, items, stored, destination);
  return {
    items,
    customers: [],
    plan: planCatalog(edits, stored, destination.defaults, table.notes),
  };
}

async function examineCustomers(table: Table, destination: Destination): Promise<Findings> {
  if (!isNamed(table.layout)) {
    askForColumns(table);
    return { items: [], customers: [], plan: new Plan() };
  }
  const customers = readCustomers(table, destination.country);
  const stored = await destination.customers();
  const fields = destination.customFields.filter(({ target }) => target === 'customers');
  const edits = onlyCustomerEdits(table, customers, stored);
  return { items: [], customers, plan: planCustomers(edits, stored, fields, table.notes) };
}

/** Works out all that importing a file would do, and does none of it. */
export async function examine(
  workbook: Workbook,
  choices: ImportChoices,
  destination: Destination,
): Promise<Examination> {
  const notes = new Notes(choices.skipsBadRows);
  const layout = likelyLayout(workbook, choices);
  const { subject, source, headerRow } = layout;
  fitToStore(layout, destination, notes);
  const stored =
    subject === 'items' ? await destination.catalog(layout.mapping.includes('branchStock')) : null;
  const hasItems = stored !== null && stored.items.length > 0;
  if (hasItems) leaveOutPaperwork(layout, choices);
  const isUpdate = hasItems && canOnlyUpdate(layout);
  if (isUpdate) readQuantityAsDelivery(layout, choices);
  const rules = { ...destination, decimalMark: choices.decimalMark, delimiter: workbook.delimiter };
  const table = new Table(layout, rules, notes);
  noteWhatIsAssumed(workbook, table, choices);
  noteWhatIsLeftOut(workbook, layout, choices, notes);

  const saidBasis = choices.pricesIncludeTax ?? basisIn(layout);
  const defaults = {
    pricesIncludeTax: saidBasis ?? destination.defaults.pricesIncludeTax,
    needsPreparation: choices.needsPreparation ?? destination.defaults.needsPreparation,
  };
  const { items, customers, plan } = stored
    ? await examineItems(workbook, table, { ...destination, defaults }, stored, isUpdate)
    : await examineCustomers(table, destination);
  if (items.length + customers.length + notes.problems.length === 0) notes.ask(null, 'nothing');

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
