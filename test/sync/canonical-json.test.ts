import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { canonicalJson } from '../../src-store/sync/canonical-json.ts';

// Servers keep hashes of this text for ever, so its format must never change.
test('keys come in order at every depth, whole numbers first', () => {
  const sent = { b: [{ z: 1, é: 2, Z: null }], 10: 'ten', a: {}, 9: 'nine' };
  expect(canonicalJson(sent)).toBe('{"9":"nine","10":"ten","a":{},"b":[{"Z":null,"z":1,"é":2}]}');
});

test('a key with a comma in it is not taken for two keys', () => {
  expect(canonicalJson({ a: 1, b: 2 })).toBe('{"a":1,"b":2}');
  expect(canonicalJson({ 'a,b': 3 })).toBe('{"a,b":3}');
});

test('the content is kept, and the order of the keys makes no difference', async () => {
  const reversed = (_key, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).toReversed()) : value;
  const property = fc.property(fc.json({ maxDepth: 5 }), (text) => {
    const canonical = canonicalJson(JSON.parse(text));
    expect(JSON.parse(canonical)).toEqual(JSON.parse(text));
    expect(canonicalJson(JSON.parse(text, reversed))).toBe(canonical);
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});
