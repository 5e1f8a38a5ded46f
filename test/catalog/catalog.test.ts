import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { t } from '../../src-shared/messages/translate.ts';
import { changesBetween, withChanges } from '../../src-shared/operations/field-changes.ts';
import { addItem, editItem } from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';

test('search ignores case, accents and word order, and takes wildcards as text', async () => {
  const { run } = await openCafe();
  for (const name of ['Crème brûlée', 'Rødgrød', '100% juice', 'กาแฟเย็น', 'Cold water']) {
    await addItem(run, name, 100);
  }
  const names = async (search) => (await run('catalog.items', { search })).map((item) => item.name);

  expect(await names('BRULEE cre')).toEqual(['Crème brûlée']);
  expect(await names('rodgrod')).toEqual(['Rødgrød']);
  expect(await names('เย็น')).toEqual(['กาแฟเย็น']);
  expect(await names('%')).toEqual(['100% juice']);
  expect(await names("_' or 1=1 --")).toEqual([]);
  expect(await names('wat')).toEqual(['Water', 'Cold water']);
});

test('a bad edit is refused and changes nothing', async () => {
  const { run, menu } = await openCafe();
  const before = await run('catalog.items');
  const edit = (path, value) => editItem(run, menu.latte, path, value);

  await expect(edit(['variants', 'large', 'priceMinor'], -1)).rejects.toThrow(
    'Price must be at least 0',
  );
  await expect(edit(['name'], ' ')).rejects.toThrow('Name must be filled in');
  await expect(edit(['variants'], [])).rejects.toThrow('needs a price');
  await expect(edit(['variants', 'large', 'name'], 'Small')).rejects.toThrow('a name of its own');
  await expect(edit(['id'], 'other')).rejects.toThrow('unknown field');
  await expect(edit(['__proto__', 'polluted'], true)).rejects.toThrow(
    '“path” is missing or not valid',
  );
  expect(await run('catalog.items')).toEqual(before);
});

test('a store’s currency cannot be changed', async () => {
  const { run } = await openCafe();
  const changes = [{ path: ['currency'], value: 'JPY' }];
  await expect(run('records.update', { kind: 'settings', id: 'store', changes })).rejects.toThrow(
    'that change cannot be made',
  );
});

test('a customer is found however their phone number is written, and nobody else can have it', async () => {
  const { run } = await openCafe({ country: 'GB', currency: 'GBP' });
  await run('customers.create', { name: 'Bookshop', phone: '020 7946 0018' });

  expect(await run('customers.search', { search: '020 7946' })).toMatchObject([
    { phone: '+442079460018' },
  ]);
  await expect(
    run('customers.create', { name: 'Other', phone: '+44 20 7946 0018' }),
  ).rejects.toThrow('Bookshop already');
  await expect(run('customers.create', { name: 'Other', phone: '12' })).rejects.toThrow(
    'complete phone number',
  );
});

test('a name in a message stays as it was typed', () => {
  const name = '{name} $t(errors.unexpected) $& <b>';
  expect(t('actions.deleteNamed', { name })).toBe(`Delete ${name}?`);
});

describe('field changes', () => {
  const row = fc.record({ id: fc.constantFrom('a', 'b', '7', '3'), priceMinor: fc.nat(2) });
  const record = fc.record({
    name: fc.constantFrom('Tea', 'Chai'),
    categoryId: fc.constantFrom(null, 'drinks'),
    taxIds: fc.subarray(['vat', 'city']),
    variants: fc.uniqueArray(row, { selector: ({ id }) => id }),
  });

  test('the changes between two records turn one into the other', async () => {
    const property = fc.property(record, record, (before, after) => {
      expect(withChanges(before, changesBetween(before, after))).toEqual(after);
    });
    await fc.assert(property, { numRuns: 1000 });
  });

  test('a change inside a removed variant does nothing', () => {
    const item = { variants: [{ id: 'small', priceMinor: 1 }] };
    expect(withChanges(item, [{ path: ['variants', 'large', 'priceMinor'], value: 2 }])).toEqual(
      item,
    );
  });
});
