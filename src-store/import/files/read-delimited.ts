import { CsvError, type Options, parse } from 'csv-parse/sync';
import { Refusal } from '../../../src-shared/contracts/refusal.ts';
import { MAX_IMPORT_ROWS } from '../../../src-shared/import/import.ts';
import type { Cell } from './sheet.ts';

/** Where two fit equally well, the comma is the one that is part of the prices. */
const DELIMITERS = ['\t', ';', '|', ','];
const SNIFFED_CHARACTERS = 64_000;
const SNIFFED_ROWS = 100;
/** As many as a spreadsheet has. */
const MAX_COLUMNS = 16_384;
const MAX_ZERO_BYTES = 4;
const DECLARATION = /^"?sep=(.)"?[,;\t]*(?=[\r\n])/i;

const OPTIONS: Options = { record_delimiter: '\n', relax_column_count: true, relax_quotes: true };

/** The share of rows that it cuts into the same number of cells, less those that it cuts mid-quote. */
function fitOf(text: string, delimiter: string): number {
  const rows = parse(text, {
    ...OPTIONS,
    delimiter,
    to: SNIFFED_ROWS,
    skip_records_with_error: true,
  });
  const filled = rows.filter((cells) => cells.join('').trim() !== '');
  const cut = filled.filter((cells) => cells.length > 1);
  const alike = [...Map.groupBy(cut, (cells) => cells.length).values()].map(
    (group) => group.length,
  );
  const torn = cut.filter((cells) => cells.some((cell) => /^[^"]*"$|^"[^"]*$/.test(cell)));
  return (Math.max(0, ...alike) + cut.length - torn.length) / Math.max(1, filled.length);
}

function likelyDelimiter(text: string): string {
  const fits = DELIMITERS.map((delimiter) => fitOf(text.slice(0, SNIFFED_CHARACTERS), delimiter));
  const best = Math.max(...fits);
  return best > 0 ? (DELIMITERS[fits.findIndex((fit) => fit >= best * 0.9)] ?? ',') : ',';
}

export function readDelimited(decoded: string): { rows: Cell[][]; delimiter: string } {
  // oxlint-disable-next-line no-control-regex -- padding, and the end-of-file mark of DOS
  const whole = decoded.replace(/\r\r?\n?/g, '\n').replace(/(?<![\0\x1a])[\0\x1a]+\s*$/, '');
  // A stray zero byte is dropped with the other control characters. Many mean that this is no text.
  if (whole.slice(0, SNIFFED_CHARACTERS).split('\0').length > MAX_ZERO_BYTES)
    throw new Refusal('not_a_table');
  const declared = DECLARATION.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? likelyDelimiter(text);
  requireFewColumns(text, delimiter);
  try {
    const rows = parseTolerantly(text, delimiter);
    // In place, since a copy would double the memory that a large file takes.
    for (const cells of rows)
      for (const [column, cell] of cells.entries()) cells[column] = cell.trim();
    return { rows, delimiter };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new Refusal('open_quote', { row: Number(error.records) + 1 });
  }
}

/** The parser would build the whole of such a row before anything could refuse it. */
function requireFewColumns(text: string, delimiter: string): void {
  for (let start = 0, row = 1; start < text.length; row += 1) {
    const lineBreak = text.indexOf('\n', start);
    const end = lineBreak === -1 ? text.length : lineBreak;
    if (end - start >= MAX_COLUMNS) {
      const unquoted = text.slice(start, end).replace(/"[^"]*"/g, '');
      if (unquoted.split(delimiter, MAX_COLUMNS + 1).length > MAX_COLUMNS)
        throw new Refusal('too_many_columns', { row, limit: MAX_COLUMNS });
    }
    start = end + 1;
  }
}

/** Spaces around quoted cells are allowed, and so is a quote inside an unquoted one, as in `12" pizza`. */
function parseTolerantly(text: string, delimiter: string): string[][] {
  const options = { ...OPTIONS, delimiter, to: MAX_IMPORT_ROWS * 2 + 1 };
  try {
    return parse(text, { ...options, trim: delimiter !== '\t' });
  } catch {
    return parse(text, options);
  }
}
