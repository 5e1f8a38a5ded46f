// Putting things right, on whichever till and however late it hears of the others' changes.

import { pay } from '../support/cafe.ts';
import { addSomething, isOpen, isPaid, moneyOf, notePayouts, onOrder, payAnyhow } from './steps.ts';

const hasPayment = (order) => order.payments.length > 0;

export const CORRECTING = {
  comp: onOrder(isOpen, ({ run, chance }, { lines }, orderId) =>
    run('bills.comp', { orderId, lineId: chance.pick(lines).id, quantity: '1', reason: 'Cold' }),
  ),
  amendBill: onOrder(isOpen, async ({ run, chance, shop }, order, orderId) => {
    await run('cart.resume', { orderId });
    await run(
      ...chance.pick([
        ['cart.setFee', { feeId: order.fees[0]?.id ?? shop.fee, isOn: chance.happens(0.3) }],
        ['cart.removeDiscount', { discountId: order.discounts[0]?.id ?? 'none' }],
        ['cart.overridePrice', { lineId: order.lines[0].id, priceMinor: 777 }],
        ['cart.setDetails', { fulfillmentType: chance.pick(['DINE_IN', 'PICKUP']) }],
      ]),
    );
  }),
  writeOff: onOrder(isOpen, ({ run, chance }, { totalMinor, paidMinor }, orderId) =>
    chance.happens(0.7)
      ? run('bills.writeOff', { orderId, balanceMinor: totalMinor - paidMinor, reason: 'Left' })
      : run('bills.undoWriteOff', { orderId }),
  ),
  undoNoShow: onOrder(
    ({ isNoShow }) => isNoShow,
    ({ run }, _order, orderId) => run('appointments.undoNoShow', { orderId }),
  ),
  // Card payments alone are corrected, so that the checks of cash and credit need no rule for which
  // of two corrections wins.
  correctPayment: onOrder(hasPayment, async ({ run, chance, shop, note }, order, orderId) => {
    const payment = order.payments.find(({ methodId }) => methodId === shop.card);
    if (!payment) return;
    const change = chance.pick([
      { tipMinor: chance.between(1, 300) },
      { reference: `Slip ${chance.between(1, 999)}` },
    ]);
    await run('payments.correct', { orderId, paymentId: payment.id, reason: 'Slip', ...change });
    const { corrections = [] } = await run('orders.get', { orderId });
    if (corrections.length > (order.corrections?.length ?? 0))
      note({ id: corrections.at(-1).id, orderId, paymentId: payment.id, isCorrection: true });
  }),
  handBack: onOrder(
    (order) => isOpen(order) && hasPayment(order),
    async ({ run, note }, { payments }, orderId) => {
      await run('payments.handBack', { orderId, paymentId: payments[0].id, reason: 'Asked' });
      const reversal = (await run('orders.get', { orderId })).payments.at(-1);
      note({ ...moneyOf(reversal, 1), orderId, kind: 'payment' });
    },
  ),
  exchange: onOrder(isPaid, async (till, { lines }, orderId) => {
    const { run, note } = till;
    await run('cart.exchange', { orderId, portions: [{ lineId: lines[0].id, quantity: '1' }] });
    await addSomething(till);
    const sale = await run('orders.get', { orderId: (await pay(run)).orderId });
    for (const payment of sale.payments)
      note({ ...moneyOf(payment, 1), orderId: sale.id, kind: 'payment' });
    await notePayouts(till, orderId);
  }),
  async takeBack(till) {
    const { cart } = await till.run('cart.add', { itemId: till.shop.beans });
    await till.run('cart.setReturn', { lineId: cart.lines[0].id });
    till.note({ id: await payAnyhow(till, true), beans: 1 });
  },
};
