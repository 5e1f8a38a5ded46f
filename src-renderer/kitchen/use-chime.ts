import { useEffect, useRef } from 'react';
import type { Ticket } from '../../src-shared/kitchen/board.ts';
import { chime } from '../controls/sounds.ts';

/** Sounds when a line appears that this board has not had to make before. A recalled ticket is not news. */
export function useChime(tickets: readonly Ticket[], isOn: boolean): void {
  const seenIds = useRef<Set<string> | null>(null);
  useEffect(() => {
    const ids = tickets.flatMap(({ lines }) =>
      lines.filter(({ mark }) => mark !== 'held').map(({ id }) => id),
    );
    const seen = seenIds.current ?? new Set(ids);
    if (isOn && ids.some((id) => !seen.has(id))) chime();
    for (const id of ids) seen.add(id);
    seenIds.current = seen;
  }, [tickets, isOn]);
}
