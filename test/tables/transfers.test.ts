import { randomUUID } from 'node:crypto';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isInvoiceable } from '../../src-shared/orders/invoice.ts';
import { printed, orderOf, setField, stockOf } from '../corrections/helpers.ts';
import { apiOf, dataOf, startReceiver } from '../support/api.ts';
import { addCard, addItem, create, currentReport, pay, sendUnpaid } from '../support/cafe.ts';
import { DATABASES, openCafe, openShop } from '../support/shop.ts';
import { boardOf, codesOn, countOn, dine, floorOf, moveTo, seat, sendTo } from './helpers.ts';

const FIGURES = ['subtotalMinor', 'discountMinor', 'feeMinor', 'taxMinor', 'totalMinor'];

async function together(run, ...bills) {
  const orders = await Promise.all(bills.map(({ id }) => orderOf(run, id)));
  return FIGURES.map((figure) => orders.reduce((total, order) => total + order[figure], 0));
}

test('merging two of a sent dish with three gives five, and nothing more to make', async () => {
  const { run, menu } = await openCafe();
  const from = await dine(run, '1', { itemId: menu.beer, quantity: 2 });
  const to = await dine(run, '2', { itemId: menu.beer, quantity: 3 });
  await run('tables.merge', { orderId: from.id, toOrderId: to.id });
  expect(countOn(await orderOf(run, to.id))).toBe(5);
  expect((await run('cart.resume', { orderId: to.id })).cart.lines).toEqual([]);
  expect((await run('kitchen.board')).allDay).toEqual([{ name: 'Beer', quantity: '5' }]);
  expect(await floorOf(run)).toMatchObject([{ table: '2', guests: 4, balanceMinor: 2500 }]);
});

test.each(['in hand', 'parked'])(
  'two unsent dishes that are %s follow a merge, and are still to send',
  async (where) => {
    const { run, menu } = await openCafe();
    const orderId = await seat(run, '1');
    const to = await dine(run, '2', { itemId: menu.beer, quantity: 4 });
    await run('cart.resume', { orderId });
    await run('cart.add', { itemId: menu.beer, quantity: 2 });
    if (where === 'parked') await run('cart.park');
    await run('tables.merge', { orderId, toOrderId: to.id });
    const { cart, bill } = await run('cart.resume', { orderId: to.id });
    expect([countOn(bill), countOn(cart)]).toEqual([6, 2]);
  },
);

test('a cent that rounding would add is not charged, and stock stays where it was', async () => {
  const { run, menu } = await openCafe();
  // The tax on one is 0.165, and on two 0.33.
  const itemId = await addItem(run, 'Mint', 200, { taxIds: [menu.taxId], tracksStock: true });
  const from = await dine(run, '1', { itemId, quantity: 2 });
  const to = { id: await seat(run, '2') };
  await moveTo(run, from, to, from.lines[0], '1');
  expect(await together(run, from, to)).toEqual([400, 0, 0, 33, 433]);
  expect(await stockOf(run, itemId)).toBe(-2000);

  for (const { id: orderId } of [from, to]) {
    await run('cart.resume', { orderId });
    await pay(run);
  }
  expect((await currentReport(run)).sales).toMatchObject({
    count: 2,
    taxMinor: 33,
    totalMinor: 433,
  });
});

test('a line keeps its own discounts, charges and tax rate, and gets none of its new bill’s', async () => {
  const { run, menu } = await openCafe();
  const itemId = await addItem(run, 'Pie', 995, { taxIds: [menu.taxId] });
  const bill = async (table, measure, fee) => {
    const feeId = await create(run, 'fees', { name: `Fee ${table}`, taxIds: [menu.taxId], ...fee });
    await run('cart.resume', { orderId: await seat(run, table) });
    await run('cart.add', { itemId, quantity: 3 });
    await run('cart.addDiscount', { measure });
    await run('cart.setFee', { feeId, isOn: true });
    return orderOf(run, (await sendUnpaid(run)).orderId);
  };
  const from = await bill('1', { amountMinor: 500 }, { percent: '12.5' });
  await setField(run, 'taxes', menu.taxId, 'ratePercent', '10');
  const to = await bill('2', { percent: '50' }, { percent: '18' });
  const before = await together(run, from, to);

  for (const quantity of ['1', '0.333']) {
    await moveTo(run, from, to, from.lines[0], quantity);
    expect(await together(run, from, to)).toEqual(before);
  }
  const grown = await orderOf(run, to.id);
  expect(grown.lines[1].amounts.discounts.map(({ amountMinor }) => amountMinor)).toEqual([167]);
  expect(grown.taxes.map(({ ratePercent }) => ratePercent)).toEqual(['10', '8.25']);
  await run('tables.merge', { orderId: to.id, toOrderId: from.id });
  expect(await together(run, from)).toEqual(before);
});

