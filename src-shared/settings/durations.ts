export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
/** A day of elapsed time. A day on a store's wall clock can be an hour longer or shorter. */
export const DAY_MS = 24 * HOUR_MS;

/** From the first instant, up to but not including the second. */
export type Span = readonly [startMs: number, endMs: number];

export function overlaps(left: Span, right: Span): boolean {
  return left[0] < right[1] && right[0] < left[1];
}
