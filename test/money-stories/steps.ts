// What happens at the counter. A step that is refused must leave the ledger as it was.

import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { closeShift, ordersOf, pay, sendUnpaid } from '../support/cafe.ts';
import { sum } from './ledger.ts';
import { blocksOf, readRefundSlip } from './paper.ts';

const thousandthsOf = (quantity) => Math.round(Number(quantity) * 1000);
export const isOpen = (order) =>
  order.status !== 'CANCELLED' && order.status !== 'REFUNDED' && order.paidMinor < order.totalMinor;

function labelFor(priceMinor) {
  const digits = `2335040${String(priceMinor).padStart(5, '0')}`;
  const weighted = [...digits].reduce(
    (total, digit, at) => total + Number(digit) * (at % 2 ? 3 : 1),
    0,
  );
  return digits + ((10 - (weighted % 10)) % 10);
}

async function addSomething({ run, chance, shop }) {
  const wanted = chance.pick([
    ...shop.itemIds.map((itemId) => ({ itemId, quantity: chance.between(1, 4) })),
    { itemId: shop.cheese, weight: String(chance.between(101, 1999) / 1000) },
    { itemId: shop.cheese, label: labelFor(chance.between(150, 3000)) },
  ]);
  const { cart } = await run('cart.add', wanted);
  return cart.lines.findLast(({ itemId }) => itemId === wanted.itemId);
}

function someMeasure({ chance }) {
  const percent = chance.pick(['10', '12.5', '33', '100']);
  return chance.pick([{ percent }, { amountMinor: chance.between(1, 700) }]);
}

async function fillCart(story) {
  const { run, chance, shop } = story;
  for (let count = chance.between(1, 3); count > 0; count -= 1) {
    const { id: lineId } = await addSomething(story);
    if (chance.happens(0.15))
      await run('cart.addDiscount', { lineId, measure: someMeasure(story) });
  }
  if (chance.happens(0.25)) await run('cart.addDiscount', { measure: someMeasure(story) });
  if (chance.happens(0.3))
    await run('cart.setFee', { feeId: chance.pick(shop.feeIds), isOn: true });
  if (chance.happens(0.4))
    await run('cart.setDetails', { customerId: chance.pick(shop.customerIds) });
}

/** What some of a line weighs or counts on the shelf. */
function stockIn(line, quantity) {
  const perUnit = thousandthsOf(line.stockPerUnit ?? '0');
  return (line.returned ? -1 : 1) * Math.round((thousandthsOf(quantity) * perUnit) / 1000);
}

/** Checks the cart out, and enters its lines in the ledger once that has worked. */
async function checkOut({ run, ledger }, how) {
  const { cart } = await run('cart.view');
  const checkout = await how();
  for (const line of cart.lines) ledger.moveStock(line.itemId, stockIn(line, line.quantity));
  return checkout;
}

async function payPart(story, isWhole, method) {
  const { run, chance, shop, ledger } = story;
  const { balanceMinor, cart } = await run('cart.view');
  method ??= chance.pick([
    'Cash',
    'Cash',
    'Card',
    'Card',
    ...(cart.customer ? ['Store credit'] : []),
  ]);
  const isPart = !isWhole && balanceMinor > 1;
  const billMinor = isPart ? chance.between(1, balanceMinor - 1) : balanceMinor;
  const tipMinor = balanceMinor > 0 && chance.happens(0.3) ? chance.between(1, 300) : 0;
  const offer = { methodId: shop.methodIds[method], amountMinor: billMinor, tipMinor };
  const checkout = await checkOut(story, () => pay(run, offer));
  ledger.setPayment(checkout.payment.id, { method, billMinor, tipMinor });
  return checkout;
}

async function payInParts(story) {
  const { chance } = story;
  while (chance.happens(0.35)) if ((await payPart(story, false)).balanceMinor === 0) return;
  await payPart(story, chance.happens(0.85));
}

/** Enters a refund from its printed slip. */
async function enterRefund({ till, run, ledger }, orderId) {
  const { lines, refunds } = await run('orders.get', { orderId });
  const latest = refunds.at(-1);
  const slip = readRefundSlip(
    await blocksOf(till, { type: 'refund', orderId, refundId: latest.id }),
  );
  for (const [method, amountMinor] of slip.paidOut) ledger.money[method] -= amountMinor;
  ledger.tipsMinor -= slip.tipMinor;
  const isBackOnShelf = latest.restock && !ledger.cancelledIds.has(orderId);
  for (const { lineId, quantity } of isBackOnShelf ? latest.lines : []) {
    const line = lines.find(({ id }) => id === lineId);
    ledger.moveStock(line.itemId, -stockIn(line, quantity));
  }
}

export async function refund(story, orderId, extent, restock = extent.by !== 'amount') {
  const request = { orderId, refundId: randomUUID(), extent, reason: 'CUSTOMER_REQUEST' };
  await story.run('refunds.giveNow', { ...request, restock, payout: {} });
  await enterRefund(story, orderId);
}