test('what has been paid for stays, and a bad move changes nothing', async () => {
  const { run, menu } = await openCafe();
  const from = await dine(run, '1', { itemId: menu.beer }, { itemId: menu.burger });
  const to = { id: await seat(run, '2') };
  const [beer, burger] = from.lines;
  await expect(moveTo(run, from, from)).rejects.toMatchObject({ code: 'same_bill' });
  await expect(moveTo(run, from, to, beer, '2')).rejects.toMatchObject({
    code: 'more_than_on_bill',
  });
  await run('cart.resume', { orderId: from.id });
  await pay(run, { amountMinor: 500, covers: [{ lineId: beer.id, quantity: '1' }] });
  await expect(moveTo(run, from, to, beer)).rejects.toMatchObject({ code: 'paid_line_stays' });
  await expect(run('tables.merge', { orderId: from.id, toOrderId: to.id })).rejects.toMatchObject({
    code: 'part_paid_not_merged',
  });

  await moveTo(run, from, to, burger);
  expect(await floorOf(run)).toMatchObject([{ table: '2', balanceMinor: 950 }]);
  expect((await currentReport(run)).sales).toMatchObject({ count: 1, totalMinor: 500 });
});

describe.each(DATABASES)('two tills that are apart, on %s', (database) => {
  async function openFloor() {
    const shop = await openShop(database);
    const wine = await addItem(shop.a.run, 'Wine', 900, { tracksStock: true });
    const from = await dine(shop.a.run, '1', { itemId: wine }, { itemId: shop.menu.beer });
    const others = [{ id: await seat(shop.a.run, '2') }, { id: await seat(shop.a.run, '3') }];
    await shop.syncAll();
    const billsOn = ({ run }) => Promise.all([from, ...others].map(({ id }) => orderOf(run, id)));
    return { ...shop, wine, from, others, billsOn };
  }

  test.each(['earlier', 'later'])(
    'move one line, and it ends up on one bill though the %s move arrives first',
    async (first) => {
      const { a, b, wine, from, others, billsOn, syncAll } = await openFloor();
      await moveTo(a.run, from, others[0]);
      await moveTo(b.run, from, others[1]);
      await (first === 'earlier' ? a : b).sync();
      await syncAll();
      await b.sync();
      for (const till of [a, b]) {
        const bills = await billsOn(till);
        expect(bills.map(({ totalMinor }) => totalMinor)).toEqual([500, 900, 0]);
        expect(bills.map(codesOn)).toEqual([['moved_twice'], [], ['moved_twice']]);
        expect(await stockOf(till.run, wine)).toBe(-1000);
      }
    },
  );

  test('void and move one line, and the void stands even if the line was moved on', async () => {
    const { a, b, wine, from, others, billsOn, syncAll } = await openFloor();
    await moveTo(a.run, from, others[0]);
    await moveTo(a.run, await orderOf(a.run, others[0].id), others[1]);
    await b.run('orders.void', {
      orderId: from.id,
      lineId: from.lines[0].id,
      quantity: '1',
      reason: 'Spilt',
    });
    await syncAll();
    expect((await billsOn(a)).map(({ totalMinor }) => totalMinor)).toEqual([500, 0, 0]);
    expect(await stockOf(a.run, wine)).toBe(0);
  });

  test('merge a table and add to it, and the new line stays on the floor with a flag', async () => {
    const { a, b, menu, from, others, billsOn, syncAll } = await openFloor();
    await a.run('tables.merge', { orderId: from.id, toOrderId: others[0].id });
    await sendTo(b.run, from.id, { itemId: menu.burger });
    await syncAll();
    expect((await floorOf(a.run)).map(({ balanceMinor }) => balanceMinor)).toEqual([950, 1400, 0]);
    expect(codesOn((await billsOn(a))[0])).toEqual(['table_clash']);
    expect((await boardOf(a.run)).flat()).toContain('1 Burger added');
  });

  test('seat one table, which is flagged, and merging counts its guests once', async () => {
    const { a, b, menu, syncAll } = await openFloor();
    const [one, other] = [
      await dine(a.run, '8', { itemId: menu.beer }),
      await dine(b.run, '8', { itemId: menu.water }),
    ];
    await syncAll();
    expect(codesOn(await orderOf(a.run, other.id))).toEqual(['seated_twice']);
    await a.run('tables.merge', { orderId: other.id, toOrderId: one.id });
    expect(await orderOf(a.run, one.id)).toMatchObject({ guests: 2, totalMinor: 700 });
  });

  test('move one party to two tables, which is flagged', async () => {
    const { a, b, from, syncAll } = await openFloor();
    await a.run('tables.move', { orderId: from.id, table: '8' });
    await b.run('tables.move', { orderId: from.id, table: '9' });
    await syncAll();
    expect(await orderOf(a.run, from.id)).toMatchObject({
      table: '9',
      flags: [{ code: 'table_clash' }],
    });
  });
});

