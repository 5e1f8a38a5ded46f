import { useEffect } from 'react';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import { orToast } from '../controls/Toasts.tsx';
import type { Screen } from '../shell/navigation.ts';
import { run } from '../till/commands.ts';

const CHECK_MS = 2000;
const ACTIVITY_KEY = 'lastActivityMs';

/** Stored, so that reloading the page or opening another tab does not start the wait again. */
export function noteActivity(): void {
  localStorage.setItem(ACTIVITY_KEY, String(Date.now()));
}

/** Signs out a till that has been left alone. The kitchen board stays up until someone leaves it. */
export function useAutoLock(minutes: number, screen: Screen): void {
  useEffect(() => {
    if (minutes === 0) return undefined;
    if (localStorage.getItem(ACTIVITY_KEY) === null) noteActivity();
    const isIdle = (): boolean =>
      Date.now() - Number(localStorage.getItem(ACTIVITY_KEY)) > minutes * MINUTE_MS;
    const lockIfIdle = (): void => {
      if (screen !== 'kitchen' && isIdle()) orToast(run('staff.signOut', {}));
    };
    const onActivity = (): void => {
      if (!isIdle()) noteActivity();
    };

    lockIfIdle();
    const timer = setInterval(lockIfIdle, CHECK_MS);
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
