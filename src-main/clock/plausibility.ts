import type { Doubt } from '../../src-shared/clock/clock-status.ts';
import { DAY_MS, MINUTE_MS } from '../../src-shared/settings/durations.ts';
import type { ClockMemory } from './clock-memory.ts';

/** Clocks drift, and are corrected, by less than this. A wrong time zone is more. */
const TOLERANCE_MS = 15 * MINUTE_MS;
/** Longer than a three-week holiday, and no longer than a month that was set wrongly. */
const LONGEST_CLOSURE_MS = 28 * DAY_MS;
const LONGEST_RELEASE_LIFE_MS = 10 * 365 * DAY_MS;

export function agree(leftMs: number, rightMs: number): boolean {
  return Math.abs(leftMs - rightMs) <= TOLERANCE_MS;
}

/** Whether a till that was switched off at `earlierMs` could believe that it is now `laterMs`. */
export function canFollow(earlierMs: number, laterMs: number): boolean {
  return laterMs >= earlierMs - TOLERANCE_MS && laterMs <= earlierMs + LONGEST_CLOSURE_MS;
}

/** Judges the computer's clock after it was switched off. Returns the offset to use, or a doubt. */
export function judgeStart(
  memory: ClockMemory | null,
  wallMs: number,
  builtAtMs: number,
): number | Doubt {
  // The computer that made the build could be wrong too, so each build is compared only once.
  const isNewBuild = memory?.builtAtMs !== builtAtMs;
  if (isNewBuild && wallMs + (memory?.offsetMs ?? 0) < builtAtMs - DAY_MS) return 'behind';
  if (!memory) return wallMs > builtAtMs + LONGEST_RELEASE_LIFE_MS ? 'ahead' : 0;

  const { trustedMs, offsetMs } = memory;
  const isRight = canFollow(trustedMs, wallMs);
  // A clock with a flat battery starts from the same time each day, so a clock that is known to be
  // wrong may not have gone back at all.
  const correctedMs = wallMs + offsetMs;
  const isWrongAsBefore =
    offsetMs !== 0 && correctedMs >= trustedMs && canFollow(trustedMs, correctedMs);

  if (isRight && isWrongAsBefore) return 'changed';
  if (isRight) return 0;
  if (isWrongAsBefore) return offsetMs;
  return wallMs < trustedMs ? 'behind' : 'ahead';
}
