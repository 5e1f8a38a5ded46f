import { readFileSync } from 'node:fs';
import { uptime } from 'node:os';
import { EARLIEST_MS } from '../../src-shared/clock/clock-status.ts';

/** The build fills this in. It is absent when the sources run directly. */
declare const BUILT_AT_MS: number | undefined;

/** All that a computer can say about the time. */
export interface ComputerClock {
  /** The system clock, which anyone can set and a flat battery resets. */
  wallMs(): number;
  /** The time since the computer started. Nobody can set it, and it counts sleep too. */
  steadyMs(): number;
  /** Changes whenever `steadyMs` starts again from zero. Null if the system does not say. */
  bootId(): string | null;
  /** When this release was built. */
  builtAtMs: number;
}

const UPTIME_FRESH_MS = 1000;

let lastReading = { uptimeMs: 0, wallMs: -Infinity, processMs: 0 };

/**
 * On Linux `performance.now` stops during sleep, so only the uptime is steady. Reading that is too
 * slow to do many times in a sale, so `performance.now` fills in for a second after each reading.
 */
function uptimeMs(): number {
  const [wallMs, processMs] = [Date.now(), performance.now()];
  const isFresh =
    Math.abs(wallMs - lastReading.wallMs) < UPTIME_FRESH_MS &&
    processMs - lastReading.processMs < UPTIME_FRESH_MS;
  if (!isFresh) lastReading = { uptimeMs: uptime() * 1000, wallMs, processMs };
  return Math.round(lastReading.uptimeMs + processMs - lastReading.processMs);
}

export const SYSTEM_CLOCK: ComputerClock = {
  wallMs: () => Date.now(),
  steadyMs: uptimeMs,
  bootId() {
    try {
      return readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
    } catch {
      return null;
    }
  },
  builtAtMs: Math.max(EARLIEST_MS, typeof BUILT_AT_MS === 'number' ? BUILT_AT_MS : 0),
};
