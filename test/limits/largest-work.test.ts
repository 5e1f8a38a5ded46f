// Whatever one part lets a shop make, the others must carry.
import { expect, test } from 'vitest';
import { commit } from '../../src-main/actions/commit.ts';
import { httpPost } from '../../src-main/network/http-post.ts';
import { MAX_IMAGE_LENGTH } from '../../src-shared/catalog/catalog.ts';
import { MAX_LINES, MAX_TAB_LINES } from '../../src-shared/orders/line.ts';
import { NOTHING_ADDED } from '../../src-shared/orders/order.ts';
import { MAX_BODY_BYTES } from '../../src-shared/sync/protocol.ts';
import { exported, importFile } from '../import/helpers.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { addItem, create, pay } from '../support/cafe.ts';
import { openCafe, openShop } from '../support/shop.ts';

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));

function largestItem(filler, codeLength = 200) {
  return {
    name: 'Everything',
    image: 'data:image/png;base64,'.padEnd(MAX_IMAGE_LENGTH, 'A'),
    variants: listOf(500, (variant) => ({
      id: `v${variant}`,
      name: `${variant}`.padEnd(200, filler),
      priceMinor: 100,
      barcodes: listOf(50, (code) => `${variant}-${code}-`.padEnd(codeLength, filler)),
    })),
  };
}

async function sendTab(run, itemId) {
  const { cart } = await run('cart.add', { itemId, note: '茶'.repeat(1000) });
  const { orderId } = await run('cart.send', { cartId: cart.id });
  return run('orders.get', { orderId });
}

/** A full round of lines like the order's first, without ringing each one up. */
function addRound({ till }, order, round, fields = {}, count = MAX_LINES) {
  const { amounts: _amounts, ...line } = order.lines[0];
  const lines = listOf(count, (index) => ({ ...line, id: `l${round}-${index}`, ...fields }));
  const intent = {
    type: 'order.add',
    entityId: order.id,
    payload: { addition: { ...NOTHING_ADDED, lines } },
  };
  const actor = { id: order.placed.staffId, name: order.placed.staffName };
  return till.register.database.write((write) => commit(write, actor, intent));
}

test('the largest item reaches another till, and the API takes back what it shows', async () => {
  const { server, a, b, syncAll } = await openShop('SQLite');
  const itemId = await create(a.run, 'items', largestItem('x'));
  await syncAll();
  expect((await b.run('catalog.item', { itemId })).variants[499].barcodes).toHaveLength(50);

  const api = apiOf(server);
  const { variants, image } = await dataOf(api(`GET /items/${itemId}`));
  const repriced = variants.map((variant) => ({ ...variant, priceMinor: 150 }));
  const written = await dataOf(api(`PATCH /items/${itemId}`, { variants: repriced, image }));
  expect(written.variants).toEqual(repriced);
});

test('an item or a round that no push could hold is refused when it is made', async () => {
  const { a, menu } = await openShop('SQLite');
  await expect(create(a.run, 'items', largestItem('茶'))).rejects.toThrow('too large to sync');

  const order = await sendTab(a.run, menu.beer);
  const option = { choiceId: 'oat', groupName: 'Milk', name: 'Oat'.repeat(60), priceMinor: 0 };
  await expect(addRound(a, order, 1, { options: listOf(100, () => option) })).rejects.toThrow(
    'too large to sync',
  );
  await addRound(a, order, 2, { options: listOf(40, () => option) });
  await a.sync();
  expect(await a.run('sync.status')).toMatchObject({ state: 'online', unsentCount: 0 });
});

test('a tab stops growing while its lines can still be served, paid and invoiced', async () => {
  const till = await openCafe();
  const order = await sendTab(till.run, till.menu.beer);
  for (let round = 1; round < MAX_TAB_LINES / MAX_LINES; round += 1)
    await addRound(till, order, round, { note: '' });
  await expect(addRound(till, order, 'over')).rejects.toThrow('up to 5000 lines');
  await addRound(till, order, 'last', { note: '' }, MAX_LINES - 1);

  await till.run('orders.move', { orderId: order.id, status: 'CONFIRMED' });
  await till.run('cart.resume', { orderId: order.id });
  expect(await pay(till.run)).toMatchObject({ totalMinor: MAX_TAB_LINES * 500, balanceMinor: 0 });
  const buyer = { name: 'Bookshop', address: '', taxNumber: '' };
  await till.run('orders.invoice', { orderId: order.id, buyer });
  expect((await till.run('orders.get', { orderId: order.id })).invoices).toHaveLength(1);
});

test('a pull of large rows comes in pages of bounded size, and misses none', async () => {
  const { a, b } = await openShop('SQLite');
  const image = 'data:image/png;base64,'.padEnd(MAX_IMAGE_LENGTH, 'A');
  for (let index = 0; index < 180; index += 1) await addItem(a.run, `Photo ${index}`, 1, { image });
  await a.sync();
  const lengths = [];
  b.network = async (url, post) => {
    const answer = await httpPost(url, post);
    const text = await answer.text();
    lengths.push(text.length);
    return { ...answer, text: async () => text };
  };
  await b.sync();
  expect(Math.max(...lengths)).toBeLessThan(MAX_BODY_BYTES + 2 * MAX_IMAGE_LENGTH);
  expect(await b.run('catalog.items', { search: 'Photo', limit: 5000 })).toHaveLength(180);
});

test('a catalog and customers at their limits are imported as they were exported', async () => {
  const { run } = await openCafe();
  const taxIds = [await create(run, 'taxes', { name: 'Excise', ratePercent: '150' })];
  const choices = listOf(100, (index) => ({
    id: `c${index}`,
    name: `${index}`.padEnd(200, 'x'),
    priceMinor: 999_999_999_999,
  }));
  const optionGroupIds = [await create(run, 'optionGroups', { name: 'Extras', choices })];
  const name = `Tea${'🍵'.repeat(197)}`;
  const { variants } = largestItem('x');
  await create(run, 'items', { name, variants: variants.slice(0, 2), taxIds, optionGroupIds });
  await create(run, 'items', largestItem('y', 13));
  const tags = listOf(50, (index) => `${index}`.padEnd(200, 'x'));
  await run('customers.create', { name, note: '🍵'.repeat(1000), tags });

  const other = await openCafe();
  const withoutIds = (csv) => csv.replace(/[\da-f-]{36}/g, '');
  for (const content of ['catalog', 'customers']) {
    const csv = await exported(run, content);
    expect(await importFile(run, csv)).toMatchObject({ added: 0, updated: 0 });
    await importFile(other.run, csv);
    expect(withoutIds(await exported(other.run, content)) === withoutIds(csv)).toBe(true);
  }
});
