// An export ends each row with a short mark for each of its filled cells. When the file comes back,
// the marks tell a cell that someone edited from one that the store has moved on from. A mark names
// its column by the header, so columns may be moved or deleted in between.

import type { ImportField } from '../../src-shared/import/import.ts';
import { type Cell, textOf, wholeTextOf } from './files/sheet.ts';
import { type Row, Table } from './table.ts';

/** It starts with a letter, so that no spreadsheet takes a fingerprint for a number or a formula. */
const PREFIX = 'x1';
const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.';
const KEY_LENGTH = 2;
const MARK_LENGTH = 6;
const WELL_FORMED = new RegExp(`^${PREFIX}([\\w.]{${MARK_LENGTH}})+$`);
const DECIMAL = /^-?\d+[.,]\d+$/;

/** FNV-1a. Files that are already exported depend on it, so it must never change. */
function hashOf(text: string, seed = 0x811c9dc5): number {
  let hash = seed;
  for (let index = 0; index < text.length; index += 1)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash ^ (hash >>> 15);
}

function written(hash: number, length: number): string {
  let text = '';
  for (let place = 0; place < length; place += 1) text += DIGITS[(hash >>> (place * 6)) & 63];
  return text;
}

/** A spreadsheet saves 1.50 as 1.5 or 1,5, and that is no edit. */
function plainTextOf(cell: Cell | undefined): string {
  const text = wholeTextOf(cell);
  return DECIMAL.test(text) ? text.replace(',', '.').replace(/\.?0+$/, '') : text;
}

/** Marks the cells of one column. Every mark starts with the column's key. */
export class Marker {
  readonly key: string;
  readonly #seed: number;

  constructor(header: string) {
    this.#seed = hashOf(textOf(header));
    this.key = written(this.#seed, KEY_LENGTH);
  }

  /** Empty for a blank cell. */
  markOf(cell: Cell | undefined): string {
    const text = plainTextOf(cell);
    return text && this.key + written(hashOf(text, this.#seed), MARK_LENGTH - KEY_LENGTH);
  }
}

export function fingerprintOf(markers: readonly Marker[], cells: readonly Cell[]): string {
  return PREFIX + markers.map((marker, column) => marker.markOf(cells[column])).join('');
}

/** A row of an export that has come back. */
export interface ReturnedRow {
  row: Row;
  editedColumns: number[];
  isEdited(field: ImportField): boolean;
  /** Whether the field's cell held this text when it was exported. */
  held(field: ImportField, text: string): boolean;
}

function marksIn(fingerprint: string): Set<string> {
  const marks = new Set<string>();
  for (let start = PREFIX.length; start < fingerprint.length; start += MARK_LENGTH)
    marks.add(fingerprint.slice(start, start + MARK_LENGTH));
  return marks;
}

/** The reader gives null for a row with no fingerprint, all of which counts as edited. */
export function returnedRowReader(table: Table): (row: Row) => ReturnedRow | null {
  const { grid, mapping } = table.layout;
  const markers = grid.headers.map((header) => new Marker(header));
  const compared = [...mapping.keys()].filter(
    (column) => mapping[column] !== 'id' && mapping[column] !== 'fingerprint',
  );
  const markAt = (row: Row, column: number): string =>
    markers[column]?.markOf(row.cells[column]) ?? '';
  const editedIn = (row: Row, fingerprint: string): number[] => {
    const present = compared.map((column) => markAt(row, column));
    if (PREFIX + present.join('') === fingerprint) return [];
    const exported = marksIn(fingerprint);
    const lost = [...exported].filter((mark) => !present.includes(mark));
    return compared.filter((column, position) => {
      const [mark, key = ''] = [present[position], markers[column]?.key];
      return mark ? !exported.has(mark) : lost.some((each) => each.startsWith(key));
    });
  };
  return (row) => {
    const fingerprint = table.listText(row, 'fingerprint') ?? '';
    if (!WELL_FORMED.test(fingerprint)) return null;
    const editedColumns = editedIn(row, fingerprint);
    let exported: Set<string> | undefined;
    return {
      row,
      editedColumns,
      isEdited: (field) => editedColumns.some((column) => mapping[column] === field),
      held(field, text) {
        const marks = (exported ??= marksIn(fingerprint));
        return table
          .columnsOf(field)
          .some((column) => marks.has(markers[column]?.markOf(text) ?? ''));
      },
    };
  };
}
