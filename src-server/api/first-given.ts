import type { Call } from './route.ts';

/**
 * Reads a field that a request may send under several names, and returns the first value given. A
 * later value that differs from it is reported as ignored.
 */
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
