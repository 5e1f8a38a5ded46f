// Release 1's real till works with records that carry fields which it has never heard of.
import { expect, test } from 'vitest';
import { dataOf } from '../support/api.ts';
import { newStorage, tempDir } from '../support/shop.ts';
import { builtRelease, RELEASE_1 } from './build-release.ts';
import { createStore, startServer, startTill, TODAY } from './programs.ts';
import { openShift, pay, setUpShop } from './trade.ts';

const release1 = builtRelease(RELEASE_1);

test('release 1’s till opens, sells and edits an item with values, and loses none', async () => {
  const { api, url, command } = await startServer(
    TODAY,
    createStore(TODAY, await newStorage('SQLite')),
  );
  const { run } = await startTill(release1, tempDir());
  const sync = () =>
    expect
      .poll(() => run('sync.now'))
      .toMatchObject({ state: 'online', unsentCount: 0, parkedCount: 0 });
  await run('setup.join', { address: url, code: command('pair').pairingCode });
  await sync();
  const { branchId } = await setUpShop(run);
  await sync();

  const add = (path, fields) => dataOf(api(`POST ${path}`, fields));
  const category = await add('/categories', { name: 'Shoes', description: 'For feet' });
  const field = await add('/custom-fields', {
    name: 'Tags',
    target: 'items',
    type: 'multipleChoice',
    choices: ['New', 'Sale'],
  });
  await dataOf(api(`PATCH /branches/${branchId}`, { phone: '555 0100' }));
  const values = [{ Colour: 'Red', 'Shoe size': '38' }, { Colour: 'Blue' }];
  const { id, variants } = await add('/items', {
    name: 'Shoe',
    description: 'Soft',
    categoryId: category.id,
    customFields: { Tags: ['New', 'Sale'] },
    variants: values.map((each) => ({ name: each.Colour, priceMinor: 1000, values: each })),
  });
  await sync();

  expect(await run('catalog.item', { itemId: id })).toMatchObject({
    customValues: { [field.id]: 'New, Sale' },
  });
  await openShift(run);
  await run('cart.add', { itemId: id, variantId: variants[0].id });
  const { orderId } = await pay(run);
  const edit = (kind, recordId, ...changes) =>
    run('records.update', { kind, id: recordId, changes });
  await edit(
    'items',
    id,
    { path: ['name'], value: 'Boot' },
    { path: ['variants', variants[0].id, 'priceMinor'], value: 1200 },
    {
      path: ['variants', 'green'],
      value: {
        id: 'green',
        name: 'Green',
        priceMinor: 900,
        offerPriceMinor: null,
        costMinor: null,
        sku: '',
        barcodes: [],
      },
    },
  );
  for (const [kind, recordId] of [
    ['categories', category.id],
    ['customFields', field.id],
    ['branches', branchId],
  ])
    await edit(kind, recordId, { path: ['name'], value: 'Renamed' });
  await sync();

  expect(await dataOf(api(`GET /orders/${orderId}`))).toMatchObject({ subtotalMinor: 1000 });
  expect(await dataOf(api(`GET /items/${id}`))).toMatchObject({
    name: 'Boot',
    description: 'Soft',
    customFields: { Renamed: ['New', 'Sale'] },
    variants: [{ priceMinor: 1200, values: values[0] }, { values: values[1] }, { name: 'Green' }],
  });
  expect(await dataOf(api('GET /categories'))).toMatchObject([
    { name: 'Renamed', description: 'For feet' },
  ]);
  expect(await dataOf(api('GET /branches'))).toMatchObject([
    { name: 'Renamed', phone: '555 0100' },
  ]);
});
