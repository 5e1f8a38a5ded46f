import { parse } from 'csv-parse/sync';
import { MAX_AMOUNT_MINOR } from '../../../src-shared/contracts/values.ts';
import { TAX_HEADER } from '../columns/by-words.ts';
import { MAX_LIST_ENTRIES, textOf } from '../files/sheet.ts';
import { BadRow } from '../notes.ts';
import { type Row, Table } from '../table.ts';
import { scaled } from '../values/numbers.ts';
import { meansNothing, meansNoTax, meansUsualTax, wordKey, yesOrNo } from '../values/words.ts';
import type { ParsedOptionGroup, ParsedTax } from './parsed-catalog.ts';

/** The taxes and option groups that other sheets of the workbook describe. */
export interface Definitions {
  taxes: Array<ParsedTax & { isDefault: boolean }>;
  optionGroups: ParsedOptionGroup[];
  /** A file may name one of these without giving its rate. */
  storeTaxes: readonly ParsedTax[];
}

const RATE = /(\d{1,3}(?:[.,]\d{1,6})?)\s*%/;
/** A rate with no percent sign, as in 20VAT or GST 15. */
const NAMED_RATE = /^(?:(\d{1,2}(?:[.,]\d+)?) ?(?:vat|gst)|(?:vat|gst) ?(\d{1,2}(?:[.,]\d+)?))$/i;
const MAX_CHOICES = 100;

/** `19`, `19,0` and `19.00` as one rate. `shift` moves the decimal mark to the right. */
export function anyRateOf(text: string, shift = 0): string | null {
  if (!/^\d{1,4}([.,]\d+)?$/.test(text)) return null;
  const millionths = scaled(text.replace(',', '.'), 6 + shift).value;
  const decimals = String(millionths % 1e6)
    .padStart(6, '0')
    .replace(/0+$/, '');
  return `${Math.floor(millionths / 1e6)}${decimals && `.${decimals}`}`;
}

/** Reads a number that may not be a tax rate. Anything over 100 is assumed not to be one. */
export function ratePercentOf(text: string, shift = 0): string | null {
  const rate = anyRateOf(text, shift);
  return Number(rate) > 100 ? null : rate;
}

function switchedTaxes(table: Table, row: Row): ParsedTax[] {
  return table.columnsOf('taxSwitch').flatMap((column) => {
    if (!table.flagAt(row, column)) return [];
    const header = table.header(column).normalize('NFKC');
    const [, name = header, rate = RATE.exec(header)?.[1], basis] = TAX_HEADER.exec(header) ?? [];
    // Only Evertill's own header gives the basis, and a store can have a tax of over 100%.
    const ratePercent = basis ? anyRateOf(rate ?? '') : ratePercentOf(rate ?? '');
    if (ratePercent === null) throw new BadRow('noRate', { text: header });
    return [
      {
        name: table.fitted(row, name),
        ratePercent,
        inclusive: basis ? basis === 'included' : undefined,
      },
    ];
  });
}

/** "Tax 2 Name" goes with "Tax 2 Percent" wherever it is. With no numbers, it is the column before. */
function nameColumnOf(table: Table, rateColumn: number): number | undefined {
  const numberOf = (column: number): string | undefined => /\d+/.exec(table.header(column))?.[0];
  const number = numberOf(rateColumn);
  return table.columnsOf('taxName').find((column) => {
    const isNumbered = number !== undefined && numberOf(column) !== undefined;
    return isNumbered ? numberOf(column) === number : column === rateColumn - 1;
  });
}

/** A bare rate, a name with its rate in it, or the name of a tax that is described elsewhere. */
function taxesAt(
  table: Table,
  row: Row,
  column: number,
  { taxes, storeTaxes }: Definitions,
): ParsedTax[] {
  const text = textOf(row.cells[column]);
  if (meansNothing(text) || meansNoTax(text)) return [];
  const nameColumn = nameColumnOf(table, column);
  const label =
    (nameColumn !== undefined && textOf(row.cells[nameColumn])) ||
    table.header(column).replace(/\s*\(?%\)?/, '');
  // A workbook keeps a cell that shows 19% as 0.19.
  const isFraction = /^0[.,]0*[1-9]\d*$/.test(text) && nameColumn === undefined;
  const bare = ratePercentOf(text.replace(/\s*%$/, ''), isFraction ? 2 : 0);
  if (bare !== null) {
    if (isFraction) table.notes.warnOnce('rateAsFraction', { row: row.number, text, rate: bare });
    return bare === '0'
      ? []
      : [{ name: table.fitted(row, label || `${bare}%`), ratePercent: bare }];
  }
  return text.split(/(?<!\d),|,(?!\d)|\n/).flatMap((part) => {
    const name = table.fitted(row, part.trim());
    const isNamesake = (tax: ParsedTax): boolean => wordKey(tax.name) === wordKey(name);
    const written = RATE.exec(name)?.[1] ?? NAMED_RATE.exec(name)?.slice(1).find(Boolean);
    const ratePercent =
      taxes.find(isNamesake)?.ratePercent ??
      ratePercentOf(written ?? storeTaxes.find(isNamesake)?.ratePercent ?? '');
    if (ratePercent === null) table.notes.warn('unknownTax', { row: row.number, text: name });
    return ratePercent === null ? [] : [{ name, ratePercent }];
  });
}

