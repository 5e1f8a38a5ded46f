import { describe, expect, test } from 'vitest';
import { writeState } from '../../src-main/core/till-state.ts';
import { revokeTill } from '../../src-server/tills/tills.ts';
import {
  addItem,
  create,
  ordersOf,
  pay,
  refundRequest,
  reprice,
  sell,
  sendUnpaid,
  signIn,
} from '../support/cafe.ts';
import { freePort } from '../support/ports.ts';
import { DATABASES } from '../support/shop.ts';
import {
  expectNeighbours,
  IN_BACKGROUND,
  offerOf,
  openStreet,
  stateOf,
  syncAll,
  take,
} from './street.ts';

const totalsOf = async ({ run }) =>
  (await ordersOf(run)).map(({ totalMinor }) => totalMinor).toSorted();

test('with the server down, tills share tabs, payments, the kitchen, stock, credit and edits', async () => {
  const { server, tills, menu } = await openStreet(3);
  const [a, b, c] = tills;
  await server.stop();
  await syncAll(a, b, c);

  const mug = await addItem(a.run, 'Mug', 800, { tracksStock: true });
  await a.run('cart.add', { itemId: mug, quantity: 2 });
  const { orderId } = await sendUnpaid(a.run);
  const customerId = await a.run('customers.create', { name: 'Maria' });
  await a.run('accounts.issueCredit', {
    entryId: crypto.randomUUID(),
    customerId,
    changeMinor: 500,
    reason: 'Gift',
  });
  await reprice(a.run, menu.water, 250);

  await expect
    .poll(() => b.run('catalog.item', { itemId: menu.water }))
    .toMatchObject({ variants: [{ priceMinor: 250 }] });
  expect(await b.run('accounts.get', { customerId })).toMatchObject({ creditMinor: 500 });
  expect((await b.run('kitchen.board')).tickets).toMatchObject([{ orderId }]);
  expect(await b.db.selectFrom('stockLevels').select('thousandths').execute()).toEqual([
    { thousandths: -2000 },
  ]);
  await b.run('cart.resume', { orderId });
  await pay(b.run);
  await b.run('orders.move', { orderId, status: 'CONFIRMED' });

  for (const till of [a, c])
    await expect
      .poll(() => ordersOf(till.run))
      .toMatchObject([{ paidMinor: 1600, status: 'CONFIRMED' }]);
  expect(await c.run('sync.status')).toMatchObject({
    state: 'offline',
    neighbourCount: 2,
    waitingCount: 8,
  });
  expect(tills.flatMap(({ reported }) => reported)).toEqual([]);
});

describe.each(DATABASES)('on %s', (database) => {
  test('a neighbour delivers the work of a till that died, and nothing comes twice if it returns', async () => {
    const { server, tills, menu } = await openStreet(2, { database });
    const [a, b] = tills;
    await server.stop();
    const { payment } = await sell(a.run, menu.burger);
    await expect.poll(() => totalsOf(b)).toEqual([950]);
    await a.till.close();
    await expectNeighbours(b, 0);

    await server.start();
    expect(await b.sync()).toMatchObject({ state: 'online', unsentCount: 0 });
    expect(await server.orders()).toMatchObject([
      { number: 'A-0001', payments: [{ id: payment.id }] },
    ]);

    await a.open();
    await signIn(a.run);
    expect(await a.sync()).toMatchObject({ prefix: 'A', unsentCount: 0 });
    expect(await ordersOf(a.run)).toEqual(await server.orders());
    expect(await server.orders()).toMatchObject([{ paidMinor: 950 }]);
  });
});

test('work reaches a till through a third, which cannot see its maker', async () => {
  const { tills, menu } = await openStreet(3, { options: {} });
  const [a, b, c] = tills;
  await sell(a.run, menu.beer);
  await take(b, await offerOf(a, b));
  await take(c, await offerOf(b, c));
  expect(await totalsOf(c)).toEqual([500]);
  expect((await offerOf(a, c)).operations).toEqual([]);
});

test('a payment that arrives before its order shows once the order does', async () => {
  const { tills, menu } = await openStreet(3, { options: {} });
  const [a, b, c] = tills;
  await a.run('cart.add', { itemId: menu.beer });
  const { orderId } = await sendUnpaid(a.run);
  await syncAll(a, b);
  await b.run('cart.resume', { orderId });
  await pay(b.run);

  await take(c, await offerOf(b, c));
  expect(await ordersOf(c.run)).toEqual([]);
  await take(c, await offerOf(a, c));
  expect(await ordersOf(c.run)).toMatchObject([{ paidMinor: 500 }]);
});

