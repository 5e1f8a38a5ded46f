import { expect, test } from 'vitest';
import { dataOf } from '../support/api.ts';
import { addItem, pay, sendUnpaid } from '../support/cafe.ts';
import { expectSynced, startShop } from './cut-off-shop.ts';

test.each([
  ['round', ['a', 'b']],
  ['payment', ['b', 'a']],
])(
  'a tab that was settled without its last round is flagged when the %s arrives first',
  async (_, arrivals) => {
    const shop = await startShop();
    const itemId = await addItem(shop.a.run, 'Wine', 1000);
    await shop.a.run('cart.add', { itemId });
    const { orderId } = await sendUnpaid(shop.a.run);
    const onServer = () => dataOf(shop.server.api(`GET /orders/${orderId}`));

    await shop.cutOff();
    await shop.alone('a', async (run) => {
      await run('cart.resume', { orderId });
      await run('cart.add', { itemId, quantity: 3 });
      await sendUnpaid(run);
    });
    await shop.alone('b', async (run) => {
      await run('cart.resume', { orderId });
      await pay(run);
    });
    await shop.reconnect(arrivals);

    for (const { run } of [shop.a, shop.b])
      expect(await run('orders.get', { orderId })).toMatchObject({
        totalMinor: 4000,
        paidMinor: 1000,
        flags: [{ code: 'owing_after_settled' }],
      });
    expect((await onServer()).flags).toEqual(['owing_after_settled']);

    await shop.b.run('cart.resume', { orderId });
    expect((await pay(shop.b.run)).payment.amountMinor).toBe(3000);
    await expectSynced(shop.b);
    expect((await onServer()).flags).toEqual([]);
  },
);
