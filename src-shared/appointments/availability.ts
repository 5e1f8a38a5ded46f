import { MINUTE_MS, overlaps, type Span } from '../settings/durations.ts';
import { addDays } from '../settings/store-calendar.ts';
import { storeDay } from '../settings/store-time.ts';
import type { Schedule, WeeklySpan } from '../staff/schedule.ts';
import { clockTimeOf, DAY_MINUTES, minutesOf, type Showing, wallClockOn } from './wall-clock.ts';

// Works out which providers are free, and when. The till's calendar and the API both use it.

export interface Diary {
  timeZone: string;
  /** Slots start at multiples of this on the wall clock. */
  stepMinutes: number;
  schedules: ReadonlyMap<string, Schedule>;
  /** The times that each provider is booked for, by the provider's id. */
  booked: ReadonlyMap<string, readonly Span[]>;
}

/**
 * One service to be booked. It needs `count` of its candidates at the same time, for as long as the
 * slowest of those takes.
 */
export interface Need {
  candidates: ReadonlyArray<{ id: string; minutes: number }>;
  count: number;
  /** A provider who must be one of those chosen. */
  wantedId?: string;
}

export interface Assignment {
  start: string;
  minutes: number;
  providerIds: string[];
}

export interface FreeSlot {
  day: string;
  time: string;
  /** One assignment for each service, with no gaps between them. */
  assignments: Assignment[];
}

export function fitsIn(spans: readonly Span[], [from, to]: Span): boolean {
  return spans.some(([start, end]) => start <= from && to <= end);
}

function without(spans: readonly Span[], holes: readonly Span[]): Span[] {
  const cut = (left: readonly Span[], hole: Span): Span[] =>
    left.flatMap((span): Span[] =>
      overlaps(span, hole)
        ? [
            [span[0], hole[0]],
            [hole[1], span[1]],
          ]
        : [span],
    );
  return holes.reduce(cut, [...spans]).filter(([start, end]) => start < end);
}

function joined(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.toSorted((left, right) => left[0] - right[0])) {
    const last = result.at(-1);
    if (last && span[0] <= last[1])
      result[result.length - 1] = [last[0], Math.max(last[1], span[1])];
    else result.push(span);
  }
  return result;
}

/**
 * Returns a provider's working hours around a day, less their breaks. When the clocks go back and a
 * time occurs twice, working hours take the shorter reading and breaks take the longer one. A day
 * off cancels the hours that start on that day.
 */
export function workingSpans(
  schedule: Schedule,
  day: string,
  clockOn: (day: string) => (minutes: number) => Showing,
): Span[] {
  const days = [addDays(day, -1), day, addDays(day, 1)];
  const spansOf = (weekly: readonly WeeklySpan[], on: string, isWide: boolean): Span[] =>
    weekly
      .filter(({ weekday }) => weekday % 7 === new Date(on).getUTCDay())
      .map(({ from, to }) => {
        const start = clockOn(on)(minutesOf(from));
        const end = clockOn(on)(minutesOf(to) + (to <= from ? DAY_MINUTES : 0));
        return isWide ? [start.firstMs, end.lastMs] : [start.lastMs, end.firstMs];
      });
  const worked = days.filter(
    (each) => !schedule.daysOff.some(({ from, to }) => from <= each && each <= to),
  );
  const hours = worked
    .flatMap((each) => spansOf(schedule.hours, each, false))
    .filter(([start, end]) => start < end);
  const breaks = [addDays(day, -2), ...days, addDays(day, 2)].flatMap((each) =>
    spansOf(schedule.breaks, each, true),
  );
  return without(joined(hours), breaks);
}

/** Returns a lookup of each day's wall clock. It is cached, so each day is worked out only once. */
export function clocksIn(timeZone: string): (day: string) => (minutes: number) => Showing {
  const clocks = new Map<string, (minutes: number) => Showing>();
  return (day) => {
    const clock = clocks.get(day) ?? wallClockOn(day, timeZone);
    clocks.set(day, clock);
    return clock;
  };
}

function freeSpansAround(
  diary: Diary,
  day: string,
  clockOn = clocksIn(diary.timeZone),
): Map<string, Span[]> {
  const entries = [...diary.schedules].map(
    ([id, schedule]) =>
      [id, without(workingSpans(schedule, day, clockOn), diary.booked.get(id) ?? [])] as const,
  );
  return new Map(entries);
}

/**
 * Chooses providers for services that follow one another. Candidates are tried in order, and a
 * choice is skipped if it would leave a later service with no provider.
 */
function assigned(
  needs: readonly Need[],
  startMs: number,
  free: ReadonlyMap<string, readonly Span[]>,
): Assignment[] | null {
  const [need, ...later] = needs;
  if (!need) return [];
  const { candidates, count, wantedId } = need;
  for (const minutes of new Set(candidates.map((candidate) => candidate.minutes))) {
    const endMs = startMs + minutes * MINUTE_MS;
    const able = candidates.filter(
      (each) => each.minutes <= minutes && fitsIn(free.get(each.id) ?? [], [startMs, endMs]),
    );
    const rank = (each: (typeof able)[number]): number =>
      Number(each.id === wantedId) * 2 + Number(each.minutes === minutes);
    const crew = able.toSorted((left, right) => rank(right) - rank(left)).slice(0, count);
    const isWhole =
      crew.length === count &&
      crew.some((each) => each.minutes === minutes) &&
      (!wantedId || crew[0]?.id === wantedId);
    const rest = isWhole && assigned(later, endMs, free);
    if (rest)
      return [
        { start: new Date(startMs).toISOString(), minutes, providerIds: crew.map(({ id }) => id) },
        ...rest,
      ];
  }
  return null;
}

/** Chooses providers for services that begin at `start`. Returns null if that time is not free. */
export function assignAt(diary: Diary, needs: readonly Need[], start: string): Assignment[] | null {
  return assigned(
    needs,
    Date.parse(start),
    freeSpansAround(diary, storeDay(start, diary.timeZone)),
  );
}

/** When the clocks change, a skipped time is never offered, and a repeated time is offered once. */
export function freeSlots(
  diary: Diary,
  needs: readonly Need[],
  days: readonly string[],
  notBeforeMs: number,
): FreeSlot[] {
  const clockOn = clocksIn(diary.timeZone);
  return days.flatMap((day) => {
    const free = freeSpansAround(diary, day, clockOn);
    const slots: FreeSlot[] = [];
    for (let minutes = 0; minutes < DAY_MINUTES; minutes += diary.stepMinutes) {
      const { firstMs, isSkipped } = clockOn(day)(minutes);
      const assignments = !isSkipped && firstMs >= notBeforeMs && assigned(needs, firstMs, free);
      if (assignments) slots.push({ day, time: clockTimeOf(minutes), assignments });
    }
    return slots;
  });
}