export async function cancel({ run, ledger }, { id: orderId, lines }) {
  await run('orders.move', { orderId, status: 'CANCELLED', note: 'Left' });
  ledger.cancelledIds.add(orderId);
  for (const line of lines) ledger.moveStock(line.itemId, -stockIn(line, line.quantity));
}

function somePortion({ chance }, order) {
  const { id: lineId, unit, quantity } = chance.pick(order.lines);
  const part = unit ? String(chance.between(1, thousandthsOf(quantity) || 1) / 1000) : '1';
  return { lineId, quantity: part };
}

function onOrder(suits, step) {
  return async (story) => {
    const order = story.chance.pick((await ordersOf(story.run)).filter(suits).slice(0, 5));
    if (!order) throw Object.assign(new Error('No order suits'), { code: 'no_order' });
    await step(story, order, order.id);
  };
}

const isPaid = (order) => order.paidMinor > order.refundedMinor;
const ownPayments = ({ ledger }, order) =>
  order.payments.filter(({ id }) => ledger.payments.get(id));

function onPayment(suits, step) {
  return onOrder(suits, (story, order) => {
    const { id: paymentId } = story.chance.pick(ownPayments(story, order)) ?? order.payments[0];
    const wanted = { orderId: order.id, paymentId, reason: 'Wrong button' };
    return step(story, wanted, story.ledger.payments.get(paymentId));
  });
}

/** Runs a move to some open bill. All the orders together must come to exactly what they did. */
async function keepingEveryCent({ run, chance }, move) {
  const figuresOf = (orders) =>
    ['totalMinor', 'taxMinor', 'feeMinor'].map((figure) => sum(orders, (order) => order[figure]));
  const before = await ordersOf(run);
  await move(chance.pick(before.filter(isOpen).slice(0, 5)).id);
  expect(figuresOf(await ordersOf(run))).toEqual(figuresOf(before));
}

