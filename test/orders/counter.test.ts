import { ticketsOn } from '../kitchen/helpers.ts';
import { describe, expect, test } from 'vitest';
import { holdsCardNumber } from '../../src-shared/contracts/typed-text.ts';
import { coveredMinor, equalShareMinor } from '../../src-shared/orders/payment.ts';
import {
  addCard,
  addItem,
  create,
  editItem,
  ordersOf,
  pay,
  payCash,
  sell,
  sendUnpaid,
} from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';

describe('kinds of item', () => {
  test('weighed, open-price, custom and on-offer items are each priced correctly', async () => {
    const { run, menu } = await openCafe();
    const cheese = await addItem(run, 'Cheese', 380, { unit: 'kg' });
    const flowers = await addItem(run, 'Flowers', 0, { isOpenPrice: true });
    await editItem(run, menu.beer, ['variants', 'only', 'offerPriceMinor'], 400);

    await expect(run('cart.add', { itemId: cheese })).rejects.toThrow('Enter the weight');
    await expect(run('cart.add', { itemId: cheese, weight: '0.5755' })).rejects.toThrow(
      'three decimals',
    );
    await expect(run('cart.add', { itemId: flowers })).rejects.toThrow('Enter a price');
    await expect(run('cart.add', { itemId: menu.beer, priceMinor: 1 })).rejects.toThrow(
      'has a set price',
    );
    await run('cart.add', { itemId: cheese, weight: '0.575' });
    await run('cart.add', { itemId: flowers, priceMinor: 1500 });
    await run('cart.add', { itemId: menu.beer });
    const { bill } = await run('cart.addCustom', { name: 'Gift wrap', priceMinor: 200 });

    expect(bill.lines.map(({ amounts }) => amounts.totalMinor)).toEqual([219, 1500, 400, 217]);
  });

  test('an item is sold out at one branch only, until it is put back on sale', async () => {
    const { run, menu } = await openCafe();
    const { branchId } = await run('app.status');
    await run('catalog.setSoldOut', { itemId: menu.burger, isSoldOut: true });
    await expect(sell(run, menu.burger)).rejects.toThrow('Burger is sold out');
    await run('app.setBranch', { branchId: await create(run, 'branches', { name: 'Station' }) });
    await sell(run, menu.burger);

    await run('app.setBranch', { branchId });
    expect(await ticketsOn(run)).toEqual([]);
    await run('catalog.setSoldOut', { itemId: menu.burger, isSoldOut: false });
    expect((await sell(run, menu.burger)).totalMinor).toBe(950);
  });
});

describe('taxes and charges', () => {
  test('dine-in and takeaway are taxed differently, and an exempt customer pays the net', async () => {
    const { run } = await openCafe();
    const vat = (ratePercent, chargedWhen) =>
      create(run, 'taxes', { name: 'VAT', ratePercent, inclusive: true, chargedWhen });
    const taxIds = [await vat('19', 'dineIn'), await vat('7', 'takeaway')];
    const customerId = await run('customers.create', { name: 'Embassy', taxExempt: true });
    const figuresAfter = async (details) => {
      const { bill } = await run('cart.setDetails', details);
      return [bill.taxMinor, bill.totalMinor];
    };
    await run('cart.add', { itemId: await addItem(run, 'Soup', 1190, { taxIds }) });

    expect(await figuresAfter({ fulfillmentType: 'PICKUP' })).toEqual([78, 1190]);
    expect(await figuresAfter({ fulfillmentType: 'DINE_IN' })).toEqual([190, 1190]);
    expect(await figuresAfter({ customerId })).toEqual([0, 1000]);

    await run('cart.resume', { orderId: (await sendUnpaid(run)).orderId });
    expect(await figuresAfter({ customerId: null })).toEqual([190, 1190]);
  });

  test('a service charge follows its rule, can be waived, and grows with the tab', async () => {
    const { run, menu } = await openCafe();
    const feeId = await create(run, 'fees', {
      name: 'Service',
      percent: '10',
      addedWhen: 'dineIn',
    });
    expect((await run('cart.add', { itemId: menu.beer })).bill.feeMinor).toBe(0);
    expect((await run('cart.setDetails', { fulfillmentType: 'DINE_IN' })).bill.feeMinor).toBe(50);
    expect((await run('cart.setFee', { feeId, isOn: false })).bill.feeMinor).toBe(0);
    await run('cart.setFee', { feeId, isOn: true });

    await run('cart.resume', { orderId: (await sendUnpaid(run)).orderId });
    expect((await run('cart.add', { itemId: menu.burger })).bill).toMatchObject({
      feeMinor: 145,
      totalMinor: 1595,
    });
  });

  test('a scheduled phone order for delivery keeps its address, its time and a taxed fee', async () => {
    const { run, menu } = await openCafe();
    const details = {
      fulfillmentType: 'DELIVERY',
      source: 'PHONE',
      scheduledAt: '2030-01-01T18:00:00.000Z',
      deliveryAddress: { street: 'Quay 1', zipcode: '', city: '' },
    };
    await run('cart.add', { itemId: menu.burger });
    await run('cart.setDetails', { ...details, deliveryFeeMinor: 400 });
    await sendUnpaid(run);
    expect(await ordersOf(run)).toMatchObject([
      { ...details, feeMinor: 400, taxMinor: 33, totalMinor: 1383 },
    ]);
  });
});

