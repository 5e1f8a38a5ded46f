import { Temporal } from 'temporal-polyfill';
import { DAY_MS } from './durations.ts';

/** A date and time on the store's wall clock, such as `2026-03-15T18:30`, as an instant. */
export function instantOf(wallTime: string, timeZone: string): string {
  const zoned = Temporal.PlainDateTime.from(wallTime).toZonedDateTime(timeZone);
  return new Date(zoned.epochMilliseconds).toISOString();
}

export function wallTimeOf(at: string, timeZone: string): string {
  const zoned = Temporal.Instant.from(at).toZonedDateTimeISO(timeZone);
  return zoned.toPlainDateTime().toString({ smallestUnit: 'minute' });
}

/** When a calendar day starts and when the next does, which is not always 24 hours later. */
export function dayBounds(day: string, timeZone: string): [start: string, end: string] {
  const date = Temporal.PlainDate.from(day);
  const startOf = (each: Temporal.PlainDate): string =>
    new Date(each.toZonedDateTime(timeZone).epochMilliseconds).toISOString();
  return [startOf(date), startOf(date.add({ days: 1 }))];
}

export function addDays(day: string, count: number): string {
  return new Date(Date.parse(day) + count * DAY_MS).toISOString().slice(0, 10);
}

export function daysBetween(from: string, to: string): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / DAY_MS);
}
