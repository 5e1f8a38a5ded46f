import { bookedLines, isAwaited } from '../../src-shared/appointments/appointment.ts';
import {
  billAfter,
  type Rebooking,
  unpricedLine,
} from '../../src-shared/appointments/rebooking.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';
import type { Bill } from '../../src-shared/orders/bill.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Booking } from '../../src-shared/shifts/booking.ts';
import type { StoreScope } from '../database/tables.ts';
import { slotted } from './diary.ts';

// What the till and the API can do to an appointment.

export function requireAwaited(order: Order): void {
  if (!isAwaited(order)) throw new Refusal('appointment_over');
}

export function requireDue(order: Order, nowMs: number): void {
  if (nowMs < Date.parse(order.scheduledAt ?? '')) throw new Refusal('not_due_yet');
}

/** `book` is asked only when the change leaves the bill exactly paid, since no payment will follow. */
export async function rebookIntent(
  order: Order,
  change: Partial<Omit<Rebooking, 'bookings'>>,
  book: (bill: Bill) => Promise<Booking> | Booking,
): Promise<Intent> {
  requireAwaited(order);
  const { lines = [], isOfPackage = false, ending = null, note = '' } = change;
  const bill = billAfter(order, { lines, isOfPackage, ending });
  const settles =
    order.paidMinor > 0 &&
    bill.totalMinor === order.paidMinor &&
    bill.totalMinor !== order.totalMinor;
  return {
    type: 'order.rebook',
    entityId: order.id,
    payload: { lines, isOfPackage, ending, note, bookings: settles ? [await book(bill)] : [] },
  };
}

/** `staffIds` is by line id. A line that it leaves out keeps its provider, and null lets anyone take it. */
function wantedAgain(
  order: Order,
  staffIds: Readonly<Record<string, string | null>>,
): Array<{ line: Line; staffId?: string | null; keepsPrice: boolean }> {
  return bookedLines(order).map((line) => ({
    line: unpricedLine(line),
    staffId: Object.hasOwn(staffIds, line.id) ? staffIds[line.id] : line.providerId,
    // An exempt customer's prices have had their tax taken out.
    keepsPrice: order.customer?.taxExempt === true,
  }));
}

export function movedLines(
  scope: StoreScope,
  order: Order,
  start: string,
  staffIds: Readonly<Record<string, string | null>>,
): Promise<Line[]> {
  requireAwaited(order);
  const { db, storeId } = scope;
  return slotted(
    { db, storeId, branchId: order.branchId, exceptOrderId: order.id },
    wantedAgain(order, staffIds),
    start,
  );
}