describe('saved discounts', () => {
  async function salon() {
    const till = await openCafe();
    const { run } = till;
    await run('cart.add', { itemId: await addItem(run, 'Shampoo', 1000) });
    await run('cart.add', { itemId: await addItem(run, 'Haircut', 3000, { kind: 'service' }) });
    await run('cart.add', { itemId: await addItem(run, 'Five cuts', 12_000, { kind: 'package' }) });
    const { cart } = await run('cart.add', {
      itemId: await addItem(run, 'Stamp', 500, { discountable: false }),
    });
    return { run, lineIds: cart.lines.map(({ id }) => id) };
  }

  test.each([
    ['all', 1600],
    ['product', 100],
    ['service', 300],
    ['package', 1200],
  ])(
    '10%% on %s takes off %i, and never touches an item that takes no discount',
    async (scope, discountMinor) => {
      const { run } = await salon();
      const savedId = await create(run, 'discounts', { name: 'Friends', percent: '10', scope });
      expect((await run('cart.addSavedDiscount', { savedId })).bill.discountMinor).toBe(
        discountMinor,
      );
    },
  );

  test('a line discount needs a line that can be discounted', async () => {
    const { run, lineIds } = await salon();
    const savedId = await create(run, 'discounts', {
      name: 'Dented',
      isPercent: false,
      amountMinor: 200,
      scope: 'line',
    });
    await expect(run('cart.addSavedDiscount', { savedId })).rejects.toThrow('is for one line');
    await expect(run('cart.addSavedDiscount', { savedId, lineId: lineIds[3] })).rejects.toThrow(
      'cannot be given on Stamp',
    );
    expect(
      (await run('cart.addSavedDiscount', { savedId, lineId: lineIds[0] })).bill.discountMinor,
    ).toBe(200);
  });

  test('a discount with a code can be given only by that code, and only once', async () => {
    const { run, lineIds } = await salon();
    const savedId = await create(run, 'discounts', {
      name: 'Spring',
      percent: '50',
      code: 'SPRING',
    });
    await expect(run('cart.addSavedDiscount', { savedId })).rejects.toThrow('does not exist');
    await expect(create(run, 'discounts', { name: 'Copy', code: 'spring' })).rejects.toThrow(
      'Spring already has',
    );
    const { bill } = await run('cart.addDiscountCode', {
      discountCode: 'spring',
      lineId: lineIds[0],
    });
    expect(bill.lines[0].discounts).toMatchObject([{ code: 'SPRING', savedId }]);
    await expect(run('cart.addDiscountCode', { discountCode: 'SPRING' })).rejects.toThrow(
      'given already',
    );
  });
});

describe('parking and tabs', () => {
  test('a parked order survives a restart, and opening it parks the current one', async () => {
    const till = await openCafe();
    const { run, menu } = till;
    const { cart } = await run('cart.add', { itemId: menu.burger });
    await run('cart.park');
    await till.restart();
    await run('cart.add', { itemId: menu.water });

    expect((await run('cart.unpark', { cartId: cart.id })).bill.totalMinor).toBe(950);
    expect(await run('cart.parked')).toMatchObject([{ totalMinor: 200 }]);
  });

  test('a void lowers the bill and is logged, but never below what has been paid', async () => {
    const { run, menu } = await openCafe();
    const { cart } = await run('cart.add', { itemId: menu.beer, quantity: 3 });
    const { orderId, number } = await pay(run, { amountMinor: 600 });
    const voidOne = () =>
      run('orders.void', { orderId, lineId: cart.lines[0].id, quantity: '1', reason: 'Spilt' });

    await voidOne();
    await expect(voidOne()).rejects.toThrow('below what has been paid');
    expect((await run('cart.view')).balanceMinor).toBe(400);
    expect(await run('audit.list')).toMatchObject([
      { kind: 'void', orderNumber: number, subject: '1 × Beer', amountMinor: 500, reason: 'Spilt' },
    ]);
  });
});

