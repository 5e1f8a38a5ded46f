import { expect, test } from 'vitest';
import { startServer, TODAY } from '../releases/programs.ts';
import { dataOf } from '../support/api.ts';
import { addItem, ordersOf, pay, sendUnpaid } from '../support/cafe.ts';
import { expectSynced, startShop } from './cut-off-shop.ts';

test('with the cloud down, a till and its kitchen see the other’s rounds and tabs', async () => {
  const shop = await startShop();
  const { a, b } = shop;
  const itemId = await addItem(a.run, 'Wine', 1000);
  await a.run('cart.add', { itemId });
  const { orderId } = await sendUnpaid(a.run);
  await expectSynced(a, b);
  await shop.server.kill();

  await a.run('cart.resume', { orderId });
  await a.run('cart.add', { itemId, quantity: 3 });
  await sendUnpaid(a.run);
  await a.run('cart.add', { itemId, quantity: 2 });
  await sendUnpaid(a.run);
  await expect
    .poll(() => ordersOf(b.run))
    .toMatchObject([{ totalMinor: 2000 }, { totalMinor: 4000 }]);
  const { tickets } = await b.run('kitchen.board');
  expect(tickets.flatMap(({ lines }) => lines)).toHaveLength(3);

  await a.kill();
  await b.run('cart.resume', { orderId });
  expect((await pay(b.run)).payment.amountMinor).toBe(4000);
  const { api } = await startServer(TODAY, shop.store, shop.server.port);
  await expectSynced(b);
  expect(await dataOf(api('GET /orders'))).toMatchObject([
    { totalMinor: 2000, flags: [] },
    { totalMinor: 4000, paidMinor: 4000, flags: [] },
  ]);
});
