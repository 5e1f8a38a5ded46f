import { describe, expect, test } from 'vitest';
import { effectsOf } from '../../src-shared/operations/operation.ts';
import { flagText } from '../../src-shared/orders/flags.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { pay, sendUnpaid } from '../support/cafe.ts';
import { openShop } from '../support/shop.ts';

/** Both tills know of a tab of two beers, for 10.00. */
async function shopWithTab() {
  const shop = await openShop('SQLite');
  const { server, a, b, menu, syncAll } = shop;
  const { cart } = await a.run('cart.add', { itemId: menu.beer, quantity: 2 });
  const { orderId } = await sendUnpaid(a.run);
  await syncAll();
  return {
    ...shop,
    orderId,
    lineId: cart.lines[0].id,
    async addRound({ run }) {
      await run('cart.resume', { orderId });
      await run('cart.add', { itemId: menu.beer, quantity: 6 });
      await sendUnpaid(run);
    },
    async payTab({ run }, amountMinor) {
      await run('cart.resume', { orderId });
      await pay(run, { amountMinor });
    },
    async expectFlags(codes) {
      await syncAll();
      for (const { run } of [a, b])
        expect((await run('orders.get', { orderId })).flags.map(({ code }) => code)).toEqual(codes);
      expect((await dataOf(apiOf(server)(`GET /orders/${orderId}`))).flags).toEqual(codes);
    },
  };
}

describe.each(['a', 'b'])('when till %s syncs first', (first) => {
  test('a tab that was settled without its last round is flagged until the rest is paid', async () => {
    const shop = await shopWithTab();
    const { a, b, orderId, addRound, payTab, expectFlags } = shop;
    await addRound(a);
    await payTab(b);
    await shop[first].sync();
    await expectFlags(['owing_after_settled']);

    await payTab(a, 500);
    await expectFlags(['owing_after_settled']);
    const order = await b.run('orders.get', { orderId });
    const { settings } = await b.run('app.status');
    expect(flagText(order, order.flags[0], settings)).toMatch(/^\$25.00 is still owed/);
    await payTab(b);
    await expectFlags([]);
  });

  test('so is one that a void settled', async () => {
    const shop = await shopWithTab();
    const { a, b, orderId, lineId, addRound, payTab, expectFlags } = shop;
    await payTab(b, 500);
    await expectFlags([]);
    await addRound(a);
    await b.run('orders.void', { orderId, lineId, quantity: '1', reason: 'Spilt' });
    await shop[first].sync();
    await expectFlags(['owing_after_settled']);
  });

  test('a part payment that meets another round is not flagged', async () => {
    const shop = await shopWithTab();
    await shop.addRound(shop.a);
    await shop.payTab(shop.b, 500);
    await shop[first].sync();
    await shop.expectFlags([]);
  });
});

test('paying for the first round while knowing of the second is not flagged', async () => {
  const { a, b, addRound, payTab, expectFlags } = await shopWithTab();
  await addRound(a);
  await expectFlags([]);
  await payTab(b, 1000);
  await expectFlags([]);
});

test('the flag needs no server, whatever the order of the operations and however often they come', async () => {
  const { a, b, orderId, addRound, payTab } = await shopWithTab();
  const tab = await a.run('orders.get', { orderId });
  await addRound(a);
  await payTab(b);
  const lastOf = async ({ db }) => {
    const row = await db
      .selectFrom('outbox')
      .select('body')
      .orderBy('sequence', 'desc')
      .executeTakeFirst();
    return JSON.parse(row.body);
  };
  const [round, payment] = [await lastOf(a), await lastOf(b)];
  const fromRelease1 = JSON.parse(JSON.stringify(payment).replace('_settles', ''));

  for (const operations of [
    [round, payment],
    [payment, round],
    [round, payment, round, payment],
    [fromRelease1, round, round],
  ]) {
    const merged = operations.reduce(
      (order, operation) => effectsOf(operation)[0].apply(order),
      tab,
    );
    expect(merged.flags).toEqual([{ code: 'owing_after_settled', subject: '' }]);
  }
});
