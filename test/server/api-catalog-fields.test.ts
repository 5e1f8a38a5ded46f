import { describe, expect, test } from 'vitest';
import { readEntities } from '../../src-store/ledger/entity-rows.ts';
import { exported } from '../import/helpers.ts';
import { apiOf, dataOf, nextLinkOf, stockThroughApi } from '../support/api.ts';
import { create, editItem, signIn } from '../support/cafe.ts';
import { DATABASES, openServer, openShop } from '../support/shop.ts';

const TRADES = ['Cars', 'Banks, "big"', 'Food'];

async function fieldOf(reply) {
  const { status, error } = await reply;
  return [status, error?.errors?.[0].field ?? error?.code];
}

describe.each(DATABASES)('on %s', (database) => {
  async function openApi() {
    const server = await openServer(database);
    const stored = async (kind, id) => (await readEntities(server.scope, kind, [id]))[0];
    return { api: apiOf(server), stored };
  }

  test.each(['customers', 'items', 'orders'])(
    '%s take one choice as text and several as a list',
    async (target) => {
      const { api } = await openApi();
      const { request } = await stockThroughApi(api);
      const base = {
        customers: { name: 'Ada' },
        items: { name: 'Pie', priceMinor: 1 },
        orders: request,
      }[target];
      for (const [name, type] of [
        ['Main', 'singleChoice'],
        ['All', 'multipleChoice'],
      ])
        await dataOf(api('POST /custom-fields', { name, target, type, choices: TRADES }));

      const customFields = { Main: TRADES[1], All: TRADES.slice(0, 2) };
      const made = await dataOf(api(`POST /${target}`, { ...base, customFields }));
      expect(made.customFields).toEqual(customFields);
      const patch = (fields) => api(`PATCH /${target}/${made.id}`, { customFields: fields });
      expect(await fieldOf(patch({ All: ['Cars', 'Boats'] }))).toEqual([422, 'customFields.All']);
      expect(await fieldOf(patch({ Main: 'Boats' }))).toEqual([422, 'customFields.Main']);
      expect(await fieldOf(patch({ Main: ['Cars'] }))).toEqual([422, 'customFields.Main']);
      expect((await dataOf(patch({ All: [] }))).customFields).toEqual({ Main: TRADES[1] });
    },
  );

  test('a choice that is taken off a field stays on the records that have it', async () => {
    const { api } = await openApi();
    const field = { name: 'All', target: 'customers', type: 'multipleChoice' };
    expect(await fieldOf(api('POST /custom-fields', field))).toEqual([422, 'field_needs_choices']);
    expect(
      await fieldOf(api('POST /custom-fields', { ...field, type: 'text', choices: TRADES })),
    ).toEqual([422, 'type']);
    const { id } = await dataOf(api('POST /custom-fields', { ...field, choices: TRADES }));
    const ada = await dataOf(
      api('POST /customers', { name: 'Ada', customFields: { All: ['Cars'] } }),
    );
    await dataOf(api(`PATCH /custom-fields/${id}`, { choices: ['Food'] }));

    const customFields = { All: ['Cars', 'Food'] };
    expect(await dataOf(api(`PATCH /customers/${ada.id}`, { customFields }))).toMatchObject({
      customFields,
    });
    expect((await api('POST /customers', { name: 'Bo', customFields })).status).toBe(422);
    expect(await dataOf(api(`PATCH /custom-fields/${id}`, { type: 'text' }))).toMatchObject({
      type: 'text',
      choices: [],
    });
    expect((await dataOf(api(`GET /customers/${ada.id}`))).customFields).toEqual({
      All: 'Cars, Food',
    });
  });

  test.each([
    [
      'branches',
      { phone: '+45 1234 5678', email: 'pier@example.com' },
      { phone: null, email: null },
    ],
    ['staff', { phone: '+966500000001', email: 'ali@example.com' }, { phone: null, email: null }],
    ['categories', { description: 'Warm', active: false }, { description: null, active: true }],
  ])('%s show their details, and store none that is not in use', async (kind, details, unused) => {
    const { api, stored } = await openApi();
    const plain = await dataOf(api(`POST /${kind}`, { name: 'Plain', ...unused }));
    const { id } = await dataOf(api(`POST /${kind}`, { name: 'Full', ...details }));
    expect(await dataOf(api(`PATCH /${kind}/${id}`, { name: 'Whole' }))).toMatchObject(details);
    expect(await dataOf(api(`PATCH /${kind}/${id}`, unused))).toMatchObject(unused);
    for (const record of [await stored(kind, id), await stored(kind, plain.id)])
      expect(Object.keys(record).filter((name) => name in details)).toEqual([]);
  });

  test('staff are found by name and branch, and need a real email', async () => {
    const { api } = await openApi();
    const [main] = await dataOf(api('GET /branches'));
    const pier = await dataOf(api('POST /branches', { name: 'Pier' }));
    await api('POST /staff', { name: 'Ahmed Ali', schedule: { branchId: pier.id } });
    await api('POST /staff', { name: 'Bo' });
    const found = async (query) =>
      (await dataOf(api(`GET /staff?${query}`))).map(({ name }) => name);
    expect(await found('name=ali')).toEqual(['Ahmed Ali']);
    expect(await found('name=nobody')).toEqual([]);
    expect(await found(`branchId=${main.id}`)).toEqual(['Bo']);
    expect(await fieldOf(api('POST /staff', { name: 'Cy', email: 'cy' }))).toEqual([422, 'email']);
  });

  test('categories are listed in the shop’s order, across pages', async () => {
    const { api } = await openApi();
    for (const [name, sortOrder] of [
      ['Third', 10],
      ['First', -1],
      ['Second', 9],
    ])
      await api('POST /categories', { name, sortOrder });
    const namesAt = async (path) => (await dataOf(api(`GET ${path}`))).map(({ name }) => name);
    expect(await namesAt('/categories')).toEqual(['First', 'Second', 'Third']);
    expect(await namesAt(nextLinkOf(await api('GET /categories?limit=2')))).toEqual(['Third']);
    expect(await namesAt('/categories?sort_by=sortOrder+desc')).toEqual([
      'Third',
      'Second',
      'First',
    ]);
    expect(await namesAt('/categories?sort=createdAt')).toEqual(['Third', 'First', 'Second']);
  });

  test('an item has a description, and variants have values under any name', async () => {
    const { api, stored } = await openApi();
    const values = { Colour: 'Red', 'Shoe size': '38', اللون: 'أحمر', constructor: 'Acme' };
    const variants = [
      { name: 'Red', priceMinor: 1, values },
      { name: 'Plain', priceMinor: 1 },
    ];
    const item = await dataOf(api('POST /items', { name: 'Shoe', description: 'Soft', variants }));
    expect([item.description, ...item.variants.map((each) => each.values)]).toEqual([
      'Soft',
      values,
      {},
    ]);

    const [red, plain] = item.variants;
    const patch = (first, more) =>
      api(`PATCH /items/${item.id}`, { variants: [{ id: red.id, ...first }, plain], ...more });
    expect((await dataOf(patch({ priceMinor: 2 }))).variants[0].values).toEqual(values);
    for (const changed of [
      { 'Shoe size': '39', constructor: 'Acme' },
      { constructor: 'Acme' },
      { Size: 'M' },
    ])
      expect((await dataOf(patch({ values: changed }))).variants[0].values).toEqual(changed);
    const tooMany = Object.fromEntries([...'abcdefghijk'].map((name) => [name, name]));
    expect(await fieldOf(patch({ values: tooMany }))).toEqual([422, 'variants[0].values']);

    await dataOf(patch({ values: {} }, { description: null }));
    expect(JSON.stringify(await stored('items', item.id))).not.toMatch(/"values"|description/);
  });

  test('a category that is off takes its items off sale everywhere, until it is on again', async () => {
    const { server, a, menu } = await openShop(database);
    const api = apiOf(server);
    const categoryId = await create(a.run, 'categories', { name: 'Summer' });
    await editItem(a.run, menu.beer, ['categoryId'], categoryId);
    await editItem(a.run, menu.beer, ['variants', 'only', 'sku'], 'B1');
    await a.sync();
    const succeeds = (attempt) =>
      attempt.then(
        () => true,
        () => false,
      );
    const isListed = async (query) =>
      (await a.run('catalog.items', query)).some(({ id }) => id === menu.beer);
    const ways = async () => {
      const unindexed = await isListed({ search: 'bee' });
      await a.till.register.itemSearch.settled;
      const items = [{ productId: menu.beer, quantity: 1 }];
      return [
        unindexed,
        await isListed({ search: 'bee' }),
        await isListed({}),
        await succeeds(a.run('catalog.scan', { codes: ['B1'] })),
        await succeeds(a.run('cart.add', { itemId: menu.beer })),
        (await api('POST /orders', { fulfillmentType: 'PICKUP', source: 'WEB', items })).success,
      ];
    };

    for (const active of [true, false, true]) {
      await dataOf(api(`PATCH /categories/${categoryId}`, { active }));
      await a.sync();
      expect(await ways()).toEqual(Array(6).fill(active));
      expect(await isListed({ includeInactive: true })).toBe(true);
      expect((await a.run('catalog.items', {})).length).toBe(active ? 5 : 4);
    }
  });

  test('staff’s contacts reach the API and the export, and only those who edit staff', async () => {
    const { server, a } = await openShop(database);
    const contacts = { phone: '555 0100', email: 'sam@example.com' };
    const id = await a.run('staff.create', {
      name: 'Sam',
      role: 'manager',
      pin: '1111',
      ...contacts,
    });
    await a.sync();
    expect(await dataOf(apiOf(server)(`GET /staff/${id}`))).toMatchObject(contacts);
    expect((await a.run('app.status')).staff.at(-1)).toMatchObject(contacts);
    expect(await exported(a.run, 'staff')).toContain("Sam,manager,Y,'555 0100,sam@example.com");

    await a.run('staff.create', { name: 'Kim', role: 'staff', pin: '2222' });
    await signIn(a.run, 'Kim', '2222');
    expect(JSON.stringify(await a.run('app.status'))).not.toContain(contacts.email);
    await expect(exported(a.run, 'staff')).rejects.toThrow();
  });
});
