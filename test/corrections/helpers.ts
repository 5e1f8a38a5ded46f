import { randomUUID } from 'node:crypto';
import { addCard, addItem, create, pay, sendUnpaid } from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';
import { reportOf } from '../reports/helpers.ts';

/** A café that also takes cards. */
export async function openWithCard(settings) {
  const till = await openCafe(settings);
  return Object.assign(till, { card: await addCard(till.run) });
}

export function addTax(run, ratePercent, fields = {}) {
  return create(run, 'taxes', { name: `Tax ${ratePercent}`, ratePercent, ...fields });
}

export function setField(run, kind, id, name, value) {
  return run('records.update', { kind, id, changes: [{ path: [name], value }] });
}

export const orderOf = (run, orderId) => run('orders.get', { orderId });

/** Adds a new item at this price to the cart, and returns the item's id. */
export async function ringUp(run, priceMinor, { quantity = 1, ...fields } = {}) {
  const itemId = await addItem(run, `Item at ${priceMinor}`, priceMinor, fields);
  await run('cart.add', { itemId, quantity });
  return itemId;
}

export async function paid(run, offer) {
  return orderOf(run, (await pay(run, offer)).orderId);
}

export async function sent(run) {
  return orderOf(run, (await sendUnpaid(run)).orderId);
}

export const linesOf = (line, quantity = '1') => ({
  by: 'lines',
  portions: [{ lineId: line.id, quantity }],
});

/** Refunds the way that the money came. Returns the refund. */
export async function refund(run, { id: orderId }, extent = { by: 'everything' }, more = {}) {
  const refundId = randomUUID();
  const request = { orderId, refundId, extent, reason: 'CUSTOMER_REQUEST', payout: {} };
  await run('refunds.giveNow', { ...request, ...more });
  return (await orderOf(run, orderId)).refunds.find(({ id }) => id === refundId);
}

export function correct(run, order, change) {
  const ids = { orderId: order.id, paymentId: order.payments[0].id };
  return run('payments.correct', { ...ids, reason: 'Wrong button', ...change });
}

export async function totalRowOf(till, report) {
  return (await reportOf(till, report)).at(-1);
}

export async function stockOf(run, itemId) {
  return (await run('stock.levels', { itemIds: [itemId] }))[0].thousandths;
}

/** The lines of text on a printed document. */
export async function printed(run, printout) {
  const { strips } = await run('printing.preview', printout);
  return strips.flatMap(({ text }) => text?.trim().replace(/ +/g, ' ') || []);
}
