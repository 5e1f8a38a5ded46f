import { expect, test } from 'vitest';
import { kitchenNewsOf } from '../../src-shared/printing/kitchen-ticket.ts';
import { reportOf } from '../reports/helpers.ts';
import { addItem, closeShift, create, currentReport, pay } from '../support/cafe.ts';
import { openShop } from '../support/shop.ts';
import {
  addTax,
  openWithCard,
  orderOf,
  paid,
  printed,
  refund,
  ringUp,
  sent,
  stockOf,
  totalRowOf,
} from './helpers.ts';

const totalOf = async (run, { id }) => (await orderOf(run, id)).totalMinor;

function comp(run, order, quantity = '1') {
  return run('bills.comp', {
    orderId: order.id,
    lineId: order.lines[0].id,
    quantity,
    reason: 'Cold',
  });
}

test('a service charge on a sent table is waived, and can be put back', async () => {
  const { run } = await openWithCard();
  const feeId = await create(run, 'fees', { name: 'Service', percent: '10', addedWhen: 'always' });
  await ringUp(run, 8000);
  const order = await sent(run);
  await run('cart.resume', { orderId: order.id });

  expect((await run('cart.setFee', { feeId, isOn: false })).balanceMinor).toBe(8000);
  expect((await printed(run, { type: 'receipt', orderId: order.id })).join()).not.toContain(
    'Service',
  );
  expect((await run('cart.setFee', { feeId, isOn: true })).balanceMinor).toBe(8800);
  await run('bills.waiveFee', { orderId: order.id, feeId, reason: 'Long wait' });
  expect((await paid(run)).totalMinor).toBe(8000);
  expect((await run('audit.list'))[0]).toMatchObject({
    kind: 'feeWaived',
    amountMinor: 800,
    reason: 'Long wait',
  });
  await expect(run('bills.waiveFee', { orderId: order.id, feeId, reason: 'Late' })).rejects.toThrow(
    'has been paid',
  );
});

test('a waiver that leaves a part-paid bill exactly paid settles it, and one that goes below is refused', async () => {
  const till = await openWithCard();
  const { run } = till;
  const feeId = await create(run, 'fees', { name: 'Service', percent: '10', addedWhen: 'always' });
  await ringUp(run, 8000, { needsPreparation: false });
  const order = await paid(run, { amountMinor: 8000 });
  await expect(comp(run, order)).rejects.toThrow('below what has been paid');
  await run('bills.waiveFee', { orderId: order.id, feeId, reason: 'Asked' });

  expect(await orderOf(run, order.id)).toMatchObject({ status: 'COMPLETED', flags: [] });
  expect((await currentReport(run)).sales).toMatchObject({ subtotalMinor: 8000, feeMinor: 0 });
  expect(await totalRowOf(till, 'items')).toMatchObject({ Sold: 1000, 'Net sales': 8000 });
});

test('a sent discount is removed, and a saved one can then be given again', async () => {
  const { run } = await openWithCard();
  const savedId = await create(run, 'discounts', { name: 'Staff', percent: '10' });
  await ringUp(run, 1000);
  await run('cart.addSavedDiscount', { savedId });
  const order = await sent(run);
  await run('cart.resume', { orderId: order.id });

  expect(
    (await run('cart.removeDiscount', { discountId: order.discounts[0].id })).balanceMinor,
  ).toBe(1000);
  await run('cart.addSavedDiscount', { savedId });
  expect((await paid(run)).totalMinor).toBe(900);
});

test('a comped dish is free for its own guest in a split, and is not cooked again', async () => {
  const { run } = await openWithCard();
  const itemId = await ringUp(run, 1200, { quantity: 2, tracksStock: true });
  const before = await sent(run);
  await comp(run, before);
  const order = await orderOf(run, before.id);

  expect(order.lines.map(({ quantity, amounts }) => [quantity, amounts.totalMinor])).toEqual([
    ['1', 1200],
    ['1', 0],
  ]);
  expect(kitchenNewsOf(before, order)).toEqual([]);
  expect(await stockOf(run, itemId)).toBe(-2000);
  await expect(comp(run, { ...order, lines: order.lines.slice(1) })).rejects.toThrow(
    'free already',
  );
});

test('the same dish comped on two tills that are apart is free once, and the tab stays open', async () => {
  const { a, b, syncAll } = await openShop();
  await ringUp(a.run, 1200);
  const order = await sent(a.run);
  await syncAll();
  for (const { run } of [a, b]) await comp(run, order);
  await syncAll();
  expect((await b.run('orders.list', { view: 'unpaid' })).orders).toMatchObject([
    { totalMinor: 0, discountMinor: 1200 },
  ]);
});

test('a sent order changes to dine-in, to an exempt customer, and back', async () => {
  const { run } = await openWithCard();
  const taxIds = [
    await addTax(run, '19', { inclusive: true, chargedWhen: 'dineIn' }),
    await addTax(run, '7', { inclusive: true, chargedWhen: 'takeaway' }),
  ];
  const customerId = await run('customers.create', { name: 'Embassy', taxExempt: true });
  await ringUp(run, 119, { quantity: 100, taxIds });
  const { id: orderId, taxMinor } = await sent(run);
  const after = async (details) => {
    await run('bills.setDetails', { orderId, ...details });
    const order = await orderOf(run, orderId);
    return [order.totalMinor, order.taxMinor];
  };

  expect(await after({ fulfillmentType: 'DINE_IN' })).toEqual([11_900, 1900]);
  expect((await printed(run, { type: 'receipt', orderId })).join()).not.toContain('7%');
  expect(await after({ customerId })).toEqual([10_000, 0]);
  expect(await after({ customerId: null })).toEqual([11_900, 1900]);
  expect(await after({ fulfillmentType: 'PICKUP' })).toEqual([11_900, taxMinor]);
  await expect(after({ fulfillmentType: 'DELIVERY' })).rejects.toThrow('delivery address');
});

