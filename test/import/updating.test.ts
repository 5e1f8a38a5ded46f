// Files that come into a store which already has their items.

import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { quoted } from '../../src-shared/export/csv.ts';
import { addItem, create, sell } from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';
import { allItems, caseFile, exported, importFile, itemNamed, open, stockOf } from './helpers.ts';

const [BEANS, PENNE] = ['Baked Beans 400g', 'Penne 500g'];

async function openGrocer() {
  const till = await openCafe();
  await importFile(
    till.run,
    `Name,Size,Price,Cost,Barcode,Stock
${BEANS},,1.80,1.10,5099999000011|5099999000028,33
${PENNE},,1.35,0.72,5099999000042,41
Tee,S,10.00,,,5
Tee,M,11.00,,,6`,
  );
  return till;
}

const rowsOf = async (run, content = 'catalog') =>
  parse(await exported(run, content), { bom: true, columns: true });
const csvOf = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)]
    .map((cells) => cells.map(quoted).join(','))
    .join('\n');
const rowOf = (rows, name, variant = '') =>
  rows.find((row) => row.Name === name && row.Variant === variant);

describe('a file with no names or no prices', () => {
  test('changes prices by barcode, and nothing else', async () => {
    const { run } = await openGrocer();
    const beans = await itemNamed(run, BEANS);
    expect(await importFile(run, caseFile('barcode-and-price'))).toMatchObject({
      added: 0,
      updated: 2,
    });
    expect(await itemNamed(run, BEANS)).toEqual({
      ...beans,
      variants: [{ ...beans.variants[0], priceMinor: 195 }],
    });
    expect((await itemNamed(run, PENNE)).variants[0].priceMinor).toBe(140);
  });

  test('is a count or a delivery', async () => {
    const { run, reported } = await openGrocer();
    const levels = async () => [...(await stockOf(run, BEANS)), ...(await stockOf(run, PENNE))];
    await importFile(run, caseFile('stock-take'));
    expect(await levels()).toEqual([19, 7]);
    const { warnings } = await importFile(run, caseFile('delivery-note'));
    expect(warnings.join('\n')).toContain('Column Qty is a delivery');
    expect(await levels()).toEqual([43, 19]);
    await importFile(run, caseFile('delivery-note'), { columns: { 2: 'stock' } });
    expect(await levels()).toEqual([24, 12]);
    await importFile(run, 'EAN,Item,Qty,Received,Unit price\n5099999000011,BEANS,10,6,1.10');
    expect(await levels()).toEqual([30, 12]);
    await importFile(run, 'Barcode,Name,Shelf,Counted\n5099999000011,Beans,4,28');
    expect(await levels()).toEqual([28, 12]);
    expect((await itemNamed(run, BEANS)).variants[0].priceMinor).toBe(180);
    expect(reported).toEqual([]);
  });

  test('is not what a file with two prices is', async () => {
    const { run } = await openGrocer();
    const { problems } = await open(run, `Name,Price 2025,Price 2026,Stock\n${PENNE},1,2,3`);
    expect(problems).toMatchObject([{ remedy: 'columns' }]);
  });

  test('adds up an item’s rows, and names those that it cannot place', async () => {
    const { run } = await openGrocer();
    const { added, warnings } = await importFile(
      run,
      'Name,Counted\nTee M,2\nTee,9\nJam,3\nTee M,1',
    );
    expect([added, await stockOf(run, 'Tee')]).toEqual([0, [5, 3]]);
    expect(warnings.join('\n')).toMatch(
      /“Tee” fits several[^]*“Jam” is none of your items[^]*added up/,
    );
  });
});

