import { UsersRound } from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef, useState } from 'react';
import {
  fits,
  type Room,
  ROOM_COLUMNS,
  ROOM_ROWS,
  sizeOf,
  type Table,
} from '../../src-shared/tables/room.ts';
import { orToast } from '../controls/Toasts.tsx';
import { run } from '../till/commands.ts';
import { placeOf, TableName } from './TableTile.tsx';

const SPARE_ROWS = 6;

/** The room is the same way round in every language, so these never follow the text's direction. */
const ARROWS: Readonly<Record<string, [columns: number, rows: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function shifted(table: Table, columns: number, rows: number): Table {
  const size = sizeOf(table);
  const within = (value: number, most: number): number => Math.min(most, Math.max(0, value));
  return {
    ...table,
    column: within(table.column + columns, ROOM_COLUMNS - size.columns),
    row: within(table.row + rows, ROOM_ROWS - size.rows),
  };
}

/** Tables are dragged, or moved with the arrow keys. A table is saved wherever it lands clear of the others. */
export function RoomEditor({
  room,
  onEdit,
}: {
  room: Room;
  onEdit(table: Table): void;
}): ReactNode {
  const [moving, setMoving] = useState<Table | null>(null);
  const grip = useRef<{
    table: Table;
    x: number;
    y: number;
    cell: number;
    hasMoved: boolean;
  } | null>(null);
  const tables = room.tables.map((table) => (table.id === moving?.id ? moving : table));
  const rowCount =
    Math.max(...tables.map((table) => table.row + sizeOf(table).rows), 0) + SPARE_ROWS;

  const save = (table: Table): void => {
    const path = ['tables', table.id];
    const changes = [
      { path: [...path, 'column'], value: table.column },
      { path: [...path, 'row'], value: table.row },
    ];
    orToast(run('records.update', { kind: 'rooms', id: room.id, changes }));
  };
  const letGo = (): void => {
    if (moving && !fits(moving, room.tables)) setMoving(null);
  };
  // The table stays where it was put until the till's own copy has it there.
  const stored = room.tables.find(({ id }) => id === moving?.id);
  const [shownRoom, setShownRoom] = useState(room);
  if (room !== shownRoom) {
    setShownRoom(room);
    if (stored?.column === moving?.column && stored?.row === moving?.row) setMoving(null);
  }

  const grab = (event: PointerEvent<HTMLElement>, table: Table): void => {
    const cell = (event.currentTarget.parentElement?.clientWidth ?? 0) / ROOM_COLUMNS;
    grip.current = { table, x: event.clientX, y: event.clientY, cell, hasMoved: false };
    event.currentTarget.setPointerCapture(event.pointerId);
  };
  const drag = (event: PointerEvent<HTMLElement>): void => {
    const held = grip.current;
    if (!held || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const [columns, rows] = [event.clientX - held.x, event.clientY - held.y].map((px) =>
      Math.round(px / held.cell),
    );
    held.hasMoved ||= columns !== 0 || rows !== 0;
    if (held.hasMoved) setMoving(shifted(held.table, columns ?? 0, rows ?? 0));
  };
  const drop = (): void => {
    if (grip.current?.hasMoved && moving && fits(moving, room.tables)) save(moving);
    else letGo();
  };
  const nudge = (event: KeyboardEvent, table: Table): void => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const next = shifted(table, ...arrow);
    setMoving(next);
    if (fits(next, room.tables)) save(next);
  };

  return (
    <div className="floor-frame">
      <div
        className="room editing"
        style={{ gridTemplateRows: `repeat(${rowCount}, var(--cell))` }}
      >
        {tables.map((table) => (
          <button
            key={table.id}
            type="button"
            className="table-tile"
            data-shape={table.shape}
            data-fits={fits(table, tables)}
            style={placeOf(table)}
            onPointerDown={(event) => grab(event, table)}
            onPointerMove={drag}
            onPointerUp={drop}
            onPointerCancel={() => setMoving(null)}
            onKeyDown={(event) => nudge(event, table)}
            onBlur={letGo}
            onClick={(event) => (event.detail === 0 || !grip.current?.hasMoved) && onEdit(table)}
          >
            <TableName name={table.name} />
            <span className="table-guests">
              <UsersRound size={14} /> {table.seats}
            </span>
          </button>
        ))}
      </div>
    </div>
  );
}
