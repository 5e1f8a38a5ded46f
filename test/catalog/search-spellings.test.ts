import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { searchKeys } from '../../migrations/common/009-search-keys.ts';
import { searchItems, variantsWithCode } from '../../src-store/catalog/items.ts';
import { addItem, create } from '../support/cafe.ts';
import { DATABASES, openCafe, openServer, openShop } from '../support/shop.ts';

test.each([
  ['مصطفي', 'مصطفى'],
  ['فاطمه', 'فاطمة'],
  ['قهوه', 'قهوة'],
  ['قهوة', 'قهـــوه'],
  ['احمد', 'أحمد'],
  ['كباب', 'کباب'],
  ['ΚΑΦΕΣ', 'Καφεστιατόριο'],
  ["O'Brien", 'O’Brien'],
])('“%s” finds the item and the customer “%s”', async (search, name) => {
  const { run } = await openCafe();
  await addItem(run, name, 100);
  await run('customers.create', { name });
  expect(await run('catalog.items', { search })).toMatchObject([{ name }]);
  expect(await run('customers.search', { search })).toMatchObject([{ name }]);
});

describe.each(DATABASES)('on %s', (database) => {
  test('the API finds an item by any spelling of its GTIN', async () => {
    const server = await openServer(database);
    const call = (method, path, body) =>
      fetch(server.url + path, {
        method,
        headers: { 'x-api-key': server.apiKey, 'content-type': 'application/json' },
        body: body && JSON.stringify(body),
      }).then((response) => response.json());
    await call('POST', '/items', { name: 'Tea', priceMinor: 300 });
    const variants = [{ priceMinor: 100, barcodes: ['036000291452'] }];
    await call('POST', '/items', { name: 'Tissues', variants });
    for (const filter of ['barcode', 'name']) {
      const { data } = await call('GET', `/items?${filter}=01000360002914521727123110LOT42`);
      expect(data).toMatchObject([{ name: 'Tissues' }]);
    }
  });

  test('rows with old search keys can be found after the migration', async () => {
    const { server, a } = await openShop(database);
    const variants = [{ id: 'only', priceMinor: 100, barcodes: ['04252614'] }];
    const id = await create(a.run, 'items', { name: 'قهوة', variants });
    await a.sync();
    const { db } = server.scope;
    await sql`update "items" set "searchText" = 'قهوة 04252614' where "id" = ${id}`.execute(db);
    await sql`update "lookups" set "key" = 'code "00000004252614"' where "entityId" = ${id}`.execute(
      db,
    );
    const found = async () => [
      ...(await variantsWithCode(server.scope, '042100005264')).map(({ item }) => item.id),
      ...(await searchItems(server.scope, { search: 'قهوه', categoryId: null, limit: 9 })).map(
        (item) => item.id,
      ),
    ];

    expect(await found()).toEqual([]);
    await searchKeys.up(db);
    expect(await found()).toEqual([id, id]);
  });
});
