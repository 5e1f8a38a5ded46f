import type { ImportField } from '../../../src-shared/import/import.ts';
import { mostly } from './by-content.ts';
import { columnOf, type Grid, type Mapping } from './by-words.ts';

// What it takes to describe a vendor's layout.

export interface Vendor {
  name: string;
  isAuthorOf(grid: Grid): boolean;
  /** Corrects and completes what the headers' words gave. */
  arrange?(grid: Grid, mapping: Mapping): void;
}

export function headerAt({ headers }: Grid, pattern: RegExp): number {
  return headers.findIndex((header) => pattern.test(header));
}

export function valuesAt(grid: Grid, pattern: RegExp, from = 0): number {
  return grid.headers.findIndex(
    (_, column) => column >= from && mostly(columnOf(grid, column), (text) => pattern.test(text)),
  );
}

/** Makes these columns, and no others, hold the field. */
export function put(mapping: Mapping, field: ImportField, ...columns: number[]): void {
  for (const column of mapping.keys()) {
    if (columns.includes(column)) mapping[column] = field;
    else if (mapping[column] === field) mapping[column] = null;
  }
}

/** For a field that no header has named. A position is trusted less than a word. */
export function fallBack(mapping: Mapping, places: Partial<Record<ImportField, number>>): void {
  for (const [field, column] of Object.entries(places) as Array<[ImportField, number]>)
    if (!mapping.includes(field) && mapping[column] === null) mapping[column] = field;
}

export function columnsWhere(
  { headers }: Grid,
  test: (header: string, column: number) => boolean,
): number[] {
  return [...headers.keys()].filter((column) => test(headers[column] ?? '', column));
}
