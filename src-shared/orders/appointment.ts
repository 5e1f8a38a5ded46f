import { sumMinor } from '../money/minor.ts';
import { MINUTE_MS, overlaps, type Span } from '../settings/durations.ts';
import type { Person } from '../staff/act.ts';
import type { Line, PricedLine } from './line.ts';
import { isPayable, type Order } from './order.ts';
import { OPEN_STATUSES } from './status.ts';

// An appointment is an order whose service lines have slots. A deposit is a payment on it.

export const APPOINTMENT_STATES = ['BOOKED', 'COMPLETED', 'CANCELLED', 'NO_SHOW'] as const;
export type AppointmentState = (typeof APPOINTMENT_STATES)[number];

export type BookedLine<Rung extends Line = Line> = Rung & { slot: NonNullable<Line['slot']> };

export function isAppointment({ lines }: { lines: readonly Line[] }): boolean {
  return lines.some((line) => line.slot);
}

function isBooked<Rung extends Line>(line: Rung): line is BookedLine<Rung> {
  return line.slot !== undefined;
}

/** Returns every line with a slot, including those of a missed appointment. */
export function slottedLines(order: Order): Array<BookedLine<PricedLine>> {
  return order.lines.filter(isBooked).filter((line) => order.isNoShow || line.quantity !== '0');
}

/** The lines that take up their providers' time. */
export function bookedLines(order: Order): Array<BookedLine<PricedLine>> {
  return order.status === 'CANCELLED' || order.isNoShow ? [] : slottedLines(order);
}

export function spanOf({ slot }: BookedLine): Span {
  return [Date.parse(slot.start), Date.parse(slot.start) + slot.minutes * MINUTE_MS];
}

export function appointmentStateOf(order: Order): AppointmentState {
  if (order.isNoShow) return 'NO_SHOW';
  if (bookedLines(order).length === 0) return 'CANCELLED';
  return OPEN_STATUSES.includes(order.status) ? 'BOOKED' : 'COMPLETED';
}

/** Booked, and not yet checked out. */
export function isAwaited(order: Order): boolean {
  return isAppointment(order) && appointmentStateOf(order) === 'BOOKED';
}

/** Whether an order can be taken up at the counter. An appointment can be, even if it is paid for. */
export function isOpenBill(order: Order): boolean {
  return isPayable(order) || isAwaited(order);
}

export function depositMinorOf({ payments }: Order): number {
  return sumMinor(payments, (payment) =>
    payment.isDeposit ? payment.amountMinor - payment.tipMinor : 0,
  );
}

/** Those who are booked for both of two lines at once. */
export function clashingProviders(line: BookedLine, other: BookedLine): Person[] {
  if (line.id === other.id || !overlaps(spanOf(line), spanOf(other))) return [];
  return (line.providers ?? []).filter(({ id }) =>
    other.providers?.some((provider) => provider.id === id),
  );
}

export interface Calendar {
  /** In minutes on the day's wall clock. */
  providers: Array<Person & { hours: Array<[from: number, to: number]> }>;
  entries: CalendarEntry[];
}

export interface CalendarEntry {
  orderId: string;
  lineId: string;
  providerId: string;
  start: string;
  from: number;
  to: number;
  service: string;
  customer: string;
  state: AppointmentState;
  hasDeposit: boolean;
  isClashing: boolean;
}
