import { z } from 'zod';
import type { Stored } from '../contracts/entity.ts';
import { Refusal } from '../contracts/refusal.ts';
import { idSchema, nameSchema } from '../contracts/values.ts';
import { seatSchema } from '../orders/serving-line.ts';
import type { Branch } from '../settings/settings.ts';

// A room is a grid. A table stands on whole cells, so it looks the same on every screen.
export const ROOM_COLUMNS = 32;
export const ROOM_ROWS = 120;
export const MAX_ROOM_TABLES = 100;

export const TABLE_SHAPES = ['square', 'round', 'long'] as const;
const TABLE_CELLS = 4;

const tableSchema = z.strictObject({
  id: idSchema,
  /** A bill is on the table whose name it has, so a name is used once in a branch. */
  name: nameSchema.max(20),
  seats: seatSchema.default(4),
  shape: z.enum(TABLE_SHAPES).default('square'),
  column: z
    .int()
    .min(0)
    .max(ROOM_COLUMNS - TABLE_CELLS),
  row: z
    .int()
    .min(0)
    .max(ROOM_ROWS - TABLE_CELLS),
});
export type Table = z.output<typeof tableSchema>;

export const roomSchema = z.strictObject({
  name: nameSchema,
  branchId: idSchema,
  sortOrder: z.int32().default(0),
  tables: z.array(tableSchema).max(MAX_ROOM_TABLES).default([]),
});
export type Room = Stored<typeof roomSchema>;

export function sizeOf({ shape }: Pick<Table, 'shape'>): { columns: number; rows: number } {
  return { columns: shape === 'long' ? 2 * TABLE_CELLS : TABLE_CELLS, rows: TABLE_CELLS };
}

export function tableKey(name: string): string {
  return name.trim().toLowerCase();
}

/** Whether a table is inside its room, and clear of the others. */
export function fits(table: Table, tables: readonly Table[]): boolean {
  const { columns, rows } = sizeOf(table);
  const { column, row } = table;
  const isInside =
    column >= 0 && row >= 0 && column + columns <= ROOM_COLUMNS && row + rows <= ROOM_ROWS;
  const overlaps = (other: Table): boolean =>
    column < other.column + sizeOf(other).columns &&
    other.column < column + columns &&
    row < other.row + sizeOf(other).rows &&
    other.row < row + rows;
  return isInside && !tables.some((other) => other.id !== table.id && overlaps(other));
}

/** Six places to a row, with a gangway between them. */
const PLACES = Array.from({ length: 6 * (ROOM_ROWS / 5) }, (_, position) => ({
  column: 1 + (position % 6) * 5,
  row: Math.floor(position / 6) * 5,
}));

/** Adds tables in the first free places, numbered on from the highest number in `takenNames`. */
export function withMoreTables(
  tables: readonly Table[],
  wanted: { ids: readonly string[]; seats: number; takenNames: readonly string[] },
): Table[] {
  const numbers = wanted.takenNames.filter((name) => /^\d{1,6}$/.test(name)).map(Number);
  const first = Math.max(0, ...numbers) + 1;
  const all = [...tables];
  for (const [position, id] of wanted.ids.entries()) {
    const table = {
      id,
      name: String(first + position),
      seats: wanted.seats,
      shape: 'square' as const,
    };
    const place = PLACES.find((each) => fits({ ...table, ...each }, all));
    if (!place || all.length >= MAX_ROOM_TABLES)
      throw new Refusal('room_full', { limit: MAX_ROOM_TABLES });
    all.push({ ...table, ...place });
  }
  return all;
}

/** A room whose branch is gone, as when a till has joined another store, is in the main branch. */
export function roomsAt(
  menu: { rooms: readonly Room[]; branches: readonly Branch[] },
  branchId: string,
): Room[] {
  const main = menu.branches.find(({ isMain }) => isMain);
  const homeOf = (room: Room): Branch | undefined =>
    menu.branches.find(({ id }) => id === room.branchId) ?? main;
  return menu.rooms.filter((room) => homeOf(room)?.id === branchId);
}
