import {
  Armchair,
  ConciergeBell,
  type LucideIcon,
  ReceiptText,
  UsersRound,
  Utensils,
} from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { ageText } from '../../src-shared/kitchen/age-text.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import {
  type FloorBill,
  isSeatedTwice,
  type TableState,
  tableStateOf,
} from '../../src-shared/tables/floor.ts';
import { sizeOf, type Table } from '../../src-shared/tables/room.ts';
import { useMoney } from '../till/session.ts';
import './tables.css';

const STATE_ICONS: Readonly<Record<Exclude<TableState, 'free'>, LucideIcon>> = {
  seated: Armchair,
  ordered: Utensils,
  ready: ConciergeBell,
  billed: ReceiptText,
};

/** Where a table stands in its room's grid. */
export function placeOf(table: Table): CSSProperties {
  const { columns, rows } = sizeOf(table);
  return {
    gridColumn: `${table.column + 1} / span ${columns}`,
    gridRow: `${table.row + 1} / span ${rows}`,
  };
}

/** The plan shows only the name. A screen reader also says that it is a table. */
export function TableName({ name }: { name: string }): ReactNode {
  return (
    <strong className="one-line">
      <span className="for-readers">{t('columns.table')} </span>
      {name}
    </strong>
  );
}

interface TableTileProps {
  name: string;
  /** A tab has none. */
  table?: Table;
  bills: FloorBill[];
  hasUnsent: boolean;
  now: string;
  onOpen(): void;
}

export function TableTile({
  name,
  table,
  bills,
  hasUnsent,
  now,
  onOpen,
}: TableTileProps): ReactNode {
  const money = useMoney();
  const state = tableStateOf(bills);
  const [first] = bills;
  const Icon = state === 'free' ? null : STATE_ICONS[state];
  const guests = first ? sumMinor(bills, (bill) => bill.guests) : table?.seats;
  const minutes =
    first && Math.max(0, Math.floor((Date.parse(now) - Date.parse(first.openedAt)) / MINUTE_MS));
  const hasClash = isSeatedTwice(bills) || bills.some(({ isFlagged }) => isFlagged);

  return (
    <button
      type="button"
      className="table-tile"
      data-state={state}
      data-shape={table?.shape}
      style={table && placeOf(table)}
      onClick={onOpen}
    >
      <span className="table-name">
        {table ? <TableName name={name} /> : <strong className="one-line">{name}</strong>}
        {Boolean(guests) && (
          <span className="table-guests" title={t(first ? 'fields.guests' : 'fields.seats')}>
            <UsersRound size={14} aria-label={t(first ? 'fields.guests' : 'fields.seats')} />
            {guests}
          </span>
        )}
      </span>
      <span className="table-state">
        {Icon && <Icon size={15} />}
        {t(`tableStates.${state}`)}
      </span>
      {first && (
        <>
          <span className="table-facts">
            <span className="one-line">{first.waiter?.name}</span>
            {first.waiter && <span aria-hidden>·</span>}
            <span className="amount">{ageText(minutes ?? 0)}</span>
          </span>
          <strong className="amount">{money(sumMinor(bills, (bill) => bill.balanceMinor))}</strong>
        </>
      )}
      <span className="table-marks">
        {hasClash && <span className="tag attention">{t('tables.clash')}</span>}
        {hasUnsent && <span className="tag attention">{t('tables.unsent')}</span>}
        {!hasClash && !hasUnsent && bills.some(({ hasHeld }) => hasHeld) && (
          <span className="tag">{t('tables.held')}</span>
        )}
      </span>
    </button>
  );
}