describe('split payments', () => {
  test('10.03 in steps of 0.05, with 5.01 by card, leaves 5.00 in cash', async () => {
    const { run } = await openCafe({ cashRoundingMinor: 5 });
    await run('cart.add', {
      itemId: await addItem(run, 'Lunch', 1003, { needsPreparation: false }),
    });
    await pay(run, { methodId: await addCard(run), amountMinor: 501 });
    await expect(ticketsOn(run)).resolves.toEqual([]);

    expect((await payCash(run)).payment).toMatchObject({
      tenderedMinor: 500,
      amountMinor: 502,
      roundingMinor: -2,
    });
    expect(await ordersOf(run)).toMatchObject([
      { paidMinor: 1003, status: 'COMPLETED', flags: [] },
    ]);
  });

  test('a part payment survives a restart, and a double tap takes it once', async () => {
    const till = await openCafe();
    const { cart } = await till.run('cart.add', { itemId: till.menu.burger });
    const payPart = () =>
      till.run('cart.pay', { cartId: cart.id, balanceMinor: 950, amountMinor: 300 });
    await Promise.all([payPart(), payPart()]);
    await till.restart();

    expect((await till.run('cart.view')).balanceMinor).toBe(650);
    await expect(pay(till.run, { amountMinor: 651 })).rejects.toThrow('no more than the $6.50');
  });

  test('equal shares add up to the bill', () => {
    expect([equalShareMinor(1000, 3), equalShareMinor(666, 2), equalShareMinor(333, 1)]).toEqual([
      334, 333, 333,
    ]);
  });

  test('a split by line carries each line’s share of the discount and the service charge', async () => {
    const { run, menu } = await openCafe();
    await run('cart.add', { itemId: menu.beer, quantity: 2 });
    await run('cart.add', { itemId: menu.burger });
    await run('cart.addDiscount', { measure: { percent: '10' } });
    const { bill, balanceMinor } = await run('cart.setFee', {
      feeId: await create(run, 'fees', { name: 'Service', percent: '10' }),
      isOn: true,
    });
    const [beer, burger] = bill.lines.map(({ id }) => ({ lineId: id, quantity: '1' }));

    expect(coveredMinor({ ...bill, balanceMinor }, [beer], [])).toBe(495);
    expect(
      coveredMinor({ ...bill, balanceMinor: balanceMinor - 495 }, [beer, burger], [beer]),
    ).toBe(1436);
  });

  test('a reference is asked for where the method needs one, and is never a card number', async () => {
    const { run, menu } = await openCafe();
    const methodId = await addCard(run, { needsReference: true });
    await run('cart.add', { itemId: menu.beer });
    await expect(pay(run, { methodId })).rejects.toThrow('Card needs a reference');
    await expect(pay(run, { methodId, reference: '4111 1111 1111 1111' })).rejects.toThrow(
      'Reference must not hold a card number',
    );
    await expect(run('cart.setDetails', { note: 'pays with 378282246310005' })).rejects.toThrow(
      'card number',
    );
    expect((await pay(run, { methodId, reference: 'OK 7731', tipMinor: 75 })).totalMinor).toBe(575);
  });

  test.each([
    ['5555-5555-5555-4444', true],
    ['4111 1111 1111 1111 12 28', true],
    ['4111 1111 1111 1112', false],
    ['4006381333931', false],
    ['call 202 555 0142', false],
  ])('"%s" holds a card number: %s', (text, isCard) => {
    expect(holdsCardNumber(text)).toBe(isCard);
  });
});

describe('finding and correcting orders', () => {
  test('an order is found by its number, customer, amount, table or the store’s own day', async () => {
    let nowMs = Date.parse('2026-03-16T01:00:00Z');
    const { run, menu } = await openCafe(
      { timeZone: 'America/Regina' },
      { environment: { nowMs: () => nowMs } },
    );
    const customerId = await run('customers.create', { name: 'Bookshop', phone: '2025550142' });
    await run('cart.setDetails', { customerId, table: 'Window' });
    const { number } = await sell(run, menu.burger);
    nowMs += 6 * 3_600_000;
    await sell(run, menu.water);

    for (const filter of [
      { search: number },
      { search: 'books' },
      { search: '5550142' },
      { search: '9.50' },
      { search: '$9.50' },
      { search: 'window' },
      { search: 'Table Window' },
      { search: `order ${number}` },
      { day: '2026-03-15' },
      { customerId },
    ]) {
      expect((await run('orders.list', filter)).orders, JSON.stringify(filter)).toMatchObject([
        { number },
      ]);
    }
  });

  test('invoices are numbered without gaps, once for each paid order, which then cannot be cancelled', async () => {
    const { run, menu } = await openCafe();
    const buyer = { name: 'Bookshop', address: 'Quay 1', taxNumber: '123' };
    const invoice = ({ orderId }) => run('orders.invoice', { orderId, buyer });
    const [first, second] = [await sell(run, menu.water), await sell(run, menu.beer)];
    await run('cart.add', { itemId: menu.burger });

    await expect(invoice(await sendUnpaid(run))).rejects.toThrow('Only a paid order');
    await invoice(second);
    await expect(invoice(second)).rejects.toThrow('an invoice already');
    await invoice(first);

    expect((await ordersOf(run)).map(({ invoices }) => invoices[0]?.counter)).toEqual([
      undefined,
      1,
      2,
    ]);
    await expect(
      run('orders.move', { orderId: first.orderId, status: 'CANCELLED', note: 'No' }),
    ).rejects.toThrow('Refund it instead');
  });
});