test.each(DATABASES)('the API moves some lines or all, on %s', async (database) => {
  const { server, a, menu } = await openShop(database, {}, { allowsPrivateWebhooks: true });
  const api = apiOf(server);
  const place = (quantity) =>
    dataOf(
      api('POST /orders', {
        source: 'POS',
        fulfillmentType: 'DINE_IN',
        items: [{ productId: menu.beer, quantity }],
      }),
    );
  const [from, to] = [await place(3), await place(1)];
  const receiver = await startReceiver();
  onTestFinished(receiver.stop);
  await dataOf(api('POST /webhooks', { url: receiver.url, events: ['order.updated'] }));
  const transfer = (body, headers) =>
    api(`POST /orders/${from.id}/transfers`, { toOrderId: to.id, ...body }, headers);

  const lines = [{ lineId: from.items[0].id, quantity: 1 }];
  for (let attempt = 0; attempt < 2; attempt += 1)
    expect(await transfer({ lines }, { 'idempotency-key': 'once' })).toMatchObject({
      status: 201,
      data: { totalMinor: 1000, toOrder: { totalMinor: 1000 } },
    });
  await vi.waitFor(() => expect(receiver.received).toHaveLength(2), 5000);
  expect((await transfer({ lines: [{ ...lines[0], quantity: 9 }] })).error).toMatchObject({
    statusCode: 422,
    code: 'more_than_on_bill',
  });
  expect((await transfer({ toOrderId: randomUUID() })).status).toBe(404);

  expect(await dataOf(transfer({}))).toMatchObject({ items: [], toOrder: { totalMinor: 2000 } });
  expect((await transfer({})).status).toBe(422);
  await a.sync();
  expect(await floorOf(a.run)).toMatchObject([{ orderId: to.id, balanceMinor: 2000 }]);
});

test('a large party’s charge that came with a merge is not charged on the same dishes again', async () => {
  const { run, menu } = await openCafe();
  await create(run, 'fees', { name: 'Large party', percent: '18', fromGuests: 6 });
  const from = await sendTo(run, await seat(run, '1', 6), { itemId: menu.beer, quantity: 10 });
  const to = await dine(run, '2', { itemId: menu.beer, quantity: 2 });
  await run('tables.merge', { orderId: from.id, toOrderId: to.id });
  expect((await orderOf(run, to.id)).feeMinor).toBe(900);
  await run('tables.setGuests', { orderId: to.id, guests: 9 });
  // 18% of twelve beers at 5.00.
  expect((await orderOf(run, to.id)).feeMinor).toBe(1080);
});

test('a party that is merged into another takes the seats after it, and leaves no invoice to issue', async () => {
  const { run, menu } = await openCafe();
  const beerOn = (...seats) => ({ itemId: menu.beer, serving: { seats } });
  const from = await dine(run, '1', beerOn(1), beerOn(1, 2));
  const to = await dine(run, '2', beerOn(1));
  await run('tables.merge', { orderId: from.id, toOrderId: to.id });
  expect((await orderOf(run, to.id)).lines.map(({ seats }) => seats)).toEqual([[1], [3], [3, 4]]);
  expect(isInvoiceable(await orderOf(run, from.id))).toBe(false);
});

