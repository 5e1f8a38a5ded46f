import { useEffect } from 'react';

type Taker = (code: string) => void;

let taker: Taker | null = null;

/** For a screen where a scan finds an item, and must not add it to the next customer's order. */
export function useOwnScans(take: Taker): void {
  useEffect(() => {
    taker = take;
    return () => {
      taker = null;
    };
  }, [take]);
}

export function scanTaker(): Taker | null {
  return taker;
}