describe('an export that comes back', () => {
  test('does not bring back what was sold', async () => {
    const { run } = await openGrocer();
    const rows = await rowsOf(run);
    const { id } = await itemNamed(run, BEANS);
    for (let sale = 0; sale < 3; sale += 1) await sell(run, id);
    rowOf(rows, PENNE).Price = '1.50';
    expect(await importFile(run, csvOf(rows))).toMatchObject({ added: 0, updated: 1 });
    expect(await stockOf(run, BEANS)).toEqual([30]);
    expect((await itemNamed(run, PENNE)).variants[0].priceMinor).toBe(150);
  });

  test('changes the edited cells of a row, and keeps what the store changed in its others', async () => {
    const { run } = await openGrocer();
    const rows = await rowsOf(run);
    await importFile(run, 'Name,Price,Barcode,Category\nBeans,2.00,5099999000011,Tins');
    await run('records.delete', { kind: 'items', id: (await itemNamed(run, PENNE)).id });
    const beans = await itemNamed(run, 'Beans');
    Object.assign(rowOf(rows, BEANS), { Cost: '', Stock: '12' });
    Object.assign(rowOf(rows, 'Tee', 'M'), { Variant: 'Medium', Discountable: 'N' });
    rows.push({ ...rowOf(rows, 'Tee', 'S'), Variant: 'XS' });

    const { warnings } = await importFile(run, csvOf(rows));
    expect(await itemNamed(run, 'Beans')).toEqual({
      ...beans,
      variants: [{ ...beans.variants[0], costMinor: null }],
    });
    expect(await stockOf(run, 'Beans')).toEqual([12]);
    expect(await itemNamed(run, 'Tee')).toMatchObject({
      discountable: false,
      variants: [
        { name: 'S' },
        { name: 'Medium', priceMinor: 1100 },
        { name: 'XS', priceMinor: 1000 },
      ],
    });
    expect(await itemNamed(run, PENNE)).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining(`“${PENNE}” is no longer in the store`)]);
  });

  test('may have been through a spreadsheet, and have lost or moved columns', async () => {
    const { run } = await openGrocer();
    const rows = await rowsOf(run);
    await importFile(run, caseFile('barcode-and-price'));
    await importFile(run, caseFile('stock-take'));
    const saved = rows.map(({ Cost: _cost, Price, Barcodes, ...rest }) => ({
      ...rest,
      Price: String(Number(Price)).replace('.', ','),
      Barcodes: Barcodes.replace(/^'/, ''),
    }));
    expect(await open(run, csvOf(saved))).toMatchObject({ updated: 0, unchanged: 8, problems: [] });
    const unpriced = rows.map(({ Price: _price, ...rest }) => rest);
    expect(await open(run, csvOf(unpriced))).toMatchObject({
      updated: 0,
      unchanged: 8,
      problems: [],
    });
  });

  test('takes a copied row for a new item once its id is cleared', async () => {
    const { run } = await openGrocer();
    const rows = await rowsOf(run);
    const penne = await itemNamed(run, PENNE);
    rows.unshift({ ...rowOf(rows, PENNE), Name: 'Fusilli 500g' });
    expect((await open(run, csvOf(rows))).problems[0].message).toContain(penne.id);
    rows[0]['Evertill ID'] = '';
    expect(await importFile(run, csvOf(rows))).toMatchObject({ added: 1, updated: 0 });
    expect(await itemNamed(run, PENNE)).toEqual(penne);
  });

  test('keeps what has changed in a customer since', async () => {
    const { run } = await openCafe();
    await run('customers.create', { name: 'Ada', city: 'Leeds' });
    const rows = await rowsOf(run, 'customers');
    await importFile(run, 'Name,Email,City\nAda,ada@example.com,York');
    await importFile(run, csvOf([{ ...rows[0], Note: 'Pays monthly' }]));
    expect(await rowsOf(run, 'customers')).toMatchObject([{ City: 'York', Note: 'Pays monthly' }]);
  });

  test('has the released columns first, in their order', async () => {
    const { run } = await openCafe();
    expect(await exported(run, 'catalog')).toMatch(
      /^\ufeffName,Variant,Category,Price,Offer price,Cost,SKU,Barcodes,Track stock,Stock,Low stock,Unit,Kind,Active,Open price,Made to order,Discountable,"Tax - .*",Options,Description,Variant details,Evertill ID,/,
    );
  });
});

test('service terms, package contents and custom fields go to another store', async () => {
  const openSalon = async () => {
    const { run } = await openCafe();
    const staffId = await run('staff.create', { name: 'Lee, Jo', role: 'staff', pin: '1111' });
    const fieldId = await create(run, 'customFields', { name: 'Room', target: 'items' });
    const terms = {
      kind: 'service',
      durationMinutes: 45,
      assignment: 'multiple',
      team: 'Colour',
      providerCount: 2,
      providers: [{ id: staffId, priceMinor: 3250, durationMinutes: null }],
      customValues: { [fieldId]: 'Back' },
      icon: 'scissors',
      color: 'teal',
    };
    return { run, terms };
  };
  const [first, second] = [await openSalon(), await openSalon()];
  const cutId = await addItem(first.run, 'Cut', 3000, first.terms);
  await addItem(first.run, 'A course', 12_000, {
    kind: 'package',
    contents: [{ id: cutId, count: 5 }],
  });
  const [file, before] = [await exported(first.run, 'catalog'), await allItems(first.run)];

  expect((await importFile(second.run, file)).warnings).toEqual([]);
  const cut = await itemNamed(second.run, 'Cut');
  expect(cut).toMatchObject(second.terms);
  expect((await itemNamed(second.run, 'A course')).contents).toEqual([{ id: cut.id, count: 5 }]);
  expect(await open(second.run, file)).toMatchObject({ added: 0, updated: 0 });
  await importFile(first.run, file);
  expect(await allItems(first.run)).toEqual(before);

  const rows = await rowsOf(first.run);
  rowOf(rows, 'Cut').Minutes = 'an hour';
  expect((await open(first.run, csvOf(rows))).problems).toMatchObject([
    { message: expect.stringContaining('“an hour” cannot stand under Minutes') },
  ]);
});
