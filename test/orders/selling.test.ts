import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import {
  addItem,
  currentReport,
  editItem,
  ordersOf,
  payCash,
  reprice,
  sell,
  sendUnpaid,
} from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';

const largeOatLatte = (menu) => ({ itemId: menu.latte, variantId: 'large', choiceIds: ['oat'] });

describe('the cart', () => {
  test('prices variants, options, quantities and both kinds of discount', async () => {
    const { run, menu } = await openCafe();
    const { cart } = await run('cart.add', { ...largeOatLatte(menu), quantity: 2, note: 'Hot' });
    await run('cart.add', { itemId: menu.water });
    await run('cart.addDiscount', { lineId: cart.lines[0].id, measure: { amountMinor: 40 } });
    const { bill } = await run('cart.addDiscount', { measure: { percent: '10' } });

    // 12.40 - 0.40 and 2.00, less 10%, with 8.25% on the 10.80 of latte.
    expect(bill).toMatchObject({
      subtotalMinor: 1440,
      discountMinor: 180,
      taxMinor: 89,
      totalMinor: 1349,
    });
  });

  test('adding the same item again raises the quantity; a different note makes a new line', async () => {
    const { run, menu } = await openCafe();
    await run('cart.add', { itemId: menu.water });
    await run('cart.add', { itemId: menu.water });
    const { cart } = await run('cart.add', { itemId: menu.water, note: 'No ice' });
    expect(cart.lines.map((line) => line.quantity)).toEqual(['2', '1']);
  });

  test('a line keeps the price that it was rung up at', async () => {
    const { run, menu } = await openCafe();
    const { cart } = await run('cart.add', { itemId: menu.water });
    await reprice(run, menu.water, 900);
    const { bill } = await run('cart.editLine', { lineId: cart.lines[0].id, quantity: 2 });
    expect(bill.totalMinor).toBe(400);
  });

  test('removing the last line also removes the order discount', async () => {
    const { run, menu } = await openCafe();
    const { cart } = await run('cart.add', { itemId: menu.water });
    await run('cart.addDiscount', { measure: { percent: '50' } });
    await run('cart.removeLine', { lineId: cart.lines[0].id });
    expect((await run('cart.add', { itemId: menu.beer })).bill.totalMinor).toBe(500);
  });

  test.each([
    [{ variantId: undefined }, 'Choose which Latte it is.'],
    [{ variantId: 'huge' }, 'Choose which Latte it is.'],
    [{ choiceIds: [] }, 'Milk: choose at least 1.'],
    [{ choiceIds: ['oat', 'whole'] }, 'Milk: choose at most 1.'],
    [{ choiceIds: ['oat', 'goat'] }, 'no longer offered'],
    [{ choiceIds: ['oat', 'oat'] }, 'no longer offered'],
    [{ itemId: 'nothing' }, 'no longer on sale'],
    [{ quantity: 0 }, 'Quantity must be at least 1.'],
    [{ quantity: 1.5 }, 'Quantity is missing or not valid.'],
    [{ quantity: 10_000 }, 'Quantity can be at most 9999.'],
    [{ note: 'x'.repeat(1001) }, 'Note can have at most 1000 characters.'],
    [{ unitPriceMinor: 1 }, 'unknown field: unitPriceMinor'],
  ])('refuses %o and stays as it was', async (change, message) => {
    const { run, menu } = await openCafe();
    const before = await run('cart.add', { itemId: menu.water });
    await expect(run('cart.add', { ...largeOatLatte(menu), ...change })).rejects.toThrow(message);
    expect(await run('cart.view')).toEqual(before);
  });

  test('refuses an item that is off sale, and more than 100% off', async () => {
    const { run, menu } = await openCafe();
    await editItem(run, menu.beer, ['active'], false);
    await expect(run('cart.add', { itemId: menu.beer })).rejects.toThrow('no longer on sale');
    await expect(run('cart.addDiscount', { measure: { percent: '101' } })).rejects.toThrow('100%');
  });
});

