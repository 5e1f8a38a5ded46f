import { describe, expect, test } from 'vitest';
import arabic from '../../src-shared/messages/locales/ar.json' with { type: 'json' };
import danish from '../../src-shared/messages/locales/da.json' with { type: 'json' };
import english from '../../src-shared/messages/locales/en.json' with { type: 'json' };
import spanish from '../../src-shared/messages/locales/es.json' with { type: 'json' };

function flattened(catalog) {
  return new Map(
    Object.entries(catalog).flatMap(([area, messages]) =>
      Object.entries(messages).map(([key, text]) => [`${area}.${key}`, text]),
    ),
  );
}

const placeholdersOf = (text) => (text.match(/\{\{\w+\}\}/g) ?? []).toSorted();
const source = flattened(english);

describe.each([
  ['da', danish],
  ['es', spanish],
  ['ar', arabic],
])('%s', (language, catalog) => {
  const translated = flattened(catalog);
  const { pluralCategories } = new Intl.PluralRules(language).resolvedOptions();

  test('has every message, in each of its plural forms, and no other', () => {
    const wanted = [...source.keys()].flatMap((key) =>
      key.endsWith('_other') ? pluralCategories.map((form) => key.replace(/other$/, form)) : [key],
    );
    expect([...translated.keys()].toSorted()).toEqual([...new Set(wanted)].toSorted());
  });

  test('keeps the placeholders', () => {
    // A form for exactly none, one or two may spell the number out.
    const isCount = (placeholder) => placeholder === '{{count}}' || placeholder === '{{number}}';
    const mismatches = [...translated].filter(([key, text]) => {
      const original = source.get(key) ?? source.get(key.replace(/_[a-z]+$/, '_other')) ?? '';
      const mayDropCount = /_(zero|one|two)$/.test(key);
      const [had, has] = [original, text].map((each) =>
        placeholdersOf(each).filter((placeholder) => !(mayDropCount && isCount(placeholder))),
      );
      return had.join() !== has.join();
    });
    expect(mismatches).toEqual([]);
  });
});
