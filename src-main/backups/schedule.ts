import type { Backup } from '../../src-shared/backups/backups.ts';
import { HOUR_MS, MINUTE_MS } from '../../src-shared/settings/durations.ts';

const EVERY_MS = 4 * HOUR_MS;
/**
 * The first check also waits this long, so that a backup does not slow a till that has just
 * started.
 */
const LOOK_EVERY_MS = 2 * MINUTE_MS;

/** Says when one database's next automatic backup is due. */
export class BackupSchedule {
  /** The latest backup, and the time on the process's own clock at which it was first seen. */
  #seen: { file: string; sinceMs: number } | null = null;

  /** `backups` has the last taken first. `changes` are times that each call for a backup after them. */
  isDue(backups: readonly Backup[], nowMs: number, changes: readonly string[] = []): boolean {
    const latest = backups.find(({ reason }) => reason !== 'upgrade');
    if (!latest) return true;
    if (this.#seen?.file !== latest.file)
      this.#seen = { file: latest.file, sinceMs: performance.now() };
    const ageMs = nowMs - Date.parse(latest.at);
    // A backup that is dated in the future could be of any age. The process's own clock covers a
    // clock that has stopped, or has been put back by only a little.
    if (ageMs < 0 || Math.max(ageMs, performance.now() - this.#seen.sinceMs) >= EVERY_MS)
      return true;
    return changes.some((at) => latest.at < at && Date.parse(at) <= nowMs);
  }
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
