import { chosenIn, hasChoices } from '../../src-shared/settings/field-choices.ts';
import type { CustomField } from '../../src-shared/settings/settings.ts';
import { CUSTOM_HEADER } from './columns/layout.ts';
import { cutTo, textOf } from './files/sheet.ts';
import { Notes } from './notes.ts';
import { type Row, Table } from './table.ts';

type Values = Record<string, string>;

const MAX_VALUE_LENGTH = 1000;

export function customNameOf(header: string): string {
  return header.replace(CUSTOM_HEADER, '');
}

/** By the name of the field. Undefined if none of these columns is a custom field's. */
export function customValuesIn(
  table: Table,
  row: Row,
  among = table.columnsOf('customValue'),
): Values | undefined {
  const columns = among.filter((column) => table.layout.mapping[column] === 'customValue');
  if (columns.length === 0) return undefined;
  return Object.fromEntries(
    columns.map((column) => [
      customNameOf(table.header(column)),
      cutTo(MAX_VALUE_LENGTH, textOf(row.cells[column])).trim(),
    ]),
  );
}

/** A record's values, by the id of the field, with a row's laid over them. */
export function mergedCustomValues(
  { origin, customValues: given }: { origin: { row: number }; customValues?: Values },
  present: Values | undefined,
  fields: readonly CustomField[],
  notes: Notes,
): Values | undefined {
  if (!given) return undefined;
  const merged = { ...present };
  for (const field of fields) {
    const text = Object.hasOwn(given, field.name) ? given[field.name] : undefined;
    if (text === undefined || text === (merged[field.id] ?? '')) continue;
    const isOffered =
      !hasChoices(field) || chosenIn(field, text).every((each) => field.choices?.includes(each));
    if (text === '') delete merged[field.id];
    else if (isOffered) merged[field.id] = text;
    else notes.warn('notAllowed', { row: origin.row, text, column: field.name });
  }
  return merged;
}
