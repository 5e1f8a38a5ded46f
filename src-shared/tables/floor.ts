import { openFlags } from '../orders/flags.ts';
import { balanceMinor, isBare, type Order } from '../orders/order.ts';
import { heldLines, readyLines } from '../orders/preparation.ts';
import { stepsOf } from '../orders/steps.ts';
import type { Person } from '../staff/act.ts';
import { tableKey } from './room.ts';

/** From the least to the most pressing. A table with several bills shows the most pressing. */
export const TABLE_STATES = ['free', 'seated', 'billed', 'ordered', 'ready'] as const;
export type TableState = (typeof TABLE_STATES)[number];

/** As much of an open bill as the floor shows. */
export interface FloorBill {
  orderId: string;
  callNumber: string;
  table: string;
  tabName: string;
  guests: number;
  waiter: Person | null;
  openedAt: string;
  balanceMinor: number;
  state: Exclude<TableState, 'free'>;
  hasHeld: boolean;
  isFlagged: boolean;
}

/** Whether the bill has been printed, and still comes to what was printed. */
export function isBilled(order: Order): boolean {
  return stepsOf(order, 'billed').at(-1)?.change.totalMinor === order.totalMinor - order.tipMinor;
}

function stateOf(order: Order): FloorBill['state'] {
  if (isBare(order)) return 'seated';
  if (isBilled(order)) return 'billed';
  return readyLines(order).length > 0 ? 'ready' : 'ordered';
}

export function floorBillOf(order: Order): FloorBill {
  const { id: orderId, callNumber, table, guests = 0, waiter = null } = order;
  return {
    orderId,
    callNumber,
    table,
    tabName: order.tabName || (order.customer?.name ?? ''),
    guests,
    waiter,
    openedAt: order.placed.at,
    balanceMinor: balanceMinor(order),
    state: stateOf(order),
    hasHeld: heldLines(order).length > 0,
    isFlagged: openFlags(order).length > 0,
  };
}

export function billsOn<Open extends { table: string }>(
  bills: readonly Open[],
  table: string,
): Open[] {
  return bills.filter((bill) => bill.table !== '' && tableKey(bill.table) === tableKey(table));
}

export function tableStateOf(bills: readonly FloorBill[]): TableState {
  return TABLE_STATES.findLast((state) => bills.some((bill) => bill.state === state)) ?? 'free';
}

/** A table's further bills have no guests of their own, so two that do were opened while apart. */
export function isSeatedTwice(bills: ReadonlyArray<{ guests?: number }>): boolean {
  return bills.filter(({ guests }) => guests).length > 1;
}

/** Whose table it was at a moment. Null if the bill had no waiter. */
export function waiterAt(order: Order, at: string): Person | null {
  const next = stepsOf(order, 'handedOver').find((step) => step.at > at);
  return next ? next.change.from : (order.waiter ?? null);
}
