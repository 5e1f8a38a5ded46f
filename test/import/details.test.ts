import { expect, test } from 'vitest';
import { addItem, create } from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';
import { allItems, exported, importFile, read } from './helpers.ts';

const SHOPIFY = `Handle,Title,Body (HTML),Option1 Name,Option1 Value,Option2 Name,Option2 Value,Variant Price
tee,Tee,<p>Soft &amp; <b>light</b></p><p>Cotton</p>,Colour,Red,Size,S,10.00
tee,,,,Blue,,M,11.00
mug,Mug,,Title,Default Title,,,5.00`;

test('a web shop’s descriptions lose their markup, and its options become values', async () => {
  const { run } = await openCafe();
  await importFile(run, SHOPIFY);
  const items = await allItems(run);
  expect(items.find(({ name }) => name === 'Tee')).toMatchObject({
    description: 'Soft & light\nCotton',
    variants: [{ values: { Colour: 'Red', Size: 'S' } }, { values: { Colour: 'Blue', Size: 'M' } }],
  });
  expect(JSON.stringify(items.find(({ name }) => name === 'Mug'))).not.toMatch(
    /"values"|description/,
  );
});

test('in a list with no other names, "Description" holds the names', async () => {
  const { items } = await read('Description,Price\nGreen tea,3.00\nBlack tea,2.50');
  expect(items.map(({ name, description }) => [name, description])).toEqual([
    ['Green tea', undefined],
    ['Black tea', undefined],
  ]);
});

test('descriptions and values come back from an export as they were', async () => {
  const [first, second] = [await openCafe(), await openCafe()];
  const details = {
    description: '=1 < 2, <b>truly</b>\nAnd "more"',
    variants: [
      { name: 'One', values: { 'Size, EU': '38', Fit: '"Slim", long' } },
      { name: 'Two', values: { اللون: 'أحمر' } },
    ],
  };
  const variants = details.variants.map((each) => ({ ...each, id: each.name, priceMinor: 100 }));
  await create(first.run, 'items', { ...details, name: 'Shoe', variants });
  const file = await exported(first.run, 'catalog');

  await importFile(second.run, file);
  const items = await allItems(first.run);
  expect((await allItems(second.run)).find(({ name }) => name === 'Shoe')).toMatchObject(details);
  await importFile(first.run, file);
  expect(await allItems(first.run)).toEqual(items);
});

test('custom fields, categories and branches are exported', async () => {
  const { run } = await openCafe();
  const field = { name: 'Cost price', type: 'multipleChoice', choices: ['5', '6'] };
  const ofItems = await create(run, 'customFields', { ...field, target: 'items' });
  const ofCustomers = await create(run, 'customFields', { ...field, target: 'customers' });
  await addItem(run, 'Pie', 100, { customValues: { [ofItems]: '5' } });
  await expect(addItem(run, 'Tart', 100, { customValues: { [ofItems]: '7' } })).rejects.toThrow(
    'not one of the choices',
  );
  await run('customers.create', { name: 'Ada', customValues: { [ofCustomers]: '5, 6' } });
  await create(run, 'categories', {
    name: 'Hot',
    description: 'Warm',
    active: false,
    sortOrder: 3,
  });
  await create(run, 'branches', { name: 'Pier', email: 'pier@example.com' });

  const catalog = await exported(run, 'catalog');
  expect(catalog).toMatch(/,Custom field: Cost price,[^]*\nPie,.*,'5,/);
  const { items } = await read(catalog, { currency: 'USD' });
  expect(items.find(({ name }) => name === 'Pie').variants[0].costMinor ?? null).toBeNull();
  expect(await exported(run, 'customers')).toContain(`"'5, 6"`);
  expect(await exported(run, 'categories')).toContain('Hot,Warm,N,3,');
  expect(await exported(run, 'branches')).toContain('Pier,,,pier@example.com,');
});
