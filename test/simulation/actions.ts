// What people do at a till. Each notes the facts that it was shown, with their cash, credit and stock.
import { reprice, sendUnpaid } from '../support/cafe.ts';
import { CORRECTING } from './corrections.ts';
import { addSomething, isOpen, isPaid, moneyOf, notePayouts, onOrder, payAnyhow } from './steps.ts';
import { STOCKING } from './stockroom.ts';
import { SERVING } from './tables.ts';

const PHONES = ['2025550101', '2025550102', '2025550103'];
const STATUSES = ['CONFIRMED', 'PREPARING', 'READY', 'COMPLETED', 'CANCELLED'];

async function someCustomerId({ run, chance, shop }) {
  return chance.pick(await run('customers.search'))?.id ?? shop.guest;
}

async function fillCart(till) {
  const { run, chance, shop } = till;
  for (let count = chance.between(1, 2); count > 0; count -= 1) await addSomething(till);
  if (chance.happens(0.2))
    await run('cart.addDiscount', {
      measure: chance.pick([{ percent: '15' }, { amountMinor: 70 }]),
    });
  if (chance.happens(0.1)) await run('cart.setFee', { feeId: shop.fee, isOn: true });
  if (chance.happens(0.4)) await run('cart.setDetails', { customerId: await someCustomerId(till) });
}

const isAny = () => true;
const isBooking = (order) => isOpen(order) && order.lines.some(({ slot }) => slot);
const waitingRefundOf = (order) =>
  order.refunds.find(({ status }) => ['PENDING', 'APPROVED'].includes(status));

function refundOf({ chance, newId }, order) {
  const extent = chance.pick([
    { by: 'everything' },
    { by: 'amount', amountMinor: 103 },
    { by: 'lines', portions: [{ lineId: order.lines[0].id, quantity: '1' }] },
  ]);
  return {
    orderId: order.id,
    refundId: newId(),
    extent,
    reason: 'OTHER',
    reasonText: 'Cold',
    restock: chance.happens(0.5) && extent.by !== 'amount',
  };
}

async function payOut({ run, chance, note }, order, command, request) {
  const { paymentMethods } = await run('catalog.menu');
  const methodId = chance.pick([
    undefined,
    ...paymentMethods.map(({ id }) => id),
    ...(order.customer ? ['credit'] : []),
  ]);
  await run(command, { ...request, payout: { methodId } });
  await notePayouts({ run, note }, order.id, request.refundId);
}

const someStart = ({ chance }) => `2027-01-04T${chance.between(10, 13)}:00:00.000Z`;

const SELLING = {
  async sell(till) {
    await fillCart(till);
    await payAnyhow(till);
  },
  async sellBeans(till) {
    const quantity = till.chance.between(1, 4);
    await till.run('cart.add', { itemId: till.shop.beans, quantity });
    till.note({ id: await payAnyhow(till, true), beans: -quantity });
  },
  async send(till) {
    await fillCart(till);
    await sendUnpaid(till.run);
  },
  addToOrder: onOrder(isOpen, async (till, _order, orderId) => {
    await till.run('cart.resume', { orderId });
    await addSomething(till);
    await sendUnpaid(till.run);
  }),
  payOrder: onOrder(isOpen, async (till, _order, orderId) => {
    await till.run('cart.resume', { orderId });
    await payAnyhow(till);
  }),
  editOrder: onOrder(isOpen, async ({ run, chance }, _order, orderId) => {
    await run('cart.resume', { orderId });
    await run('cart.setDetails', { table: String(chance.between(1, 9)) });
  }),
  voidLine: onOrder(isOpen, ({ run, chance }, { lines }, orderId) =>
    run('orders.void', { orderId, lineId: chance.pick(lines).id, quantity: '1', reason: 'Spilt' }),
  ),
  moveOrder: onOrder(isAny, ({ run, chance }, _order, orderId) =>
    run('orders.move', { orderId, status: chance.pick(STATUSES), note: 'Asked' }),
  ),
  async tapTicket({ run, chance }) {
    const { tickets, recall } = await run('kitchen.board');
    const { orderId, lines, actions } = chance.pick(tickets.slice(-3)) ?? {};
    const serve = { type: 'serve', lineIds: [lines?.[0].id] };
    if (recall && chance.happens(0.6))
      await run('kitchen.tap', { orderId: recall.orderId, action: recall.action });
    else if (orderId)
      await run('kitchen.tap', { orderId, action: chance.pick([...actions, serve]) });
  },
  invoice: onOrder(isPaid, ({ run }, _order, orderId) =>
    run('orders.invoice', { orderId, buyer: { name: 'Bookshop', address: '', taxNumber: '' } }),
  ),
  review: onOrder(
    ({ flags }) => flags.length > 0,
    ({ run }, _order, orderId) => run('orders.review', { orderId }),
  ),
  refundNow: onOrder(isPaid, (till, order) =>
    payOut(till, order, 'refunds.giveNow', refundOf(till, order)),
  ),
  askRefund: onOrder(isPaid, (till, order) => till.run('refunds.request', refundOf(till, order))),
  settleRefund: onOrder(waitingRefundOf, (till, order, orderId) => {
    const { id: refundId, status } = waitingRefundOf(order);
    if (status === 'APPROVED') return payOut(till, order, 'refunds.pay', { orderId, refundId });
    return till.run('refunds.decide', {
      orderId,
      refundId,
      status: till.chance.pick(['APPROVED', 'APPROVED', 'REJECTED']),
    });
  }),
};