/** Undefined if the file does not say which taxes the item has. */
export function taxesIn(table: Table, row: Row, definitions: Definitions): ParsedTax[] | undefined {
  const known = definitions.taxes;
  if (!table.has('taxSwitch') && !table.has('taxRate') && known.length === 0) return undefined;
  // "Tax" over a column of yes and no says only whether the usual taxes apply.
  const rateText = table.text(row, 'taxRate') ?? '';
  if (/^\p{L}+$/u.test(rateText) && yesOrNo(rateText) !== undefined)
    return yesOrNo(rateText) ? undefined : [];
  if (meansUsualTax(rateText) && known.length === 0) return undefined;
  const usual = known.filter((tax) => tax.isDefault && table.flag(row, 'taxable'));
  return [
    ...usual.map(({ name, ratePercent }) => ({ name, ratePercent })),
    ...switchedTaxes(table, row),
    ...table.columnsOf('taxRate').flatMap((column) => taxesAt(table, row, column, definitions)),
  ];
}

/** Evertill's own form: a line of CSV for each group, with its name, its limits, and each choice and price. */
function detailedGroups(text: string, table: Table, row: Row): ParsedOptionGroup[] {
  if (text === '') return [];
  const column = table.columnIn(row, 'optionDetails') ?? 0;
  const unreadable = new BadRow('badOptions', { column: table.header(column) });
  const lines = parse(text, {
    relax_column_count: true,
    relax_quotes: true,
    skip_records_with_error: true,
    to: MAX_LIST_ENTRIES,
  });
  if (lines.length === 0) throw unreadable;
  return lines.map(([name = '', least = '', most = '', ...rest]) => {
    const choices = rest.flatMap((choice, index) => {
      const price = rest[index + 1] ?? '';
      if (index % 2 === 1) return [];
      if (!choice.trim() || !/^\d{1,12}(\.\d{1,20})?$/.test(price)) throw unreadable;
      const priceMinor = table.minorOf(price);
      if (priceMinor > MAX_AMOUNT_MINOR) throw unreadable;
      return [{ name: table.fitted(row, choice.trim()), priceMinor }];
    });
    if (!name.trim() || !/^\d+,\d+$/.test(`${least},${most}`)) throw unreadable;
    return limitedGroup({
      name: table.fitted(row, name.trim()),
      minChoices: Number(least),
      maxChoices: Number(most),
      choices,
    });
  });
}

/** Cuts an option group down to the limits of what can be stored. */
export function limitedGroup(group: Required<ParsedOptionGroup>): ParsedOptionGroup {
  const choices = [...new Map(group.choices.map((choice) => [choice.name, choice])).values()].slice(
    0,
    MAX_CHOICES,
  );
  const maxChoices = Math.min(MAX_CHOICES, Math.max(1, group.maxChoices));
  return {
    name: group.name,
    minChoices: Math.min(group.minChoices, maxChoices, choices.length),
    maxChoices,
    choices,
  };
}

export function optionGroupsIn(
  table: Table,
  row: Row,
  { optionGroups: known }: Definitions,
): ParsedOptionGroup[] | undefined {
  const details = table.listText(row, 'optionDetails');
  if (details !== undefined) return detailedGroups(details, table, row);
  if (!table.has('optionSwitch') && !table.has('optionGroups')) return undefined;
  const knownAs = (name: string): ParsedOptionGroup | undefined =>
    known.find((group) => group.name === name);
  const listed = table.listText(row, 'optionGroups') ?? '';
  const names = [
    ...(knownAs(listed) ? [listed] : listed.split(/[,;\n]/, MAX_LIST_ENTRIES)),
    ...table
      .columnsOf('optionSwitch')
      .filter((column) => table.flagAt(row, column))
      .map((column) => table.header(column).replace(/^.+?\s[-–]\s+"?(.+?)"?$/s, '$1')),
  ];
  return names
    .map((name) => table.fitted(row, name.trim()))
    .filter(Boolean)
    .map((name) => knownAs(name) ?? { name });
}
