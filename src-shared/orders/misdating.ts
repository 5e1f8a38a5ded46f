import { EARLIEST_MS } from '../clock/clock-status.ts';
import { HOUR_MS } from '../settings/durations.ts';

/** Clocks that differ by less than this may merely be set to different time zones. */
export const DATE_SLACK_MS = 12 * HOUR_MS;
/** Earlier sales are taken for the wrong ones only when later sales outnumber them this much. */
const OUTNUMBERING = 10;

export interface DatedSale {
  id: string;
  atMs: number;
  /** A time by which the sale had been made: when the server got it, or else the present. */
  seenMs: number;
}

/** Whether a sale is dated before its store existed, or well after it was seen. */
export function isImpossible({ atMs, seenMs }: DatedSale, openedMs: number): boolean {
  // If the sale was seen before the store opened, one of those two clocks was wrong instead.
  const earliestMs = openedMs <= seenMs ? openedMs - DATE_SLACK_MS : EARLIEST_MS;
  if (atMs < Math.max(earliestMs, EARLIEST_MS)) return true;
  return seenMs >= EARLIEST_MS && atMs > seenMs + DATE_SLACK_MS;
}

/**
 * Finds the misdated among one till's sales, which are given in the order that they were made.
 * Returns, by id, the likely true time of each: that of the next sound sale, or when it was seen.
 */
export function misdatedAmong(sales: readonly DatedSale[], openedMs: number): Map<string, number> {
  const sound = new Set(inOrder(sales.filter((sale) => !isImpossible(sale, openedMs))));
  const misdated = new Map<string, number>();
  let nextSoundMs = Infinity;
  for (const sale of sales.toReversed()) {
    if (sound.has(sale)) nextSoundMs = sale.atMs;
    else misdated.set(sale.id, Math.min(nextSoundMs, sale.seenMs));
  }
  return misdated;
}

/** Leaves out the sales that are out of order with the rest. */
function inOrder(sales: readonly DatedSale[]): DatedSale[] {
  const kept: DatedSale[] = [];
  let index = 0;
  for (let sale = sales[0]; sale; sale = sales[index]) {
    const limitMs = (kept.at(-1)?.atMs ?? -Infinity) - DATE_SLACK_MS;
    let end = index;
    while ((sales[end]?.atMs ?? Infinity) < limitMs) end += 1;
    if (end === index) {
      kept.push(sale);
      index += 1;
      continue;
    }

    // The dates went back. Either these sales are too early, or those before them too late.
    const latestMs = sale.atMs + DATE_SLACK_MS;
    const soundCount = kept.findLastIndex(({ atMs }) => atMs <= latestMs) + 1;
    if (end - index > (kept.length - soundCount) * OUTNUMBERING) kept.length = soundCount;
    else index = end;
  }
  return kept;
}
