import { t } from '../../src-shared/messages/translate.ts';
import type { FloorBill } from '../../src-shared/tables/floor.ts';
import { type Room, roomsAt, tableKey } from '../../src-shared/tables/room.ts';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

export interface Floor {
  rooms: Room[];
  bills: FloorBill[];
  /** The bills that are at no table on the plan, such as bar tabs. */
  tabs: FloorBill[];
}

/** Null until the till has answered, so that a taken table is never shown as free. */
export function useFloor(): Floor | null {
  const { menu, branchId } = useSession();
  const { data: bills } = useQuery('tables.floor', {}, ['orders']);
  if (!bills) return null;
  const rooms = roomsAt(menu, branchId);
  const keys = new Set(rooms.flatMap(({ tables }) => tables.map(({ name }) => tableKey(name))));
  return { rooms, bills, tabs: bills.filter(({ table }) => !keys.has(tableKey(table))) };
}

export function billTitle({
  table,
  tabName,
  callNumber,
}: Pick<FloorBill, 'table' | 'tabName' | 'callNumber'>): string {
  const parts = [table && t('bill.table', { table }), tabName].filter(Boolean);
  return parts.join(' · ') || t('bill.order', { number: callNumber });
}
