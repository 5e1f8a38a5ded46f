import { useEffect } from 'react';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import type { Screen } from '../till/navigation.ts';
import { run } from '../till/commands.ts';

const CHECK_MS = 2000;

/**
 * Signs out a caller who has left the screen alone. The till keeps the time, so reloading the page or
 * opening another tab does not start the wait again. The kitchen board stays up until someone leaves it.
 */
export function useAutoLock(minutes: number, screen: Screen): void {
  useEffect(() => {
    if (minutes === 0) return undefined;
    let wasActive = false;
    // The till's time of the latest activity, and the same moment by this device's clock.
    let latest = { tillMs: -1, ownMs: Date.now() };
    const isIdle = (): boolean => Date.now() - latest.ownMs > minutes * MINUTE_MS;
    const lockIfIdle = async (): Promise<void> => {
      const askedAtMs = Date.now();
      const asking = run('staff.activity', { wasActive });
      wasActive = false;
      const { activeAtMs, idleMs } = await asking;
      if (activeAtMs !== latest.tillMs) latest = { tillMs: activeAtMs, ownMs: askedAtMs - idleMs };
      if (screen !== 'kitchen' && isIdle()) await run('staff.signOut', {});
    };
    // A failure means that the session has ended, which the app itself shows.
    const check = (): void => void lockIfIdle().catch(() => undefined);
    const onActivity = (): void => {
      if (!isIdle()) wasActive = true;
    };

    check();
    const timer = setInterval(check, CHECK_MS);
    const listening = new AbortController();
    for (const type of ['pointerdown', 'keydown']) {
      addEventListener(type, onActivity, { capture: true, signal: listening.signal });
    }
    return () => {
      clearInterval(timer);
      listening.abort();
    };
  }, [minutes, screen]);
}
