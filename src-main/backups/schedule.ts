import type { Backup } from '../../src-shared/backups/backups.ts';
import { HOUR_MS, MINUTE_MS } from '../../src-shared/settings/durations.ts';

const EVERY_MS = 4 * HOUR_MS;
/**
 * The first check also waits this long, so that a backup does not slow a till that has just
 * started.
 */
const LOOK_EVERY_MS = 2 * MINUTE_MS;

/**
 * A backup that is dated in the future was made while the clock was wrong, so it does not count.
 */
export function isBackupDue(backups: readonly Backup[], nowMs: number, changedAt = ''): boolean {
  const latest = backups.find(({ at, reason }) => reason !== 'upgrade' && Date.parse(at) <= nowMs);
  return (
    !latest ||
    nowMs - Date.parse(latest.at) >= EVERY_MS ||
    (latest.at < changedAt && Date.parse(changedAt) <= nowMs)
  );
}

/** Calls `look` on a timer, and returns a function that stops the timer. */
export function lookRegularly(look: () => Promise<void>): () => void {
  let isLooking = false;
  const timer = setInterval(() => {
    if (isLooking) return;
    isLooking = true;
    void look().finally(() => (isLooking = false));
  }, LOOK_EVERY_MS).unref();
  return () => clearInterval(timer);
}
