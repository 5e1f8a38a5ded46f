import { DAY_MS, HOUR_MS } from '../settings/durations.ts';
import { addDays, daysBetween, instantOf } from '../settings/store-calendar.ts';
import { storeDay } from '../settings/store-time.ts';

export interface DayRules {
  timeZone: string;
  /** A local time, such as `04:00`. Sales before that time belong to the previous day. */
  dayEndsAt?: string;
}

/** A day ends just where the next starts, so a clock change neither drops a sale nor counts it twice. */
function businessDayStart(day: string, { timeZone, dayEndsAt = '00:00' }: DayRules): string {
  return instantOf(`${day}T${dayEndsAt}`, timeZone);
}

export function businessSpan(
  from: string,
  to: string,
  rules: DayRules,
): [start: string, end: string] {
  return [businessDayStart(from, rules), businessDayStart(addDays(to, 1), rules)];
}

export function businessDayOf(at: string, rules: DayRules): string {
  const day = storeDay(at, rules.timeZone);
  const isEarly = (rules.dayEndsAt ?? '00:00') !== '00:00' && at < businessDayStart(day, rules);
  return isEarly ? addDays(day, -1) : day;
}

/** Finds the business day of many instants quickly, without a time zone lookup for each one. */
export class BusinessDays {
  readonly days: string[];
  readonly span: [start: string, end: string];
  readonly #starts: string[];
  readonly #hourFormat: Intl.DateTimeFormat;
  readonly #hours = new Map<number, number>();

  constructor(from: string, to: string, rules: DayRules) {
    this.days = Array.from({ length: daysBetween(from, to) + 1 }, (_, index) =>
      addDays(from, index),
    );
    this.span = businessSpan(from, to, rules);
    this.#starts = this.days.map((day) => businessDayStart(day, rules));
    this.#hourFormat = new Intl.DateTimeFormat('en-US', {
      timeZone: rules.timeZone,
      hour: 'numeric',
      hourCycle: 'h23',
    });
  }

  holds(at: string): boolean {
    return at >= this.span[0] && at < this.span[1];
  }

  /** Returns the index in `days` of an instant, which must be within the range. */
  indexOf(at: string): number {
    const guess = Math.floor((Date.parse(at) - Date.parse(this.span[0])) / DAY_MS);
    let index = Math.min(this.days.length - 1, guess + 2);
    while (index > 0 && at < (this.#starts[index] ?? '')) index -= 1;
    return index;
  }

  dayOf(at: string): string {
    return this.days[this.indexOf(at)] ?? '';
  }

  hourOf(at: string): number {
    // Every time zone is a whole number of quarter hours from UTC.
    const quarter = Math.floor(Date.parse(at) / (HOUR_MS / 4));
    if (!this.#hours.has(quarter))
      this.#hours.set(quarter, Number(this.#hourFormat.format(Date.parse(at))));
    return this.#hours.get(quarter) ?? 0;
  }
}
