import { z } from 'zod';

const MAX_DEPTH = 32;
const MAX_BLANKS = 500;
const MAX_KEPT_KEYS_LENGTH = 1000;

type Fields = Record<string, unknown>;

/**
 * Caches, for each list of keys as it was sent, a blank object with those keys sorted. The same few
 * lists arrive again and again.
 */
const blanks = new Map<string, Fields>();

/** Writes JSON with sorted keys, so that its hash does not depend on the sender's key order. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(withSortedKeys(value, 0));
}

function withSortedKeys(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) {
    const message = `nested more than ${MAX_DEPTH} levels deep`;
    throw new z.ZodRealError([{ code: 'custom', path: [], message, input: undefined }]);
  }
  if (Array.isArray(value)) return value.map((element) => withSortedKeys(element, depth + 1));

  const sorted = { ...blankWith(Object.keys(value)) };
  for (const key in value) sorted[key] = withSortedKeys((value as Fields)[key], depth + 1);
  return sorted;
}

function blankWith(keys: readonly string[]): Fields {
  const shape = JSON.stringify(keys);
  const known = blanks.get(shape);
  if (known) return known;

  // V8 copies and stringifies a parsed object faster than one that was built key by key.
  const blank: Fields = JSON.parse(
    JSON.stringify(Object.fromEntries(keys.toSorted().map((key) => [key, null]))),
  );
  if (blanks.size >= MAX_BLANKS) blanks.clear();
  if (shape.length <= MAX_KEPT_KEYS_LENGTH) blanks.set(shape, blank);
  return blank;
}
