import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ItemIndex } from '../../src-store/catalog/item-index.ts';
import { searchTextOf } from '../../src-shared/catalog/search-form.ts';
import { addItem, editItem } from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';

test('the index gives the same results as reading every name, in the same order', async () => {
  const text = (maxLength) =>
    fc.string({ unit: fc.constantFrom(...'abÉ 咖啡กา'), minLength: 1, maxLength });
  await fc.assert(
    fc.property(fc.array(text(12), { maxLength: 1200, size: 'max' }), text(5), (names, typed) => {
      const items = names.map((name, id) => ({ id, searchText: searchTextOf([name]) }));
      const index = new ItemIndex();
      index.add(items);
      const start = searchTextOf([typed]);
      const holding = items.filter(({ searchText }) =>
        start.split(' ').every((word) => searchText.includes(word)),
      );
      const isFirst = ({ searchText }) => Number(searchText.startsWith(start));
      const expected = holding
        .toSorted((left, right) => isFirst(right) - isFirst(left))
        .slice(0, 50);
      expect(index.find(typed, 50)).toEqual(expected.map(({ id }) => id));
    }),
  );
});

test('a search answers the same before and after its index is ready, and follows every edit', async () => {
  const { run, till, menu } = await openCafe();
  const found = async (search) => {
    const namesOf = async () => (await run('catalog.items', { search })).map(({ name }) => name);
    const first = await namesOf();
    await till.register.itemSearch.settled;
    expect(await namesOf()).toEqual(first);
    return first;
  };
  expect(await found('er')).toEqual(['Beer', 'Burger', 'Water']);
  await addItem(run, 'Érable', 100);
  await editItem(run, menu.beer, ['active'], false);
  await editItem(run, menu.water, ['name'], 'Soda');
  expect(await found('er')).toEqual(['Érable', 'Burger']);
});
