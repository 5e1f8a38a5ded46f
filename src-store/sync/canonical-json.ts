import { z } from 'zod';

const MAX_DEPTH = 32;
const MAX_BLANKS = 500;
const MAX_KEPT_KEYS_LENGTH = 1000;

type Fields = Record<string, unknown>;

/** By the keys as they were sent, an object with them in order. Few shapes come, again and again. */
const blanks = new Map<string, Fields>();

/** So that a hash covers the content alone, however the sender ordered its keys. */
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

  // Parsed, because V8 copies and writes out such an object faster than one built key by key.
  const blank: Fields = JSON.parse(
    JSON.stringify(Object.fromEntries(keys.toSorted().map((key) => [key, null]))),
  );
  if (blanks.size >= MAX_BLANKS) blanks.clear();
  if (shape.length <= MAX_KEPT_KEYS_LENGTH) blanks.set(shape, blank);
  return blank;
}