test('a neighbour’s approval of a refund that has not arrived does not hide the order', async () => {
  const { tills, menu } = await openStreet(3, { options: {} });
  const [a, b, c] = tills;
  await sell(a.run, menu.beer);
  await syncAll(a, b);
  const [{ id: orderId }] = await ordersOf(a.run);
  const request = refundRequest(orderId);
  await a.run('refunds.request', request);
  await take(b, await offerOf(a, b));
  await b.run('refunds.decide', { orderId, refundId: request.refundId, status: 'APPROVED' });

  const offer = await offerOf(b, c);
  const operations = offer.operations.filter(({ body }) => body.includes('refund.decide'));
  await take(c, { ...offer, operations });
  expect(await c.sync()).toMatchObject({ parkedCount: 1 });
  expect(await ordersOf(c.run)).toMatchObject([{ paidMinor: 500, refunds: [] }]);

  await syncAll(a, c);
  expect(await ordersOf(c.run)).toMatchObject([{ refunds: [{ status: 'APPROVED' }] }]);
});

test('an edit that a neighbour hands over during a pull does not hide a later one', async () => {
  const { tills, menu } = await openStreet(3, { options: {} });
  const [a, b, c] = tills;
  await reprice(a.run, menu.water, 210);
  const offer = await offerOf(a, b);
  await a.sync();
  await reprice(c.run, menu.water, 220);
  await c.sync();

  const { network } = b;
  b.network = async (...request) => {
    b.network = network;
    const answer = await network(...request);
    await take(b, offer);
    return answer;
  };
  await b.sync();
  expect((await sell(b.run, menu.water)).totalMinor).toBe(220);
});

test('a long backlog is shared whole', async () => {
  const { server, tills, menu } = await openStreet(2);
  const [a, b] = tills;
  await b.till.close();
  await server.stop();
  for (let count = 0; count < 250; count += 1) await sell(a.run, menu.water);
  await b.open();
  await expect.poll(async () => (await b.run('sync.status')).waitingCount).toBe(250);
});

test('a revoked till is shut out by its neighbours', async () => {
  const { server, tills, menu } = await openStreet(3);
  const [a, b, c] = tills;
  await revokeTill(server.scope, (await stateOf(a, 'identity')).tillId, new Date().toISOString());
  await syncAll(b, c);
  await server.stop();
  await expectNeighbours(a, 0);
  await expectNeighbours(b, 1);

  await sell(a.run, menu.burger);
  await sell(b.run, menu.beer);
  await expect.poll(() => totalsOf(c)).toEqual([500]);
  expect([await totalsOf(a), await totalsOf(b)]).toEqual([[950], [500]]);
});

test('a till does not dial the tills of another branch', async () => {
  const { tills } = await openStreet(3, { options: {} });
  const [a, b, c] = tills;
  const branchId = await create(c.run, 'branches', { name: 'Airport' });
  await c.till.register.database.write((write) => writeState(write, 'branchId', branchId));
  await syncAll(c, a, b);
  const { neighbours } = await a.till.register.sharing.circle();
  expect(neighbours.map(({ prefix }) => prefix)).toEqual(['B']);
});

test('tills whose addresses have both changed find each other by mDNS', async () => {
  const options = { ...IN_BACKGROUND, mdnsPort: await freePort() };
  const { server, tills, menu } = await openStreet(2, { options });
  const [a, b] = tills;
  await server.stop();
  for (const till of tills) {
    await till.till.register.database.write((write) => writeState(write, 'neighbourPort', 0));
    await till.till.close();
  }
  for (const till of tills) await till.open();
  for (const till of tills) await signIn(till.run);
  await sell(a.run, menu.beer);
  await expect.poll(() => totalsOf(b), { timeout: 40_000 }).toEqual([500]);
});

test('a neighbour’s word that it holds later work makes a till whose files were put back a new one', async () => {
  const { server, tills, menu } = await openStreet(2);
  const [a, b] = tills;
  await server.stop();
  const putBack = await a.backUp();
  await sell(a.run, menu.beer);
  await expect.poll(() => totalsOf(b)).toEqual([500]);

  await putBack();
  await expect.poll(() => a.run('sync.status')).toMatchObject({ formerPrefix: 'A' });
  await sell(a.run, menu.water);
  await server.start();
  await syncAll(a, b);
  expect(await server.orders()).toMatchObject([
    { number: expect.stringMatching(/^[A-Z]{3}-0001$/), flags: [] },
    { number: 'A-0001', flags: [] },
  ]);
});
