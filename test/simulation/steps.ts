// Steps that several actions share.

import { pay } from '../support/cafe.ts';

export function moneyOf({ id, kind, methodId, amountMinor, roundingMinor, shiftId }, sign) {
  return {
    id,
    shiftId,
    amountMinor,
    cashMinor: kind === 'cash' ? sign * (amountMinor + roundingMinor) : 0,
    creditMinor: methodId === 'credit' ? -sign * amountMinor : 0,
  };
}

export async function payAnyhow({ run, chance, shop, note }, isWhole = false) {
  const { balanceMinor, cart } = await run('cart.view');
  const methods = [undefined, undefined, shop.card, ...(cart.customer ? ['credit'] : [])];
  const { payment, orderId } = await pay(run, {
    methodId: chance.pick(methods),
    tipMinor: balanceMinor > 0 ? chance.pick([0, 0, 55]) : 0,
    amountMinor: !isWhole && chance.happens(0.2) ? Math.ceil(balanceMinor / 2) : undefined,
  });
  note({ ...moneyOf(payment, 1), orderId, kind: 'payment' });
  return orderId;
}

export async function addSomething({ run, chance, shop }) {
  const latte = { itemId: shop.latte, variantId: 'large', choiceIds: ['oat'] };
  const plain = [shop.water, shop.cookie, shop.mug].map((itemId) => ({ itemId }));
  await run('cart.add', { ...chance.pick([latte, ...plain]), quantity: chance.between(1, 3) });
}

/** Makes an action on one of the latest orders that suit it, so that tills often pick the same. */
export function onOrder(suits, action) {
  return async (till) => {
    const { orders } = await till.run('orders.list', { limit: 12 });
    const suited = orders.filter(
      (order) =>
        order.lines.length > 0 && order.lines[0].itemId !== till.shop.beans && suits(order),
    );
    const order = till.chance.pick(suited.slice(0, 3));
    if (order) await action(till, order, order.id);
  };
}

export const isOpen = (order) => order.paidMinor < order.totalMinor && order.status !== 'CANCELLED';
export const isPaid = (order) => !isOpen(order) && order.paidMinor > order.refundedMinor;

/** Notes what this till has just paid out for a refund, which is the order's latest by default. */
export async function notePayouts({ run, note }, orderId, wantedId) {
  const { refunds } = await run('orders.get', { orderId });
  const { id: refundId, payouts } = refunds.findLast(({ id }) => id === (wantedId ?? id));
  for (const payout of payouts) note({ ...moneyOf(payout, -1), orderId, refundId, kind: 'payout' });
}