const SALON = {
  async book(till) {
    const { run, shop, newId } = till;
    const services = [{ itemId: shop.cut, staffId: shop.junior }];
    await run('appointments.book', {
      orderId: newId(),
      customerId: await someCustomerId(till),
      services,
      start: someStart(till),
    });
  },
  deposit: onOrder(isBooking, async ({ run, newId, note }, _order, orderId) => {
    const paymentId = newId();
    await run('appointments.deposit', { orderId, paymentId, amountMinor: 1000 });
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
  rebook: onOrder(isBooking, (till, _order, orderId) =>
    till.run(
      ...till.chance.pick([
        ['appointments.move', { orderId, start: someStart(till) }],
        ['appointments.cancel', { orderId }],
        ['appointments.noShow', { orderId, feeMinor: 500 }],
      ]),
    ),
  ),
  async usePackage(till) {
    const { run, shop } = till;
    const {
      packages: [held],
    } = await run('accounts.get', { customerId: shop.guest });
    await run('cart.setDetails', { customerId: shop.guest });
    const { cart } = await run('cart.add', { itemId: held ? shop.cut : shop.fiveCuts });
    if (held) await run('cart.redeem', { lineId: cart.lines[0].id, packageId: held.id });
    await payAnyhow(till, true);
  },
  async giveCredit(till) {
    const [id, creditMinor] = [till.newId(), till.chance.pick([2500, 900, -300])];
    await till.run('accounts.issueCredit', {
      entryId: id,
      customerId: await someCustomerId(till),
      changeMinor: creditMinor,
      reason: 'Goodwill',
    });
    till.note({ id, creditMinor });
  },
};

const MANAGING = {
  async changeShift({ run, note }) {
    const shift = await run('shifts.current');
    if (shift)
      await run('shifts.close', { shiftId: shift.id, count: { pieces: [], otherMinor: 0 } });
    await run('shifts.open', { floatMinor: 5000 });
    const { id } = await run('shifts.current');
    note({ id, shiftId: id, cashMinor: 5000 });
  },
  // The other till is in fact working, so its own count and Z report must come through as well.
  async closeOthersShift({ run, chance }) {
    const own = await run('shifts.current');
    const shift = (await run('shifts.list')).find(({ id, closed }) => !closed && id !== own?.id);
    const count = chance.pick([null, { pieces: [], otherMinor: 5000 }]);
    if (shift) await run('shifts.closeOutside', { shiftId: shift.id, count });
  },
  async moveCash({ run, chance, newId, note }) {
    const [id, kind] = [newId(), chance.pick(['paidIn', 'paidOut'])];
    await run('shifts.cash', { entryId: id, kind, amountMinor: 250, reason: 'Milk' });
    note({
      id,
      shiftId: (await run('shifts.current')).id,
      cashMinor: kind === 'paidIn' ? 250 : -250,
    });
  },
  async moveStock({ run, chance, shop, newId, note }) {
    const [id, kind] = [newId(), chance.pick(['delivery', 'waste'])];
    const place = { branchId: shop.branchId, variantId: 'only' };
    await run('stock.record', { ...place, kind, itemId: shop.beans, quantity: '6', note: id });
    note({ id, beans: kind === 'delivery' ? 6 : -6 });
  },
  // What a count leaves depends on the tills' clocks, so the beans, whose level is known, are never counted.
  async countStock({ run, chance, shop }) {
    const place = { branchId: shop.branchId, itemId: shop.mug, variantId: 'only' };
    await run('stock.record', { ...place, kind: 'count', quantity: `${chance.between(0, 20)}` });
  },
  addCustomer: ({ run, chance }) =>
    run('customers.create', { name: 'Visitor', phone: chance.pick(PHONES) }),
  async editCustomer(till) {
    const id = await someCustomerId(till);
    if (till.chance.happens(0.3)) await till.run('customers.erase', { id });
    else
      await till.run('customers.update', {
        id,
        ...till.chance.pick([
          { city: `Town ${till.chance.between(1, 99)}` },
          { phone: till.chance.pick(PHONES) },
        ]),
      });
  },
  editCatalog({ run, chance, shop }) {
    if (chance.happens(0.1)) return run('records.delete', { kind: 'items', id: shop.cookie });
    return reprice(run, shop.water, chance.between(100, 300));
  },
};

const ACTIONS = { ...SELLING, ...SALON, ...CORRECTING, ...SERVING, ...STOCKING, ...MANAGING };
const WEIGHTS = {
  ...Object.fromEntries(Object.keys(ACTIONS).map((name) => [name, 1])),
  sell: 5,
  send: 3,
  payOrder: 3,
  tapTicket: 2,
  refundNow: 2,
  settleRefund: 2,
  sendRound: 3,
  moveLine: 4,
  serveTable: 2,
  receiveDelivery: 2,
  sendTransfer: 2,
  receiveTransfer: 3,
};

/** A refusal is an answer like any other. A bug is not. */
export async function act(world, till) {
  const { chance, shop, newId } = world;
  const name = chance.weighted(WEIGHTS);
  world.story.push(`${till.name}: ${name}`);
  const note = (fact) => world.facts.push({ ...fact, till });
  try {
    await ACTIONS[name]({ run: till.run, chance, shop, newId, note });
  } catch (error) {
    if (!error.code || ['unexpected', 'invalid_input'].includes(error.code))
      throw world.errors[0] ?? error;
    world.story.push(`  refused: ${error.code}`);
  }
  const { cart } = await till.run('cart.view');
  if (cart.orderId || cart.lines.length > 0 || cart.customer || cart.exchange)
    await till.run('cart.clear');
}
