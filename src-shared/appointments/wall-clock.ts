import { Temporal } from 'temporal-polyfill';
import { MINUTE_MS } from '../settings/durations.ts';

export const DAY_MINUTES = 24 * 60;

export function minutesOf(clockTime: string): number {
  return Number(clockTime.slice(0, 2)) * 60 + Number(clockTime.slice(3, 5));
}

export function clockTimeOf(minutes: number): string {
  return new Date(minutes * MINUTE_MS).toISOString().slice(11, 16);
}

/**
 * The instants at which a wall clock shows a time. They are usually the same instant, but on the
 * night that clocks change, a time can occur twice or never.
 */
export interface Showing {
  firstMs: number;
  lastMs: number;
  /** True if the time never occurs. Both instants are then the moment when the clock jumps. */
  isSkipped: boolean;
}

/**
 * Returns a function that finds when the wall clock shows a time. The time is in minutes from the
 * start of `day`, and can run to the end of the next day.
 */
export function wallClockOn(day: string, timeZone: string): (minutes: number) => Showing {
  const midnight = Temporal.PlainDateTime.from(day);
  const before = midnight.subtract({ days: 1 }).toZonedDateTime(timeZone);
  const change = before.getTimeZoneTransition('next');
  const changeMs = change?.epochMilliseconds ?? Infinity;
  const [earlierOffsetMs = 0, laterOffsetMs = 0] = [before, change ?? before].map(
    (zoned) => zoned.offsetNanoseconds / 1e6,
  );
  return (minutes) => {
    const wallMs = Date.parse(day) + minutes * MINUTE_MS;
    const [earlierMs, laterMs] = [wallMs - earlierOffsetMs, wallMs - laterOffsetMs];
    const instants = [
      ...(earlierMs < changeMs ? [earlierMs] : []),
      ...(laterMs >= changeMs ? [laterMs] : []),
    ];
    return {
      firstMs: instants[0] ?? changeMs,
      lastMs: instants.at(-1) ?? changeMs,
      isSkipped: instants.length === 0,
    };
  };
}
