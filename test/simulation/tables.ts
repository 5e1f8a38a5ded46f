// Table service, on tills that often pick the same table while apart.

import assert from 'node:assert/strict';
import { moneyOf } from './steps.ts';

const TABLES = ['1', '2', '3', '4'];
const standing = ({ lines }) => lines.filter(({ quantity }) => quantity !== '0');
const idsOf = ({ lines }) => lines.map(({ id }) => id);

/** Makes an action on an open bill at a table, with another such bill if there is one. */
function onBill(action) {
  return async (till) => {
    const bills = (await till.run('tables.floor')).slice(0, 4);
    const bill = till.chance.pick(bills);
    if (!bill) return;
    const other = till.chance.pick(bills.filter((each) => each !== bill));
    await action(till, await till.run('orders.get', { orderId: bill.orderId }), other?.orderId);
  };
}

export const SERVING = {
  // Wine is sold only like this, so that it is known how much of it must be on the bills.
  async sendRound({ run, chance, shop, newId, note }) {
    const quantity = chance.between(1, 3);
    const dishes = [
      { itemId: shop.wine, quantity, serving: { course: 2, seats: [1] } },
      { itemId: shop.water, serving: { course: 1 } },
    ];
    const round = {
      roundId: newId(),
      orderId: null,
      table: chance.pick(TABLES),
      guests: 2,
      dishes,
    };
    const orderId = await run('tables.sendRound', round);
    if (chance.happens(0.3)) await run('tables.sendRound', round);
    const { lines } = await run('orders.get', { orderId });
    note({
      id: lines.find(({ roundId }) => roundId === round.roundId).id,
      orderId,
      wine: quantity,
    });
  },

  moveLine: onBill(({ run, chance }, order, toOrderId) => {
    const line = chance.pick(standing(order));
    if (!line) return run('tables.vacate', { orderId: order.id });
    const moved = {
      orderId: order.id,
      portions: [{ lineId: line.id, quantity: chance.pick(['1', line.quantity]) }],
    };
    return toOrderId && chance.happens(0.7)
      ? run('tables.transfer', { ...moved, toOrderId })
      : run('tables.addBill', moved);
  }),

  mergeBills: onBill(
    ({ run }, order, toOrderId) =>
      toOrderId && run('tables.merge', { orderId: order.id, toOrderId }),
  ),

  serveTable: onBill(({ run, chance, shop }, order) => {
    const [name, input] = chance.pick([
      ['tables.fire', { lineIds: idsOf(order) }],
      ['tables.markServed', { lineIds: idsOf(order) }],
      ['tables.move', { table: chance.pick(TABLES) }],
      ['tables.setGuests', { guests: chance.between(1, 6) }],
      ['tables.setSeats', { lineId: idsOf(order)[0] ?? 'none', seats: [1, 2] }],
      ['tables.handOver', { staffId: shop.junior }],
      ['tables.printBill', {}],
    ]);
    return run(name, { orderId: order.id, ...input });
  }),

  payAtTable: onBill(async ({ run, shop, newId, note }, { id: orderId, totalMinor, paidMinor }) => {
    if (totalMinor <= paidMinor) return;
    const paymentId = newId();
    await run('tables.pay', {
      paymentId,
      orderId,
      methodId: shop.card,
      amountMinor: totalMinor - paidMinor,
    });
    const { payments } = await run('orders.get', { orderId });
    note({
      ...moneyOf(
        payments.find(({ id }) => id === paymentId),
        1,
      ),
      orderId,
      kind: 'payment',
    });
  }),

  async punch({ run, chance, shop, note }) {
    const card = await run('timeClock.mine');
    if (card && chance.happens(0.3)) {
      const [{ id: removedId, kind, time }] = card.punches;
      await run('timeClock.correct', {
        removedId,
        added: { staffId: shop.junior, kind, time },
        reason: 'Wrong person',
      });
      return;
    }
    await run('timeClock.punch', { kind: card?.state === 'working' ? 'out' : 'in' });
    const { id } = (await run('timeClock.mine')).punches.at(-1);
    note({ id, isPunch: true });
  },
};

/** Moving loses and doubles nothing. Two tills may void the same glass, so voids give a range. */
export function checkWineIsOnOneBill(world, facts, orders) {
  const total = (rows) => rows.reduce((count, { quantity }) => count + Number(quantity), 0);
  const lines = orders
    .flatMap((order) => order.lines)
    .filter(({ itemId }) => itemId === world.shop.wine);
  const voids = orders
    .flatMap((order) => order.voids)
    .filter(({ lineId }) => lines.some(({ id }) => id === lineId));
  const rungUp = facts.reduce((count, { wine = 0 }) => count + wine, 0);
  assert.ok(total(lines) <= rungUp, `a moved line is doubled: ${total(lines)} of ${rungUp}`);
  assert.ok(
    total(lines) >= rungUp - total(voids),
    `a moved line is lost: ${total(lines)} of ${rungUp}`,
  );
}
