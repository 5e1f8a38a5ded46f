// Files that vendors and shops really write, with made-up rows.

import { describe, expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { create } from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';
import { caseFile, exported, importFile, itemNamed, open, read, stockOf } from './helpers.ts';

const variantsOf = (items) => items.flatMap(({ variants }) => variants);
const sumOf = (items) => variantsOf(items).reduce((sum, { priceMinor }) => sum + priceMinor, 0);

describe('a name with no price', () => {
  const shapeOf = async (content) =>
    (await read(content)).items.map(({ name, category }) =>
      [category, name].filter(Boolean).join(': '),
    );

  test('is an item in a list that has no headings', async () => {
    const { items } = await read(caseFile('blank-price-becomes-category'));
    expect([items.length, sumOf(items)]).toEqual([6, 1280]);
    expect(items.filter(({ isOpenPrice }) => isOpenPrice)).toMatchObject([{ name: 'Cocoa tin' }]);
    expect(items.filter(({ category }) => category)).toEqual([]);
  });

  test('is an item at the top of a long list, and at its end', async () => {
    const rows = Array.from({ length: 200 }, (_, row) => `Thing ${row},1.50`);
    const shape = await shapeOf(`Name,Price\nZest,\n${rows.join('\n')}\nApple,`);
    expect([shape.length, shape[0], shape[1], shape.at(-1)]).toEqual([
      202,
      'Zest',
      'Thing 0',
      'Apple',
    ]);
  });

  test.each([
    ['Name,Price\nHot,\nTea,3\nCold,\nCola,2', ['Hot: Tea', 'Cold: Cola']],
    [
      'Name,Price\nHOT,\nTea,3\nSoup,\nPie,4\nCOLD,\nCola,2',
      ['HOT: Tea', 'HOT: Soup', 'HOT: Pie', 'COLD: Cola'],
    ],
    ['Name,Price,Category\nTea,3,Hot\nSoup,,\nCola,2,Cold', ['Hot: Tea', 'Soup', 'Cold: Cola']],
  ])('is told from a heading in %j', async (content, shape) => {
    expect(await shapeOf(content)).toEqual(shape);
  });
});

test('only the variant with a variable price asks for one', async () => {
  const { run } = await openCafe();
  const file = caseFile('one-variable-variant');
  await importFile(run, file);
  expect(await itemNamed(run, 'Hamper')).toMatchObject({
    isOpenPrice: false,
    variants: [
      { name: 'Small', priceMinor: 2500 },
      { name: 'Large', priceMinor: 4500 },
    ],
  });
  expect(await itemNamed(run, 'Hamper (Bespoke)')).toMatchObject({
    isOpenPrice: true,
    variants: [{ sku: '30012' }],
  });
  expect(await open(run, file)).toMatchObject({ added: 0, updated: 0, unchanged: 2 });
});

test('Toast’s modifiers are no goods', async () => {
  const { source, prices, warnings } = await read(caseFile('toast-modifiers'));
  expect([source, prices]).toEqual([
    'Toast',
    [
      ['Ham Roll', 450],
      ['Ginger Pop', 180],
    ],
  ]);
  expect(warnings.join('\n')).toMatch(/“No mustard” is a modifier[^]*“Extra cheese” is a modifier/);
});

test('a barcode is read from whichever column has it', async () => {
  const { items } = await read(caseFile('woo-turkish-gtin'));
  expect(variantsOf(items)).toMatchObject([{ priceMinor: 4000, barcodes: ['5099999100223'] }]);
  const mixed = await read('Name,Price,EAN,ISBN\nPen,2,5099999100223,\nBook,9,,9780306406157');
  expect(variantsOf(mixed.items).flatMap(({ barcodes }) => barcodes)).toEqual([
    '5099999100223',
    '9780306406157',
  ]);
});

test('SumUp', async () => {
  const { source, items, stops } = await read(caseFile('sumup'));
  expect([source, stops, sumOf(items)]).toEqual(['SumUp', [], 1810]);
  expect(items).toMatchObject([
    {
      name: 'Beeswax Candle',
      category: 'Gifts',
      isOpenPrice: false,
      tracksStock: true,
      lowStock: '1',
      taxes: [{ ratePercent: '20' }],
      variants: [
        { name: 'Short', costMinor: 250, stock: '4', barcodes: ['5099999100124'] },
        { name: 'Tall', costMinor: 400, stock: '2', barcodes: ['5099999100131'] },
      ],
    },
    { name: 'Spelt Loaf', taxes: [], variants: [{ barcodes: ['5099999100148'] }] },
  ]);
});

test('Epos Now', async () => {
  const { source, items, pricesIncludeTax } = await read(caseFile('eposnow'));
  expect([source, sumOf(items), pricesIncludeTax]).toEqual(['Epos Now', 1690, true]);
  expect(items).toMatchObject([
    {
      category: 'Gifts',
      active: true,
      taxes: [{ ratePercent: '20' }],
      variants: [{ costMinor: 400, barcodes: ['5099999100155'] }],
    },
    { name: 'Old Calendar', category: 'Gifts', active: false },
    { name: 'Oat Milk', category: 'Grocery', taxes: [] },
  ]);
});

test('a shop price beside a wholesale one is asked about', async () => {
  const file = caseFile('retail-and-wholesale');
  expect((await read(file)).stops).toEqual([expect.stringContaining('could be the price: F, H.')]);
  expect(sumOf((await read(file, { columns: { 5: 'price' } })).items)).toBe(25_900);
  expect((await read('Name,Wholesale\nTea,2.10')).stops).toEqual([
    expect.stringContaining('hold the prices'),
  ]);
});

test('a copied row stops the import, which names the repeated id', async () => {
  expect((await read(caseFile('copied-row'))).stops).toEqual([
    expect.stringMatching(/^Row 3: “Fusilli 500g” .* row 2: 01a296a8-c361-7005-aa75-107f237c9247/),
  ]);
});

describe('Lightspeed', () => {
  test('brings variants, costs and taxes, and each outlet’s stock to its branch', async () => {
    const { run, menu, reported } = await openCafe();
    const quay = await create(run, 'branches', { name: 'Quay' });
    const hill = await create(run, 'branches', { name: 'hill' });
    await importFile(run, caseFile('lightspeed'));
    expect(await itemNamed(run, 'Otter Apron')).toMatchObject({
      taxIds: [menu.taxId],
      variants: [
        { name: 'Child', priceMinor: 950, costMinor: 400, values: { Size: 'Child' } },
        { name: 'Adult', priceMinor: 1400, costMinor: 600 },
      ],
    });
    expect(await itemNamed(run, 'Rye Loaf')).toMatchObject({
      taxIds: [],
      variants: [{ costMinor: 110 }],
    });
    expect(await stockOf(run, 'Otter Apron')).toEqual([0, 0]);
    expect(await stockOf(run, 'Otter Apron', quay)).toEqual([3, 5]);
    expect(await stockOf(run, 'Otter Apron', hill)).toEqual([7, 2]);
    expect(await stockOf(run, 'Rye Loaf', hill)).toEqual([4]);
    expect(await open(run, caseFile('lightspeed'))).toMatchObject({ updated: 0, unchanged: 2 });
    expect(await open(run, await exported(run, 'catalog'))).toMatchObject({ updated: 0 });
    expect(reported).toEqual([]);
  });

  test('says what becomes of outlets that have no branch', async () => {
    const { items, warnings } = await read(caseFile('lightspeed'));
    expect(variantsOf(items).map(({ stock }) => stock)).toEqual(['3', '5', '8']);
    expect(warnings.join('\n')).toMatch(/“Quay” goes to this branch[^]*no branch called “Hill”/);
  });
});

test.each([
  ['loyverse-two-stores', ['SKU of included item', 'Price [Hill]', 'In stock [Hill]']],
  [
    'square-two-locations',
    ['Default Vendor Name', 'Price Quay', 'Current Quantity Hill', 'Price Hill'],
  ],
  ['supplier-price-list', ['Case Size', 'Trade Price']],
  ['loyverse-customers', ['Postal code', 'Customer code', 'Points balance']],
])('the review of %s names what is left out', async (name, headers) => {
  const { warnings } = await read(caseFile(name));
  const unused = warnings.find((warning) => warning.startsWith('These columns are left out'));
  for (const header of headers) expect(unused).toContain(header);
});

test('a title, and a column that is blank until far down, are named too', async () => {
  const { warnings } = await read(`Our list,,\nName,Price,\n${'Tea,3,\n'.repeat(400)}Pie,4,frozen`);
  expect(warnings).toEqual([
    'These columns are left out: C.',
    expect.stringContaining('“Our list”'),
  ]);
});

test('a workbook’s codes keep the leading zeros that it shows', async () => {
  const number = (value, format) => ({ value, type: Number, format });
  const bytes = await writeXlsxFile([
    ['Name', 'Price', 'SKU', 'Barcode'],
    ['Tea', number(3, '0.00'), number(17, '0000'), number(36_000_291_452, '0000000000000')],
    ['Pie', number(4, '00'), number(12_345, '0000'), number(96_385_074, '0')],
  ]).toBuffer();
  expect(variantsOf((await read(bytes)).items)).toMatchObject([
    { priceMinor: 300, sku: '0017', barcodes: ['0036000291452'] },
    { priceMinor: 400, sku: '12345', barcodes: ['96385074'] },
  ]);
});
