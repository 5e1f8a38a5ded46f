import type { Call } from './route.ts';

/** For a field with several names, given by their paths. One that disagrees with the first is reported as ignored. */
export function firstGiven(
  call: Call,
  valuesByPath: Record<string, string | null | undefined>,
): string | undefined {
  const [first, ...others] = Object.entries(valuesByPath).filter(
    ([, value]) => typeof value === 'string',
  );
  for (const [path, value] of others) if (value !== first?.[1]) call.ignore(path);
  return first?.[1] ?? undefined;
}
