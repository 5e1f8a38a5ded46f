import { useEffect, useState } from 'react';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';

/** The present, to within a minute. */
export function useNow(): string {
  const [now, setNow] = useState(() => new Date().toISOString());
  useEffect(() => {
    const timer = setInterval(() => setNow(new Date().toISOString()), MINUTE_MS);
    return () => clearInterval(timer);
  }, []);
  return now;
}
