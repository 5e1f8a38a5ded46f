import { useEffect, useState } from 'react';
import type { CommandName, InputOf, OutputOf, Topic } from '../../src-shared/commands/table.ts';
import { type CommandError, onTopics, run } from './commands.ts';

export interface Query<Value> {
  /** The latest answer. It stays while a newer one is on its way. */
  data?: Value;
  error?: CommandError;
}

/**
 * Runs a reading command, and again whenever one of `topics` changes, or `refreshMs` has passed.
 * While `input` is null there is nothing to ask.
 */
export function useQuery<Name extends CommandName>(
  name: Name,
  input: InputOf<Name> | null,
  topics: readonly Topic[],
  refreshMs?: number,
): Query<OutputOf<Name>> {
  const [query, setQuery] = useState<Query<OutputOf<Name>>>({});
  // Compared as text, since callers build these afresh on each render.
  const request = JSON.stringify([input, topics]);

  useEffect(() => {
    const [sent, watched] = JSON.parse(request) as [InputOf<Name> | null, Topic[]];
    if (sent === null) return undefined;
    let isCurrent = true;
    let isLoading = false;
    let isStale = false;

    const load = async (): Promise<void> => {
      // A burst of notices makes one more request, not one each.
      isStale = isLoading;
      if (isLoading) return;
      isLoading = true;
      const answer = await run(name, sent).then(
        (data) => ({ data, error: undefined }),
        (error: CommandError) => ({ error }),
      );
      isLoading = false;
      if (!isCurrent) return;
      setQuery((previous) => ({ ...previous, ...answer }));
      if (isStale) void load();
    };

    void load();
    const stopListening = onTopics(watched, () => void load());
    const timer = refreshMs ? setInterval(load, refreshMs) : undefined;
    return () => {
      isCurrent = false;
      clearInterval(timer);
      stopListening();
    };
  }, [name, request, refreshMs]);

  return input === null ? {} : query;
}