export const STEPS = {
  async sell(story) {
    await fillCart(story);
    await payInParts(story);
  },
  async send(story) {
    await fillCart(story);
    await checkOut(story, () => sendUnpaid(story.run));
  },
  async sellWithBottles(story) {
    const { run, shop } = story;
    await run('cart.add', { itemId: shop.itemIds[3], quantity: 2 });
    const { cart } = await run('cart.add', { itemId: shop.itemIds[1] });
    await run('cart.setReturn', { lineId: cart.lines[1].id });
    await payInParts(story);
  },
  // A sale that the shop paid for is undone by ringing the item up again.
  async returnAndUndo(story) {
    const { run, shop, chance } = story;
    const [itemId, method] = [chance.pick(shop.itemIds), chance.pick(['Cash', 'Card'])];
    const { cart } = await run('cart.add', { itemId });
    await run('cart.setReturn', { lineId: cart.lines[0].id });
    const first = await payPart(story, true, method);
    await run('cart.add', { itemId });
    const second = await checkOut(story, () => pay(run, { methodId: shop.methodIds[method] }));
    story.ledger.setPayment(first.payment.id, null);
    story.undoneIds.push(first.orderId, second.orderId);
  },
  addRound: onOrder(isOpen, async (story, _order, orderId) => {
    await story.run('cart.resume', { orderId });
    await addSomething(story);
    if (story.chance.happens(0.3))
      await story.run('cart.addDiscount', { measure: someMeasure(story) });
    await checkOut(story, () => sendUnpaid(story.run));
  }),
  settle: onOrder(isOpen, async (story, _order, orderId) => {
    await story.run('cart.resume', { orderId });
    await payInParts(story);
  }),
  async seatAndOrder(story) {
    const { run, chance } = story;
    const orderId = await run('tables.seat', { table: String(chance.between(1, 6)), guests: 2 });
    await run('cart.resume', { orderId });
    await fillCart(story);
    await checkOut(story, () => sendUnpaid(run));
  },

  moveLines: onOrder(isOpen, (story, order, orderId) =>
    keepingEveryCent(story, (toOrderId) => {
      const portions = [somePortion(story, order)];
      return story.chance.happens(0.6)
        ? story.run('tables.transfer', { orderId, toOrderId, portions })
        : story.run('tables.addBill', { orderId, portions });
    }),
  ),

  merge: onOrder(isOpen, (story, _order, orderId) =>
    keepingEveryCent(story, (toOrderId) => story.run('tables.merge', { orderId, toOrderId })),
  ),

  payAtTable: onOrder(isOpen, async ({ run, chance, shop, ledger }, order, orderId) => {
    const billMinor = (await run('cart.resume', { orderId })).balanceMinor;
    const [paymentId, method, tipMinor] = [
      randomUUID(),
      chance.pick(['Cash', 'Card']),
      chance.between(0, 200),
    ];
    if (order.refundedMinor > 0) return;
    await run('tables.pay', {
      paymentId,
      orderId,
      methodId: shop.methodIds[method],
      amountMinor: billMinor,
      tipMinor,
    });
    ledger.setPayment(paymentId, { method, billMinor, tipMinor });
  }),

  splitByLine: onOrder(isOpen, async (story, order, orderId) => {
    await story.run('cart.resume', { orderId });
    const { id: lineId, quantity, amounts } = story.chance.pick(order.lines);
    const offer = { amountMinor: amounts.totalMinor, covers: [{ lineId, quantity }] };
    const { payment } = await pay(story.run, offer);
    story.ledger.setPayment(payment.id, {
      method: 'Cash',
      billMinor: amounts.totalMinor,
      tipMinor: 0,
    });
  }),
  voidLine: onOrder(isOpen, async (story, order, orderId) => {
    const portion = somePortion(story, order);
    await story.run('orders.void', { orderId, ...portion, reason: 'Spilt' });
    const line = order.lines.find(({ id }) => id === portion.lineId);
    story.ledger.moveStock(line.itemId, -stockIn(line, portion.quantity));
  }),
  comp: onOrder(isOpen, (story, order, orderId) =>
    story.run('bills.comp', { orderId, ...somePortion(story, order), reason: 'Cold' }),
  ),
  waive: onOrder(
    (order) => isOpen(order) && order.feeMinor > 0,
    ({ run }, { fees }, orderId) =>
      run('bills.waiveFee', { orderId, feeId: fees[0].id, reason: 'Slow' }),
  ),
  removeDiscount: onOrder(
    (order) => isOpen(order) && order.discountMinor > 0,
    ({ run, chance }, order, orderId) => {
      const given = [...order.discounts, ...order.lines.flatMap(({ discounts }) => discounts)];
      return run('bills.removeDiscount', { orderId, discountId: chance.pick(given).id });
    },
  ),
  setPrice: onOrder(isOpen, ({ run, chance }, { lines }, orderId) =>
    run('bills.setPrice', {
      orderId,
      lineId: chance.pick(lines).id,
      priceMinor: chance.between(1, 2000),
    }),
  ),
  changeDetails: onOrder(isOpen, ({ run, chance, shop }, _order, orderId) => {
    const serving = { fulfillmentType: chance.pick(['DINE_IN', 'PICKUP']) };
    const details = chance.pick([serving, { customerId: chance.pick(shop.customerIds) }]);
    return run('bills.setDetails', { orderId, ...details });
  }),
  writeOff: onOrder(isOpen, ({ run }, { totalMinor, paidMinor }, orderId) =>
    run('bills.writeOff', { orderId, balanceMinor: totalMinor - paidMinor, reason: 'Left' }),
  ),
  correctMethod: onPayment(isPaid, async ({ run, shop, ledger }, wanted, payment) => {
    const method = payment?.method === 'Card' ? 'Cash' : 'Card';
    await run('payments.correct', { ...wanted, methodId: shop.methodIds[method] });
    ledger.setPayment(wanted.paymentId, { ...payment, method });
  }),
  correctTip: onPayment(isPaid, async ({ run, chance, ledger }, wanted, payment) => {
    const tipMinor = chance.pick([0, chance.between(1, 400)]);
    await run('payments.correct', { ...wanted, tipMinor });
    ledger.setPayment(wanted.paymentId, { ...payment, tipMinor });
  }),
  handBack: onPayment(
    (order) => isOpen(order) && isPaid(order),
    async ({ run, ledger }, wanted) => {
      await run('payments.handBack', wanted);
      ledger.setPayment(wanted.paymentId, null);
    },
  ),
  refund: onOrder(isPaid, (story, order, orderId) => {
    const extent = story.chance.pick([
      { by: 'everything' },
      { by: 'amount', amountMinor: story.chance.between(1, order.paidMinor - order.refundedMinor) },
      { by: 'lines', portions: [somePortion(story, order)] },
      { by: 'lines', portions: [somePortion(story, order)] },
    ]);
    return refund(story, orderId, isOpen(order) ? { by: 'everything' } : extent);
  }),
  exchange: onOrder(isPaid, async (story, order, orderId) => {
    await story.run('cart.exchange', { orderId, portions: [somePortion(story, order)] });
    await addSomething(story);
    const { balanceMinor } = await story.run('cart.view');
    if (balanceMinor < 0) await checkOut(story, () => pay(story.run));
    else await payPart(story, true);
    await enterRefund(story, orderId);
  }),
  invoice: onOrder(isPaid, async ({ run, till, ledger }, _order, orderId) => {
    await run('orders.invoice', {
      orderId,
      buyer: { name: 'Bookshop', address: '', taxNumber: '' },
    });
    const printout = { type: 'invoice', orderId };
    ledger.issued.push({ printout, blocks: await blocksOf(till, printout) });
  }),
  changeRate: ({ run, chance, shop }) =>
    run('records.update', {
      kind: 'taxes',
      id: chance.pick(shop.taxIds),
      changes: [{ path: ['ratePercent'], value: chance.pick(['5', '7.7', '8.875', '19', '25']) }],
    }),
  async closeShift({ run, till, ledger }) {
    if (!(await run('shifts.current'))) return;
    const report = await closeShift(run);
    const printout = { type: 'shift', shiftId: report.shift.id };
    ledger.issued.push({ printout, till, blocks: await blocksOf(till, printout) });
  },
};
