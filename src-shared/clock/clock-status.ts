/** No Evertill existed before this, so a clock that says an earlier time is certainly wrong. */
export const EARLIEST_MS = Date.parse('2026-01-01T00:00:00.000Z');

/**
 * Why a till asks for the date: its computer's clock is earlier or much later than it can be, has
 * changed unexpectedly, or differs from the server's.
 */
export const DOUBTS = ['behind', 'ahead', 'changed', 'server'] as const;
export type Doubt = (typeof DOUBTS)[number];

export interface ClockStatus {
  /** Null when the till is sure of the date. */
  doubt: Doubt | null;
  /** The till's time. While it is in doubt, this is its best guess. */
  now: string;
  /** What to add to the computer's clock to get the till's time. */
  correctionMs: number;
  /** The server's time, if it is believable and differs from the computer's. */
  serverNow: string | null;
}