describe('a large party’s charge', () => {
  async function sixAndTwo(measure = { percent: '18' }) {
    const { run, menu } = await openCafe();
    await create(run, 'fees', { name: 'Large party', fromGuests: 6, ...measure });
    const beers = (quantity) => ({ itemId: menu.beer, quantity });
    const six = await sendTo(run, await seat(run, '1', 6), beers(10));
    const two = await orderOf(run, await seat(run, '2'));
    const feeOn = async ({ id }) => (await orderOf(run, id)).feeMinor;
    return { run, beers, six, two, feeOn };
  }

  test('goes with a moved dish, spares what the other party orders, and comes back with the dish', async () => {
    const { run, beers, six, two, feeOn } = await sixAndTwo();
    await moveTo(run, six, two, six.lines[0], '2');
    const grown = await sendTo(run, two.id, beers(4));
    expect([await feeOn(six), await feeOn(two)]).toEqual([720, 180]);
    await moveTo(run, grown, six);
    expect([await feeOn(six), await feeOn(two)]).toEqual([900, 0]);
    expect((await printed(run, { type: 'receipt', orderId: two.id })).join()).not.toContain(
      'Large party',
    );
  });

  test.each(['orders.void', 'bills.comp'])(
    'falls by its share of a moved dish after %s',
    async (command) => {
      const { run, six, two, feeOn } = await sixAndTwo();
      await run('tables.merge', { orderId: six.id, toOrderId: two.id });
      const [{ id: lineId }] = (await orderOf(run, two.id)).lines;
      await run(command, { orderId: two.id, lineId, quantity: '4', reason: 'Flat' });
      expect(await feeOn(two)).toBe(540);
    },
  );

  test('is charged once if it is a fixed amount', async () => {
    const { run, beers, six, two, feeOn } = await sixAndTwo({
      isPercent: false,
      amountMinor: 2000,
    });
    await run('tables.merge', { orderId: six.id, toOrderId: two.id });
    await sendTo(run, two.id, beers(1));
    await run('tables.setGuests', { orderId: two.id, guests: 9 });
    expect(await feeOn(two)).toBe(2000);
  });

  test('comes with the first round, although a bar tab reached the table before it', async () => {
    const { run, beers, feeOn } = await sixAndTwo();
    const tab = await sendTo(run, await run('tables.openTab', { tabName: 'Al' }), beers(1));
    const toOrderId = await seat(run, '3', 8);
    await run('tables.merge', { orderId: tab.id, toOrderId });
    expect(await feeOn(await sendTo(run, toOrderId, beers(3)))).toBe(360);
  });

  test('falls on all of a party’s bills when it grows, and never when it shrinks', async () => {
    const { run, beers, two, feeOn } = await sixAndTwo();
    await sendTo(run, two.id, beers(2));
    const beside = await sendTo(
      run,
      await run('tables.addBill', { orderId: two.id, portions: [] }),
      beers(4),
    );
    await run('tables.setGuests', { orderId: two.id, guests: 7 });
    expect([await feeOn(two), await feeOn(beside)]).toEqual([180, 360]);

    const [from, to] = [await seat(run, '3', 4), await seat(run, '4', 4)];
    await sendTo(run, to, beers(2));
    await run('tables.merge', { orderId: from, toOrderId: to });
    await run('tables.setGuests', { orderId: to, guests: 7 });
    expect(await feeOn({ id: to })).toBe(0);
  });
});

test('a card that a terminal took while its bill was merged is recorded on the merged bill', async () => {
  const { run, menu } = await openCafe();
  const methodId = await addCard(run);
  const from = await dine(run, '1', { itemId: menu.beer, quantity: 2 });
  const to = await dine(run, '2', { itemId: menu.beer });
  const { cart } = await run('cart.resume', { orderId: from.id });
  await run('tables.merge', { orderId: from.id, toOrderId: to.id });
  await run('cart.pay', { cartId: cart.id, methodId, balanceMinor: 1000 });
  expect(await floorOf(run)).toMatchObject([{ table: '2', balanceMinor: 500 }]);
});