test('a sent delivery’s fee changes, and goes when the order is collected instead', async () => {
  const { run } = await openWithCard();
  await run('records.delete', { kind: 'taxes', id: (await run('catalog.menu')).taxes[0].id });
  const deliveryAddress = { street: 'Quay 1', zipcode: '', city: '' };
  await ringUp(run, 1000);
  await run('cart.setDetails', {
    fulfillmentType: 'DELIVERY',
    deliveryAddress,
    deliveryFeeMinor: 300,
  });
  await run('cart.resume', { orderId: (await sent(run)).id });
  expect((await run('cart.setDetails', { deliveryFeeMinor: 500 })).balanceMinor).toBe(1500);
  expect((await run('cart.setDetails', { fulfillmentType: 'PICKUP' })).balanceMinor).toBe(1000);
  await expect(run('cart.setDetails', { deliveryFeeMinor: 200 })).rejects.toThrow(
    'Only a delivery',
  );
});

test('the unpaid half of a bill is written off, and what was paid stays a sale', async () => {
  const till = await openWithCard();
  const { run } = till;
  const itemId = await ringUp(run, 5000, {
    quantity: 2,
    tracksStock: true,
    taxIds: [await addTax(run, '10')],
  });
  const order = await paid(run, { amountMinor: 5500 });
  const closed = await closeShift(run, 5500);
  const wanted = { orderId: order.id, balanceMinor: 5500, reason: 'Left without paying' };
  await expect(run('bills.writeOff', { ...wanted, balanceMinor: 100 })).rejects.toThrow(
    'out of date',
  );
  await run('bills.writeOff', wanted);
  await expect(run('bills.writeOff', wanted)).rejects.toThrow('has been paid or cancelled');

  expect((await run('orders.list', { view: 'unpaid' })).count).toBe(0);
  expect(await run('shifts.report', { shiftId: closed.shift.id })).toEqual(closed);
  expect(await totalRowOf(till, 'items')).toMatchObject({ Sold: 2000, 'Net sales': 5000 });
  expect(await stockOf(run, itemId)).toBe(-2000);
  expect(await reportOf(till, 'exceptions')).toMatchObject([
    { Exception: 'Written off', Amount: 5500 },
  ]);
  expect(await printed(run, { type: 'receipt', orderId: order.id })).toContain('Written off 55.00');

  await run('bills.undoWriteOff', { orderId: order.id });
  expect(await paid(run)).toMatchObject({ paidMinor: 11_000, flags: [] });
  expect(await totalRowOf(till, 'items')).toMatchObject({ Sold: 2000, 'Net sales': 10_000 });
});

test('a bill that one till writes off while another takes the money is simply paid', async () => {
  const { a, b, syncAll } = await openShop();
  await ringUp(a.run, 5000);
  const { id: orderId } = await sent(a.run);
  await syncAll();
  await a.run('bills.writeOff', { orderId, balanceMinor: 5000, reason: 'Left' });
  await b.run('cart.resume', { orderId });
  await pay(b.run);
  await syncAll();
  const order = await orderOf(a.run, orderId);
  expect(order.flags).toEqual([]);
  expect((await refund(a.run, order)).amountMinor).toBe(5000);
});

test('a command that cannot do what was asked refuses, and changes nothing', async () => {
  const { run, card, menu } = await openWithCard();
  const cheese = await addItem(run, 'Cheese', 2000, { unit: 'kg' });
  await run('cart.add', { itemId: menu.water });
  const order = await sent(run);
  await run('cart.resume', { orderId: order.id });
  await run('cart.add', { itemId: cheese, weight: '0.5' });
  const { cart } = await run('cart.addCustom', { name: 'Cork', priceMinor: 100 });
  const [weighed, custom] = cart.lines.map(({ id }) => id);
  const before = await run('cart.view');
  const offer = { cartId: cart.id, balanceMinor: before.balanceMinor };

  for (const [name, input, code] of [
    ['cart.removeLine', { lineId: order.lines[0].id }, 'line_not_on_cart'],
    ['cart.removeDiscount', { discountId: 'none' }, 'cart_changed'],
    ['cart.add', { itemId: cheese, weight: '0.5', quantity: 3 }, 'weighed_singly'],
    ['cart.editLine', { lineId: weighed, quantity: 3 }, 'weight_needed'],
    ['cart.editLine', { lineId: custom, weight: '2' }, 'not_by_weight'],
    [
      'cart.editLine',
      { lineId: custom, selection: { variantId: 'only', choiceIds: [] } },
      'choice_unavailable',
    ],
    ['cart.pay', { ...offer, methodId: card, tenderedMinor: 5000 }, 'no_change_given'],
  ])
    await expect.soft(run(name, input), name).rejects.toMatchObject({ code });
  expect(await run('cart.view')).toEqual(before);
  expect(await totalOf(run, order)).toBe(200);

  const restocked = refund(
    run,
    await paid(run),
    { by: 'amount', amountMinor: 1 },
    { restock: true },
  );
  await expect(restocked).rejects.toMatchObject({ code: 'restock_needs_lines' });
});

test('a bill that two tills write off is one loss', async () => {
  const { a, b, syncAll } = await openShop();
  await ringUp(a.run, 5000);
  const { id: orderId } = await sent(a.run);
  await syncAll();
  for (const { run } of [a, b])
    await run('bills.writeOff', { orderId, balanceMinor: 5000, reason: 'Left' });
  await syncAll();
  expect(await reportOf(a, 'exceptions')).toMatchObject([{ Amount: 5000 }]);
});
