import { readFile, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { Background, inBackground } from '../src-main/background/background.ts';
import { defaultDataDir } from '../src-main/core/data-folder.ts';
import type { ImportOutcome } from '../src-main/import/jobs.ts';
import {
  type CodePage,
  columnLetter,
  DECIMAL_MARKS,
  type DecimalMark,
  IMPORT_FIELDS,
  type ImportChoices,
  type ImportProblem,
  LEGACY_CODE_PAGES,
  MAX_IMPORT_ROWS,
  requireImportableSize,
} from '../src-shared/import/import.ts';
import { formatMoney } from '../src-shared/money/amount-text.ts';
import { notEmpty, parseCurrency, readError, wholeNumberUpTo } from './process.ts';
import { print } from './server-storage.ts';
import type * as importJobs from '../src-main/import/jobs.ts';

interface ImportFlags {
  data: string;
  store?: string;
  dryRun?: boolean;
  currency?: string;
  json?: boolean;
  customers?: boolean;
  sheet?: string;
  headerRow?: number;
  column: NonNullable<ImportChoices['columns']>;
  encoding?: CodePage;
  decimalMark?: DecimalMark;
  tax?: 'included' | 'added';
  madeToOrder?: boolean;
  skipBadRows?: boolean;
}

const FIELDS = [...new Set([...IMPORT_FIELDS.items, ...IMPORT_FIELDS.customers])];
const REMEDIES = {
  columns: 'Name a column with --column, as in --column B=price.',
  decimalMark: 'Use --decimal-mark , or --decimal-mark .',
  skipsBadRows: 'Correct the file, or use --skip-bad-rows.',
};
const SHOWN_PROBLEMS = 3;

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description('import a catalog or a customer list from a CSV, TSV or xlsx file')
    .argument('<file>', 'the file')
    .option(
      '--data <dir>',
      'a till’s or a SQLite server’s data folder',
      notEmpty,
      defaultDataDir('till'),
    )
    .option('--store <id>', 'which store, if a server has several')
    .option('--dry-run', 'say what would be imported, and change nothing')
    .option('--currency <code>', 'the file’s currency, for a dry run with no store', parseCurrency)
    .option('--json', 'print JSON')
    .option('--customers', 'the file is a customer list')
    .option('--sheet <name>', 'which sheet of a workbook')
    .option(
      '--header-row <n>',
      'the row that holds the headers; 0 if none does',
      wholeNumberUpTo(MAX_IMPORT_ROWS),
    )
    .option(
      '--column <letter=field>',
      `what a column holds: none, ${FIELDS.join(', ')}`,
      parseColumn,
      {},
    )
    .addOption(
      new Option('--encoding <name>', 'the code page of a file that is not Unicode').choices(
        LEGACY_CODE_PAGES,
      ),
    )
    .addOption(
      new Option('--decimal-mark <mark>', 'settles amounts such as 1,200').choices(DECIMAL_MARKS),
    )
    .addOption(
      new Option('--tax <basis>', 'whether the prices include the file’s taxes').choices([
        'included',
        'added',
      ]),
    )
    .option('--made-to-order', 'send new items to the kitchen when they are sold')
    .option('--skip-bad-rows', 'leave out rows that cannot be read, instead of stopping')
    .action((file: string, flags: ImportFlags, command: Command) =>
      runImport(file, flags, command.getOptionValueSource('data') !== 'default'),
    );
}

function parseColumn(text: string, earlier: ImportFlags['column']): ImportFlags['column'] {
  const [letter = '', name] = text.split('=');
  const position = Array.from({ length: 1000 }, (_, index) => columnLetter(index)).indexOf(
    letter.toUpperCase(),
  );
  const field = FIELDS.find((each) => each === name) ?? null;
  if (position < 0 || (!field && name !== 'none'))
    throw new InvalidArgumentError('It must be a letter and a field, as in B=price.');
  return { ...earlier, [position]: field };
}

function choicesOf(flags: ImportFlags): ImportChoices {
  const { sheet, headerRow, encoding, decimalMark } = flags;
  return {
    subject: flags.customers ? 'customers' : undefined,
    sheet,
    headerRow,
    encoding,
    decimalMark,
    columns: flags.column,
    pricesIncludeTax: flags.tax && flags.tax === 'included',
    needsPreparation: flags.madeToOrder,
    skipsBadRows: flags.skipBadRows,
  };
}

async function readBytes(file: string): Promise<Buffer> {
  const { size } = await stat(file).catch((error: unknown) =>
    Promise.reject(readError(file, error)),
  );
  requireImportableSize(size);
  return readFile(file).catch((error: unknown) => Promise.reject(readError(file, error)));
}

async function runImport(file: string, flags: ImportFlags, isDataNamed: boolean): Promise<void> {
  const request = {
    bytes: await readBytes(file),
    choices: choicesOf(flags),
    wantsListing: flags.json,
    wantsBatches: !flags.dryRun,
  };
  const { importInto } = await import('./import-into.ts');
  // A dry run that names a currency and no folder is about the file alone.
  const isAboutFile = flags.dryRun === true && flags.currency !== undefined && !isDataNamed;
  const outcome = await inBackground('import', (background: Background<typeof importJobs>) =>
    isAboutFile
      ? background.run('examineFile', { ...request, into: { currency: flags.currency } })
      : importInto({ ...flags, data: resolve(flags.data), background, request }),
  );
  const { problems } = outcome.preview;
  if (problems.length > 0) throw new Error(problemText(problems));
  print(flags, jsonOf(outcome, flags), linesOf(outcome, flags));
}

function problemText(problems: readonly ImportProblem[]): string {
  const shown = problems.slice(0, SHOWN_PROBLEMS);
  const remedies = new Set(shown.flatMap(({ remedy }) => (remedy ? REMEDIES[remedy] : [])));
  const more = problems.length > shown.length ? ['More rows have faults.'] : [];
  return [
    'nothing was imported.',
    ...shown.map(({ message }) => message),
    ...more,
    ...remedies,
  ].join(' ');
}

function jsonOf({ preview, counts, currency, listing }: ImportOutcome, flags: ImportFlags): object {
  const { added, updated, unchanged, warnings, subject, source } = preview;
  const lists = {
    catalog: subject === 'items' ? listing : [],
    customerList: subject === 'customers' ? listing : undefined,
  };
  return {
    ...counts,
    currency,
    source,
    dryRun: flags.dryRun === true,
    added,
    updated,
    unchanged,
    warnings,
    ...lists,
  };
}

function linesOf({ preview, counts, currency }: ImportOutcome, flags: ImportFlags): string[] {
  const { added, updated, unchanged } = preview;
  const columns = preview.columns.flatMap(({ header, field }, position) =>
    field ? `  ${columnLetter(position).padEnd(3)}${field.padEnd(17)}${header}` : [],
  );
  const sum = formatMoney(counts.priceSumMinor, { currency, locale: 'en-US' });
  const found =
    preview.subject === 'items'
      ? `items: ${counts.items}, variants: ${counts.variants}, prices adding up to ${sum}`
      : `customers: ${counts.customers}`;
  return [
    `Read as ${preview.source ? `an export from ${preview.source}` : 'a list of your own'}, with these columns:`,
    ...columns,
    ...preview.warnings.map((warning) => `warning: ${warning}`),
    `Found ${found}.`,
    flags.dryRun
      ? `A dry run, so nothing was changed. It would add ${added}, update ${updated} and leave ${unchanged} as they are.`
      : `Added ${added}, updated ${updated} and left ${unchanged} as they were.`,
  ];
}
