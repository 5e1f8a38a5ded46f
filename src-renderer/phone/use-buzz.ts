import { useEffect, useRef } from 'react';

const BUZZ_MS = 300;

/** Vibrates when a count goes up. Safari cannot, and no browser will before the page is touched. */
export function useBuzz(count: number): void {
  const before = useRef(count);
  useEffect(() => {
    const canBuzz = 'vibrate' in navigator && navigator.userActivation.hasBeenActive;
    if (canBuzz && count > before.current) navigator.vibrate(BUZZ_MS);
    before.current = count;
  }, [count]);
}
