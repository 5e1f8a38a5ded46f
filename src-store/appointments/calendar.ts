import { clocksIn, fitsIn, workingSpans } from '../../src-shared/appointments/availability.ts';
import { hasHours, worksAt } from '../../src-shared/appointments/services.ts';
import { DAY_MINUTES, minutesOf } from '../../src-shared/appointments/wall-clock.ts';
import {
  appointmentStateOf,
  type BookedLine,
  bookedLines,
  type Calendar,
  type CalendarEntry,
  clashingProviders,
  depositMinorOf,
  isAwaited,
  slottedLines,
  spanOf,
} from '../../src-shared/orders/appointment.ts';
import { localLineTitle } from '../../src-shared/orders/line.ts';
import { overlaps, type Span } from '../../src-shared/settings/durations.ts';
import { addDays, dayBounds, wallTimeOf } from '../../src-shared/settings/store-calendar.ts';
import { storeDay } from '../../src-shared/settings/store-time.ts';
import type { Person } from '../../src-shared/staff/act.ts';
import type { StoreScope } from '../database/tables.ts';
import { listRecords, requireEntity, requireSettings } from '../ledger/records.ts';
import { appointmentsAround } from './diary.ts';

export async function readCalendar(
  scope: StoreScope,
  branchId: string,
  day: string,
): Promise<Calendar> {
  const { timeZone } = await requireSettings(scope);

  const [startMs = 0, endMs = 0] = dayBounds(day, timeZone).map(Date.parse);
  const wallMinutes = (ms: number): number => {
    if (ms <= startMs) return 0;
    return ms >= endMs
      ? DAY_MINUTES
      : minutesOf(wallTimeOf(new Date(ms).toISOString(), timeZone).slice(11));
  };
  const isToday = (span: Span): boolean => overlaps(span, [startMs, endMs]);

  const orders = await appointmentsAround(scope, day, day);
  const booked = orders.flatMap(bookedLines);
  const shown = orders.filter(
    (order) => order.branchId === branchId && appointmentStateOf(order) !== 'CANCELLED',
  );
  const people = new Map<string, Person>();
  const entries = shown.flatMap((order) =>
    slottedLines(order)
      .filter((line) => isToday(spanOf(line)))
      .flatMap((line) =>
        (line.providers ?? []).map((provider): CalendarEntry => {
          people.set(provider.id, provider);
          const from = wallMinutes(spanOf(line)[0]);
          const isWith = (other: BookedLine): boolean =>
            clashingProviders(line, other).some(({ id }) => id === provider.id);
          return {
            orderId: order.id,
            lineId: line.id,
            providerId: provider.id,
            start: line.slot.start,
            from,
            to: Math.max(from + 5, wallMinutes(spanOf(line)[1])),
            service: localLineTitle(line),
            customer: order.customer?.name ?? order.number,
            state: appointmentStateOf(order),
            hasDeposit: depositMinorOf(order) > 0,
            isClashing: !order.isNoShow && booked.some(isWith),
          };
        }),
      ),
  );

  const staff = (await listRecords(scope, 'staff')).filter(
    (member) => hasHours(member) && worksAt(member, branchId),
  );
  const clockOn = clocksIn(timeZone);
  const working = staff.map(({ id, name, schedule }) => {
    const spans = schedule ? workingSpans(schedule, day, clockOn).filter(isToday) : [];
    return {
      id,
      name,
      hours: spans.map(([start, end]): [number, number] => [wallMinutes(start), wallMinutes(end)]),
    };
  });
  // Someone who has left, or has lost their hours, keeps a column for as long as they have bookings.
  const departed = [...people.values()].filter(
    ({ id }) => !staff.some((member) => member.id === id),
  );
  return {
    providers: [...working, ...departed.map((person) => ({ ...person, hours: [] }))],
    entries,
  };
}

const DAYS_AHEAD = 3660;

export async function strandedStarts(
  scope: StoreScope,
  staffId: string,
  nowMs: number,
): Promise<string[]> {
  const { timeZone } = await requireSettings(scope);
  const { schedule } = await requireEntity(scope, 'staff', staffId);
  const clockOn = clocksIn(timeZone);
  const isCovered = (line: BookedLine): boolean => {
    const spans = schedule
      ? workingSpans(schedule, storeDay(line.slot.start, timeZone), clockOn)
      : [];
    return fitsIn(spans, spanOf(line));
  };
  const today = storeDay(new Date(nowMs).toISOString(), timeZone);
  const orders = await appointmentsAround(scope, today, addDays(today, DAYS_AHEAD));
  return orders.filter(isAwaited).flatMap((order) => {
    const own = bookedLines(order).filter(({ providers }) =>
      providers?.some(({ id }) => id === staffId),
    );
    return own.find((line) => spanOf(line)[1] > nowMs && !isCovered(line))?.slot.start ?? [];
  });
}
