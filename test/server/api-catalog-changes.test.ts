// What `updated_after` shows when a part of a record changes that is stored somewhere else.
import { describe, expect, test } from 'vitest';
import { apiOf, dataOf, nextLinkOf } from '../support/api.ts';
import { addItem, sell } from '../support/cafe.ts';
import { stockSalon } from '../support/salon.ts';
import { DATABASES, openServer, openShop } from '../support/shop.ts';

/** Each call of the result gives the rows that changed since the call before. */
async function following(api, path) {
  let cursor = '2000-01-01T00:00:00Z';
  const changes = async () => {
    const rows = await dataOf(api(`GET ${path}?limit=100&updated_after=${cursor}`));
    cursor = rows.at(-1)?.updatedAt ?? cursor;
    return rows;
  };
  await changes();
  return changes;
}

const namesOf = (rows) => rows.map(({ name }) => name).toSorted();

describe.each(DATABASES)('on %s', (database) => {
  test('an item counts as updated when a till or the API changes its option group', async () => {
    const { server, a, menu } = await openShop(database);
    const api = apiOf(server);
    const changes = await following(api, '/items');
    const before = await dataOf(api(`GET /items/${menu.latte}`));

    const price = { path: ['choices', 'oat', 'priceMinor'], value: 90 };
    await a.run('records.update', { kind: 'optionGroups', id: menu.milkId, changes: [price] });
    await a.sync();
    const [latte, ...others] = await changes();
    expect([latte.optionGroups[0].choices[1].priceMinor, others]).toEqual([90, []]);
    expect(latte.updatedAt > before.updatedAt).toBe(true);
    expect(await dataOf(api(`GET /items/${menu.latte}`))).toEqual(latte);

    await api(`DELETE /option-groups/${menu.milkId}`);
    expect(await changes()).toMatchObject([{ id: menu.latte, optionGroups: [] }]);
    expect(await changes()).toEqual([]);
  });

  test('an item counts as updated when its stock moves, but not on an order’s other changes', async () => {
    const { server, a } = await openShop(database);
    const api = apiOf(server);
    const itemId = await addItem(a.run, 'Mug', 900, { tracksStock: true });
    await a.sync();
    const changes = await following(api, '/items');
    const levels = async () =>
      (await changes()).map(({ variants }) => variants[0].stock[0].quantity);

    const { branchId } = await a.run('app.status');
    await a.run('stock.record', {
      kind: 'delivery',
      branchId,
      itemId,
      variantId: 'only',
      quantity: '10',
    });
    await sell(a.run, itemId, 2);
    await a.sync();
    expect(await levels()).toEqual([8]);

    const items = [{ productId: itemId, quantity: 3 }];
    const { id } = await dataOf(
      api('POST /orders', { fulfillmentType: 'PICKUP', source: 'WEB', items }),
    );
    expect(await levels()).toEqual([5]);
    await dataOf(api(`PATCH /orders/${id}/status`, { status: 'CONFIRMED' }));
    expect(await levels()).toEqual([]);
    await dataOf(api(`PATCH /orders/${id}/status`, { status: 'CANCELLED' }));
    expect(await levels()).toEqual([8]);
  });

  test('a sale elsewhere does not tell a till that its catalog has changed', async () => {
    const { a, b, syncAll } = await openShop(database);
    const itemId = await addItem(a.run, 'Mug', 900, { tracksStock: true });
    await syncAll();
    const topics = [];
    b.till.register.database.onChange((changed) => topics.push(...changed));
    await sell(a.run, itemId);
    await syncAll();
    expect([topics.includes('orders'), topics.includes('items')]).toEqual([true, false]);
  });

  test('changing a service updates its providers, and changing a provider updates their services', async () => {
    const { server, a } = await openShop(database);
    const api = apiOf(server);
    const salon = await stockSalon(a.run);
    await a.sync();
    const items = await following(api, '/items');
    await dataOf(api(`PATCH /staff/${salon.junior}`, { name: 'Jo' }));
    const services = await items();
    expect(namesOf(services)).toEqual(['Bridal', 'Cut', 'Wash']);
    expect(namesOf(services[0].staff)).toEqual(['Jo', 'Senior']);

    const staff = await following(api, '/staff');
    await dataOf(api(`PATCH /items/${salon.wash}`, { type: 'product' }));
    const junior = (await staff()).find(({ id }) => id === salon.junior);
    expect(namesOf(junior.services)).toEqual(['Bridal', 'Cut']);
  });

  test.each([
    ['items', { priceMinor: 1 }],
    ['customers', {}],
  ])('%s follow the name of a custom field that they have filled in', async (target, fields) => {
    const api = apiOf(await openServer(database));
    const { id } = await dataOf(api('POST /custom-fields', { name: 'Origin', target }));
    await dataOf(
      api(`POST /${target}`, { ...fields, name: 'With', customFields: { Origin: 'Peru' } }),
    );
    await dataOf(api(`POST /${target}`, { ...fields, name: 'Without' }));
    const changes = await following(api, `/${target}`);
    await dataOf(api(`PATCH /custom-fields/${id}`, { name: 'Country' }));
    expect(await changes()).toMatchObject([{ name: 'With', customFields: { Country: 'Peru' } }]);
  });

  test('paging ends with every item’s last price, while the option keeps changing', async () => {
    const api = apiOf(await openServer(database));
    const choicesAt = (priceMinor) => ({ choices: [{ name: 'Oat', priceMinor }] });
    const group = await dataOf(api('POST /option-groups', { name: 'Milk', ...choicesAt(0) }));
    for (let count = 0; count < 7; count += 1)
      await api('POST /items', {
        name: `Drink ${count}`,
        priceMinor: 1,
        optionGroupIds: [group.id],
      });

    const prices = new Map();
    const stamps = [];
    let next = '/items?limit=2&updated_after=2000-01-01T00:00:00Z';
    for (let page = 1; next; page += 1) {
      const reply = await api(`GET ${next}`);
      for (const { id, optionGroups, updatedAt } of reply.data) {
        prices.set(id, optionGroups[0].choices[0].priceMinor);
        stamps.push(updatedAt);
      }
      if (page <= 3) await dataOf(api(`PATCH /option-groups/${group.id}`, choicesAt(page)));
      next = nextLinkOf(reply);
    }
    expect([...prices.values()]).toEqual(Array(7).fill(3));
    expect(stamps).toEqual([...new Set(stamps)].toSorted());
  });
});