describe('paying cash', () => {
  test('books the rounding as its own amount, and gives change', async () => {
    const { run } = await openCafe({ cashRoundingMinor: 100 });
    await run('cart.add', { itemId: await addItem(run, 'Lunch', 2290) });
    const checkout = await payCash(run, 5000);

    expect(checkout.payment).toMatchObject({ tenderedMinor: 5000, changeMinor: 2700 });
    expect(await currentReport(run)).toMatchObject({
      roundingMinor: 10,
      drawer: { expectedMinor: 2300 },
    });
    expect(await ordersOf(run)).toMatchObject([
      {
        totalMinor: 2290,
        paidMinor: 2290,
        payments: [{ amountMinor: 2290, roundingMinor: 10 }],
        flags: [],
      },
    ]);
  });

  test('asking twice at once makes one sale, and both requests get the same answer', async () => {
    const { run, menu } = await openCafe();
    const { cart } = await run('cart.add', { itemId: menu.water });
    const charge = () =>
      run('cart.pay', { cartId: cart.id, balanceMinor: 200, tenderedMinor: 500 });

    const [first, second] = await Promise.all([charge(), charge()]);

    expect(second).toEqual(first);
    expect(await ordersOf(run)).toHaveLength(1);
  });

  test('a late second tap never pays for the next customer’s order', async () => {
    const { run, menu } = await openCafe();
    const { cartId } = await sell(run, menu.water);
    await run('cart.add', { itemId: menu.water });
    await expect(
      run('cart.pay', { cartId, balanceMinor: 200, tenderedMinor: 200 }),
    ).rejects.toThrow('out of date');
    expect(await ordersOf(run)).toHaveLength(1);
  });

  test('a refused payment uses up no receipt number', async () => {
    const { run, menu } = await openCafe();
    await expect(payCash(run)).rejects.toThrow('Add an item first');
    const { cart } = await run('cart.add', { itemId: menu.beer });
    await expect(payCash(run, 499)).rejects.toThrow('less than the $5.00 due');
    await expect(payCash(run, 50_123_456_700)).rejects.toThrow('far too much');
    const stale = { cartId: cart.id, balanceMinor: 200, tenderedMinor: 1000 };
    await expect(run('cart.pay', stale)).rejects.toThrow('now $5.00');
    await run('cart.setDetails', { fulfillmentType: 'DELIVERY' });
    await expect(payCash(run)).rejects.toThrow('delivery address');

    await run('cart.setDetails', { fulfillmentType: 'PICKUP' });
    expect((await payCash(run)).number).toMatch(/^[A-Z]{2}-0001$/);
  });

  test('a free order can be finished', async () => {
    const { run, menu } = await openCafe();
    await run('cart.add', { itemId: menu.water });
    await run('cart.addDiscount', { measure: { percent: '100' } });
    expect((await payCash(run)).payment).toMatchObject({ tenderedMinor: 0, changeMinor: 0 });
  });

  test('call numbers start again each day in the store’s time zone, and receipt numbers continue', async () => {
    let nowMs = Date.parse('2026-03-15T05:30:00Z');
    const { run, menu } = await openCafe(
      { timeZone: 'America/Regina' },
      { environment: { nowMs: () => nowMs } },
    );
    await sell(run, menu.water);
    expect((await sell(run, menu.water)).callNumber).toBe('2');
    nowMs += 60 * 60_000;
    expect(await sell(run, menu.water)).toMatchObject({
      callNumber: '1',
      number: expect.stringMatching(/-0003$/),
    });
  });

  test('an order sent unpaid can be added to and paid later', async () => {
    const { run, menu } = await openCafe();
    await run('cart.add', { itemId: menu.burger });
    const { orderId } = await sendUnpaid(run);
    expect((await run('orders.list', { view: 'unpaid' })).count).toBe(1);

    await run('cart.resume', { orderId });
    await run('cart.add', { itemId: menu.beer });
    await payCash(run);

    expect(await ordersOf(run)).toMatchObject([{ id: orderId, totalMinor: 1450, paidMinor: 1450 }]);
    await expect(run('cart.resume', { orderId })).rejects.toThrow('paid or cancelled');
  });
});

describe('durability', () => {
  test('commits go through a synced write-ahead log', async () => {
    const { db } = await openCafe();
    const pragma = async (name) => (await sql.raw(`pragma ${name}`).execute(db)).rows[0][name];
    expect(await pragma('journal_mode')).toBe('wal');
    expect(await pragma('synchronous')).toBe(2);
    expect(await pragma('fullfsync')).toBe(1);
  });

  test('a full disk fails the sale, keeps the cart, and the sale works once there is room', async () => {
    const { run, menu, db } = await openCafe();
    for (let line = 0; line < 20; line += 1) {
      await run('cart.add', { itemId: menu.water, note: String(line).padEnd(900, '.') });
    }
    const before = await run('cart.view');

    // SQLite then refuses to grow, with the same error as on a full disk.
    await sql`pragma max_page_count = 1`.execute(db);
    await expect(payCash(run)).rejects.toThrow('The disk is full');
    expect(await run('cart.view')).toEqual(before);
    expect(await ordersOf(run)).toEqual([]);

    await sql`pragma max_page_count = 1000000`.execute(db);
    expect((await payCash(run)).number).toMatch(/-0001$/);
  });
});
