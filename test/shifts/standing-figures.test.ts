// The figures of a Z report or an invoice never change after it has been printed.
import { expect, test } from 'vitest';
import {
  addItem,
  closeShift,
  create,
  currentReport,
  pay,
  payCash,
  refundNow,
  sendUnpaid,
} from '../support/cafe.ts';
import { openCafe, openShop } from '../support/shop.ts';

/** A mug costs 10.00, plus 0.83 of tax. */
const addMug = (run, { taxId }) => addItem(run, 'Mug', 1000, { taxIds: [taxId] });

async function openTab(run, ...itemIds) {
  for (const itemId of itemIds) await run('cart.add', { itemId });
  return (await sendUnpaid(run)).orderId;
}

async function addToTab(run, orderId, itemId) {
  await run('cart.resume', { orderId });
  return openTab(run, itemId);
}

async function payTab(run, orderId, offer) {
  await run('cart.resume', { orderId });
  await pay(run, offer);
  await run('cart.clear');
}

const flagsOf = async (run, orderId) =>
  (await run('orders.get', { orderId })).flags.map(({ code }) => code);

test('a tab that is part paid in one shift and voided down in the next changes no Z report', async () => {
  const { run, menu } = await openCafe();
  const orderId = await openTab(run, await addMug(run, menu), menu.burger);
  await payTab(run, orderId, { amountMinor: 1083 });
  const closed = await closeShift(run);
  expect(closed.sales).toMatchObject({ count: 1, totalMinor: 1083, taxMinor: 44 });

  const { lines } = await run('orders.get', { orderId });
  await run('orders.void', { orderId, lineId: lines[1].id, quantity: '1', reason: 'Never came' });
  expect(await run('shifts.report', { shiftId: closed.shift.id })).toEqual(closed);
  expect((await currentReport(run)).sales).toMatchObject({ count: 0, totalMinor: 0, taxMinor: 39 });
});

test('what another till adds offline changes neither the Z report nor the invoice', async () => {
  const { a, b, menu, syncAll } = await openShop();
  const orderId = await openTab(a.run, await addMug(a.run, menu));
  await syncAll();
  await addToTab(b.run, orderId, menu.beer);
  await payTab(a.run, orderId);
  await a.run('orders.invoice', {
    orderId,
    buyer: { name: 'Bookshop', address: '', taxNumber: '' },
  });
  const invoice = await a.run('printing.preview', { type: 'invoice', orderId });
  const closed = await closeShift(a.run);

  await syncAll();
  await payTab(b.run, orderId);
  await syncAll();
  expect(await a.run('shifts.report', { shiftId: closed.shift.id })).toEqual(closed);
  expect(closed.sales).toMatchObject({ count: 1, totalMinor: 1083, taxMinor: 83 });
  expect((await currentReport(b.run)).sales).toMatchObject({
    count: 0,
    totalMinor: 500,
    taxMinor: 0,
  });
  expect(await a.run('printing.preview', { type: 'invoice', orderId })).toEqual(invoice);
  expect(await flagsOf(a.run, orderId)).toEqual(['changed_after_invoice']);
});

test('no more tax is refunded than was taken', async () => {
  const { run, menu } = await openCafe();
  const mug = await addMug(run, menu);
  const { cart } = await run('cart.add', { itemId: mug });
  await run('cart.add', { itemId: menu.burger, quantity: 3 });
  const { orderId } = await payCash(run);
  await refundNow(run, orderId, { by: 'amount', amountMinor: 2000 });
  await refundNow(run, orderId, {
    by: 'lines',
    portions: [{ lineId: cart.lines[0].id, quantity: '1' }],
  });
  expect(await closeShift(run)).toMatchObject({ sales: { taxMinor: 83 }, refundedTaxMinor: 83 });

  const tabId = await openTab(run, mug);
  await payTab(run, tabId, { amountMinor: 500 });
  await run('orders.move', { orderId: tabId, status: 'CANCELLED', note: 'Left' });
  await refundNow(run, tabId);
  expect(await currentReport(run)).toMatchObject({ sales: { taxMinor: 38 }, refundedTaxMinor: 38 });
});

test('a tab that is discounted to zero is in the report once it is closed', async () => {
  const { run, menu } = await openCafe();
  await run('cart.resume', { orderId: await openTab(run, menu.burger) });
  await run('cart.addDiscount', { measure: { percent: '100' } });
  await run('cart.resume', { orderId: (await sendUnpaid(run)).orderId });
  await pay(run);
  expect((await currentReport(run)).sales).toMatchObject({
    count: 1,
    subtotalMinor: 950,
    discountMinor: 950,
  });
});

test.each(['adding', 'cancelling'])(
  'items added to a cancelled tab are flagged, when the %s till syncs first',
  async (first) => {
    const { a, b, menu, syncAll } = await openShop();
    const orderId = await openTab(a.run, menu.burger);
    await syncAll();
    await a.run('orders.move', { orderId, status: 'CANCELLED', note: 'Left' });
    await addToTab(b.run, orderId, menu.beer);
    await (first === 'adding' ? b : a).sync();
    await syncAll();
    expect(await flagsOf(a.run, orderId)).toEqual(['added_to_closed']);
  },
);

test('a discount code that two tills both enter counts once', async () => {
  const { a, b, menu, syncAll } = await openShop();
  await create(a.run, 'discounts', {
    name: 'Five off',
    code: 'FIVE',
    isPercent: false,
    amountMinor: 500,
  });
  const orderId = await openTab(a.run, menu.burger, menu.burger);
  await syncAll();
  for (const { run } of [a, b]) {
    await run('cart.resume', { orderId });
    await run('cart.addDiscountCode', { discountCode: 'FIVE' });
    await sendUnpaid(run);
  }
  await syncAll();
  expect(await a.run('orders.get', { orderId })).toMatchObject({ totalMinor: 1400 });
});

test('unsent changes to a tab are still there when it is opened again', async () => {
  const { run, menu } = await openCafe();
  const [first, second] = [await openTab(run, menu.beer), await openTab(run, menu.water)];
  await run('cart.resume', { orderId: first });
  await run('cart.addDiscount', { measure: { percent: '50' } });
  await run('cart.resume', { orderId: second });
  await run('cart.add', { itemId: menu.burger });
  expect(await run('cart.resume', { orderId: first })).toMatchObject({ balanceMinor: 250 });
  expect(await run('cart.resume', { orderId: second })).toMatchObject({ balanceMinor: 1150 });
});

test('items for a tab that another till has settled become an order of their own', async () => {
  const { a, b, menu, syncAll } = await openShop();
  const orderId = await openTab(a.run, menu.beer);
  await syncAll();
  await a.run('cart.resume', { orderId });
  await a.run('cart.add', { itemId: menu.burger });
  await payTab(b.run, orderId);
  await syncAll();
  const checkout = await payCash(a.run);
  expect([checkout.totalMinor, checkout.orderId === orderId]).toEqual([950, false]);
});
