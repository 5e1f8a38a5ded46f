import { useEffect, useState } from 'react';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import { useSession } from './session.ts';

function timeWith(correctionMs: number): string {
  return new Date(Date.now() + correctionMs).toISOString();
}

/** The present by the till's clock, to within a minute. */
export function useNow(): string {
  const { correctionMs } = useSession().clock;
  const [reading, setReading] = useState(() => ({ correctionMs, now: timeWith(correctionMs) }));
  if (reading.correctionMs !== correctionMs)
    setReading({ correctionMs, now: timeWith(correctionMs) });
  useEffect(() => {
    const read = (): void => setReading({ correctionMs, now: timeWith(correctionMs) });
    const timer = setInterval(read, MINUTE_MS);
    return () => clearInterval(timer);
  }, [correctionMs]);
  return reading.now;
}
