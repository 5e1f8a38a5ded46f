// The columns that only Evertill's own export has: a service's terms, a package's contents and a
// tile's look.

import { parse } from 'csv-parse/sync';
import type { z } from 'zod';
import { itemSchema } from '../../../src-shared/catalog/catalog.ts';
import type { ImportField } from '../../../src-shared/import/import.ts';
import { MAX_LIST_ENTRIES } from '../files/sheet.ts';
import { BadRow } from '../notes.ts';
import { type Row, Table } from '../table.ts';
import type { ParsedItem } from './parsed-catalog.ts';

const { shape } = itemSchema;
const PLAIN_AMOUNT = /^\d{1,12}(\.\d{1,20})?$/;

function refused(table: Table, row: Row, field: ImportField): BadRow {
  const column = table.header(table.columnIn(row, field) ?? 0);
  return new BadRow('badValue', { text: table.text(row, field) ?? '', column });
}

/** Null for a blank cell, and undefined if the file has no such column. */
function valueIn<Value>(
  table: Table,
  row: Row,
  field: ImportField,
  schema: z.ZodType<Value>,
): Value | null | undefined {
  const text = table.text(row, field);
  if (!text) return text === undefined ? undefined : null;
  const result = schema.safeParse(/^\d+$/.test(text) ? Number(text) : text.toLowerCase());
  if (!result.success) throw refused(table, row, field);
  return result.data;
}

/** A cell that holds a line of CSV for each entry, with the entry's name first. */
function entriesIn<Entry extends object>(
  table: Table,
  row: Row,
  field: 'providers' | 'contents',
  entryOf: (values: string[]) => Entry,
): Array<Entry & { name: string }> | undefined {
  const text = table.listText(row, field);
  if (!text) return text === undefined ? undefined : [];
  const lines = parse(text, {
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    skip_records_with_error: true,
    to: MAX_LIST_ENTRIES,
  }).map((cells) => cells.map((cell) => cell.trim()));
  const entries = lines.map(([name = '', ...values]) => ({ name, entry: entryOf(values) }));
  const asStored = entries.map(({ entry }) => ({ ...entry, id: 'unresolved' }));
  if (entries.length === 0 || !shape[field].safeParse(asStored).success)
    throw refused(table, row, field);
  return entries.map(({ name, entry }) => ({ ...entry, name }));
}

export function ownFieldsIn(table: Table, row: Row): Partial<ParsedItem> {
  const amountOf = (text: string): number => (PLAIN_AMOUNT.test(text) ? table.minorOf(text) : NaN);
  return {
    durationMinutes: valueIn(table, row, 'minutes', shape.durationMinutes),
    assignment: valueIn(table, row, 'assignment', shape.assignment) ?? undefined,
    team: table.shortText(row, 'team'),
    providerCount: valueIn(table, row, 'providerCount', shape.providerCount) ?? undefined,
    providers: entriesIn(table, row, 'providers', ([price, minutes]) => ({
      priceMinor: price ? amountOf(price) : null,
      durationMinutes: minutes ? Number(minutes) : null,
    })),
    contents: entriesIn(table, row, 'contents', ([count]) => ({ count: Number(count) })),
    icon: table.shortText(row, 'icon'),
    color: valueIn(table, row, 'color', shape.color),
  };
}
