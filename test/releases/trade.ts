// A day's trade, in the commands and inputs of release 1. It does not use the steps in test/support,
// because those follow today's commands and these must never change.
import { randomUUID } from 'node:crypto';
import { dataOf } from '../support/api.ts';

export const PIN = '4321';
export const FLOAT_MINOR = 5000;
export const DELIVERED_COUNT = 20;

/** What one call of `trade` adds, worked out from the prices below. The tax is 10%. */
export const TRADE = {
  orderCount: 4,
  // The cash sale, the card sale with its tip, the split bill and the tab.
  totalMinor: 660 + (1100 + 150) + 1430 + 1320,
  tipsMinor: 150,
  refundedMinor: 330,
  // Cash from three bills, less the refund and the paid-out.
  drawerMinor: 660 + 430 + 1320 - 330 - 250,
  // Three teas are sold, and the refunded one goes back on the shelf.
  teaCount: 3 - 1,
};
/** What one call of `orderThroughApi` adds. */
export const API_ORDER = { totalMinor: 660, teaCount: 2 };

export async function signIn(run) {
  const { staff } = await run('app.status');
  await run('staff.signIn', { staffId: staff.find(({ name }) => name === 'Owner').id, pin: PIN });
}

export async function setUpShop(run) {
  await run('setup.createStore', {
    settings: { name: 'Harbour', currency: 'USD', country: 'US' },
    owner: { name: 'Owner', pin: PIN },
  });
  const create = (kind, fields) => run('records.create', { kind, fields });
  const taxId = await create('taxes', { name: 'Sales tax', ratePercent: '10' });
  const addItem = (name, priceMinor, fields) =>
    create('items', { name, variants: [{ id: 'only', priceMinor }], taxIds: [taxId], ...fields });
  const shop = {
    branchId: (await run('app.status')).branchId,
    tea: await addItem('Tea', 300, { tracksStock: true }),
    pie: await addItem('Pie', 1000),
    card: await create('paymentMethods', { name: 'Card', kind: 'other' }),
    cash: (await run('catalog.menu')).paymentMethods.find(({ kind }) => kind === 'cash').id,
  };
  await run('stock.record', {
    kind: 'delivery',
    branchId: shop.branchId,
    itemId: shop.tea,
    variantId: 'only',
    quantity: String(DELIVERED_COUNT),
  });
  return shop;
}

export async function pay(run, offer = {}) {
  const { cart, balanceMinor } = await run('cart.view');
  return run('cart.pay', { cartId: cart.id, balanceMinor, ...offer });
}

export function openShift(run) {
  return run('shifts.open', { floatMinor: FLOAT_MINOR });
}

export async function closeShift(run, otherMinor) {
  const { id: shiftId } = await run('shifts.current');
  return run('shifts.close', { shiftId, count: { pieces: [], otherMinor } });
}

/** Trades in an open shift. It adds a customer, and leaves the pie at 12.00. */
export async function trade(run, { tea, pie, card, cash }, customerName) {
  const pricePie = (value) =>
    run('records.update', {
      kind: 'items',
      id: pie,
      changes: [{ path: ['variants', 'only', 'priceMinor'], value }],
    });
  await pricePie(1000);

  await run('cart.add', { itemId: tea, quantity: 2 });
  const { orderId } = await pay(run, { tenderedMinor: 1000 });

  const customerId = await run('customers.create', { name: customerName });
  await run('cart.setDetails', { customerId });
  await run('cart.add', { itemId: pie });
  await pay(run, { methodId: card, tipMinor: 150, reference: 'Slip 7' });

  await run('cart.add', { itemId: tea });
  await run('cart.add', { itemId: pie });
  await pay(run, { methodId: card, amountMinor: 1000 });
  await pay(run);

  await pricePie(1200);
  await run('cart.setDetails', { fulfillmentType: 'DINE_IN', tabName: 'Window' });
  const { cart } = await run('cart.add', { itemId: pie });
  const tab = await run('cart.send', { cartId: cart.id });
  await run('cart.resume', { orderId: tab.orderId });
  await pay(run);

  const { lines } = await run('orders.get', { orderId });
  await run('refunds.giveNow', {
    orderId,
    refundId: randomUUID(),
    extent: { by: 'lines', portions: [{ lineId: lines[0].id, quantity: '1' }] },
    reason: 'CUSTOMER_REQUEST',
    restock: true,
    payout: { methodId: cash },
  });
  await run('shifts.cash', {
    entryId: randomUUID(),
    kind: 'paidOut',
    amountMinor: 250,
    reason: 'Milk',
  });
}

/** Places an order for two teas on the server, and pays for it there by card. */
export async function orderThroughApi(api, { tea, card }) {
  const items = [{ productId: tea, quantity: 2 }];
  const { id } = await dataOf(
    api('POST /orders', { fulfillmentType: 'PICKUP', source: 'WEB', items }),
  );
  const payment = { amountMinor: API_ORDER.totalMinor, paymentMethodId: card };
  await dataOf(api(`POST /orders/${id}/payments`, payment));
}
