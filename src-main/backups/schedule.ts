import type { Backup } from '../../src-shared/backups/backups.ts';
import { HOUR_MS, MINUTE_MS } from '../../src-shared/settings/durations.ts';

const EVERY_MS = 4 * HOUR_MS;
/** The first look comes well after the start, when the till is wanted for selling. */
const LOOK_EVERY_MS = 2 * MINUTE_MS;

/** A backup from the future was made by a clock that was wrong, and does not count. */
export function isBackupDue(backups: readonly Backup[], nowMs: number, changedAt = ''): boolean {
  const latest = backups.find(({ at, reason }) => reason !== 'upgrade' && Date.parse(at) <= nowMs);
  return (
    !latest ||
    nowMs - Date.parse(latest.at) >= EVERY_MS ||
    (latest.at < changedAt && Date.parse(changedAt) <= nowMs)
  );
}

/** Returns what stops it. */
export function lookRegularly(look: () => Promise<void>): () => void {
  let isLooking = false;
  const timer = setInterval(() => {
    if (isLooking) return;
    isLooking = true;
    void look().finally(() => (isLooking = false));
  }, LOOK_EVERY_MS).unref();
  return () => clearInterval(timer);
}
