import { randomUUID } from 'node:crypto';
import { addCard, pay, refundNow, sell, sendUnpaid } from '../support/cafe.ts';
import { redeemCut, sellTo, stockSalon } from '../support/salon.ts';

const BUYER = { name: 'Bookshop', address: '', taxNumber: '' };

// Each of these returns the id of an order for one burger, at 9.50.

async function unpaid({ run, burger }) {
  await run('cart.add', { itemId: burger });
  return (await sendUnpaid(run)).orderId;
}

async function paid({ run, burger }) {
  return (await sell(run, burger)).orderId;
}

async function partPaid({ run, burger }) {
  await run('cart.add', { itemId: burger });
  const { orderId } = await pay(run, { amountMinor: 400 });
  await run('cart.clear');
  return orderId;
}

function after(start, step) {
  return async (shop) => {
    const orderId = await start(shop);
    await step(shop.run, orderId);
    return orderId;
  };
}

const cancelled = after(unpaid, (run, orderId) =>
  run('orders.move', { orderId, status: 'CANCELLED', note: 'Left' }),
);
const invoiced = after(paid, (run, orderId) => run('orders.invoice', { orderId, buyer: BUYER }));
const partRefunded = after(paid, (run, orderId) =>
  refundNow(run, orderId, { by: 'amount', amountMinor: 100 }),
);

async function usedPackage({ run, salon }) {
  const guest = await run('customers.create', { name: 'Regular' });
  const { orderId } = await sellTo(run, guest, salon.fiveCuts);
  await redeemCut(run, { ...salon, guest });
  await redeemCut(run, { ...salon, guest });
  return orderId;
}

const on = (order, input) => async (shop) => ({ orderId: await order(shop), ...input });
const storedOrder = ({ run }, { orderId }) => run('orders.get', { orderId });

const paying = {
  stock: async ({ run }) => ({ cheque: await addCard(run, { name: 'Cheque', active: false }) }),
  async atTill(shop, { orderId, method, ...offer }) {
    await shop.run('cart.resume', { orderId });
    await pay(shop.run, { methodId: shop[method], ...offer });
    await shop.run('cart.clear');
  },
  throughApi: (shop, { orderId, method, ...offer }) =>
    shop.api(`POST /orders/${orderId}/payments`, { paymentMethodId: shop[method], ...offer }),
  stored: storedOrder,
  cases: [
    ['all in cash', on(unpaid, { method: 'cash', amountMinor: 950 }), { paidMinor: 950 }],
    ['a part', on(unpaid, { method: 'cash', amountMinor: 400 }), { paidMinor: 400 }],
    [
      'the rest by card, with a tip',
      on(partPaid, { method: 'card', amountMinor: 550, tipMinor: 100, reference: 'A1' }),
      { paidMinor: 1050, totalMinor: 1050 },
    ],
    ['too much', on(partPaid, { method: 'cash', amountMinor: 551 }), ['bad_part', 'amountMinor']],
    [
      'no reference',
      on(unpaid, { method: 'card', amountMinor: 950 }),
      ['reference_needed', 'reference'],
    ],
    [
      'a method that is switched off',
      on(unpaid, { method: 'cheque', amountMinor: 950 }),
      ['method_unavailable', 'paymentMethodId'],
    ],
    [
      'a card number as the reference',
      on(unpaid, { method: 'card', amountMinor: 950, reference: '4242 4242 4242 4242' }),
      ['invalid_input', 'reference'],
    ],
    [
      'a paid order',
      on(paid, { method: 'cash', amountMinor: 1 }),
      ['order_closed', 'order_fully_paid'],
    ],
    [
      'a cancelled order',
      on(cancelled, { method: 'cash', amountMinor: 950 }),
      ['order_closed', 'invalid_order_status'],
    ],
  ],
};

const REFUND = { reason: 'CUSTOMER_REQUEST' };

const requestingRefund = {
  stock: async ({ run }) => ({ salon: await stockSalon(run) }),
  atTill({ run }, { orderId, type, amountMinor, restock }) {
    const extent = type === 'FULL' ? { by: 'everything' } : { by: 'amount', amountMinor };
    return run('refunds.request', { ...REFUND, orderId, refundId: randomUUID(), extent, restock });
  },
  throughApi: ({ api }, { amountMinor, ...input }) =>
    api('POST /refunds', { ...REFUND, ...input, refundAmountMinor: amountMinor }),
  stored: async (shop, input) => (await storedOrder(shop, input)).refunds.at(-1),
  cases: [
    [
      'everything, back on the shelf',
      on(paid, { type: 'FULL', amountMinor: 950, restock: true }),
      { amountMinor: 950, restock: true },
    ],
    ['an amount', on(paid, { type: 'PARTIAL', amountMinor: 100 }), { amountMinor: 100 }],
    ['the rest', on(partRefunded, { type: 'FULL', amountMinor: 850 }), { amountMinor: 850 }],
    [
      'a package of five visits with two used',
      on(usedPackage, { type: 'FULL', amountMinor: 9000 }),
      { amountMinor: 9000 },
    ],
    [
      'more than is left',
      on(partRefunded, { type: 'PARTIAL', amountMinor: 851 }),
      ['more_than_paid', 'refundAmountMinor'],
    ],
    [
      '1.00 of a bill with 4.00 of 9.50 paid',
      on(partPaid, { type: 'PARTIAL', amountMinor: 100 }),
      ['refund_of_open_bill', 'refund_of_open_bill'],
    ],
    [
      'an unpaid order',
      on(unpaid, { type: 'PARTIAL', amountMinor: 100 }),
      ['refund_of_open_bill', 'refundAmountMinor'],
    ],
  ],
};

function refundThatIs(status, input) {
  return async (shop) => {
    const ref = { orderId: await paid(shop), refundId: randomUUID() };
    await shop.run('refunds.request', { ...ref, ...REFUND, extent: { by: 'everything' } });
    if (status !== 'PENDING') await shop.run('refunds.decide', { ...ref, status });
    return { ...ref, ...input };
  };
}

const decidingRefund = {
  atTill: ({ run }, input) => run('refunds.decide', input),
  throughApi: ({ api }, { refundId, status }) =>
    api(`PATCH /refunds/${refundId}/${status === 'APPROVED' ? 'approve' : 'reject'}`),
  stored: storedOrder,
  cases: [
    ['yes', refundThatIs('PENDING', { status: 'APPROVED' }), { refunds: [{ status: 'APPROVED' }] }],
    ['no', refundThatIs('PENDING', { status: 'REJECTED' }), { refunds: [{ status: 'REJECTED' }] }],
    [
      'yes after no',
      refundThatIs('REJECTED', { status: 'APPROVED' }),
      ['refund_finished', 'invalid_refund_status'],
    ],
  ],
};

const payingRefund = {
  atTill: (shop, { method, ...ref }) =>
    shop.run('refunds.pay', { ...ref, payout: { methodId: shop[method] } }),
  throughApi: (shop, { method, refundId }) =>
    shop.api(`PATCH /refunds/${refundId}/process`, { paymentMethodId: shop[method] }),
  stored: storedOrder,
  cases: [
    ['in cash', refundThatIs('APPROVED', { method: 'cash' }), { refundedMinor: 950 }],
    [
      'no reference',
      refundThatIs('APPROVED', { method: 'card' }),
      ['reference_needed', 'reference'],
    ],
    [
      'before it is approved',
      refundThatIs('PENDING', { method: 'cash' }),
      ['refund_not_approved', 'invalid_refund_status'],
    ],
    [
      'after it was rejected',
      refundThatIs('REJECTED', { method: 'cash' }),
      ['refund_finished', 'invalid_refund_status'],
    ],
  ],
};

const CANCEL = { status: 'CANCELLED', note: 'Left' };

const moving = {
  atTill: ({ run }, input) => run('orders.move', input),
  throughApi: ({ api }, { orderId, ...move }) => api(`PATCH /orders/${orderId}/status`, move),
  stored: storedOrder,
  cases: [
    ['onwards', on(paid, { status: 'CONFIRMED' }), { status: 'CONFIRMED' }],
    ['to the same status', on(cancelled, CANCEL), { status: 'CANCELLED' }],
    ['cancelling', on(unpaid, CANCEL), { status: 'CANCELLED' }],
    [
      'back from cancelled',
      on(cancelled, { status: 'CONFIRMED' }),
      ['invalid_move', 'invalid_status_transition'],
    ],
    [
      'cancelling after an invoice',
      on(invoiced, CANCEL),
      ['too_late_to_cancel', 'order_has_invoice'],
    ],
    [
      'cancelling after a refund',
      on(partRefunded, CANCEL),
      ['too_late_to_cancel', 'invalid_status_transition'],
    ],
  ],
};

const invoicing = {
  atTill: ({ run }, { orderId }) => run('orders.invoice', { orderId, buyer: BUYER }),
  throughApi: ({ api }, { orderId }) => api(`POST /orders/${orderId}/invoices`, { buyer: BUYER }),
  stored: storedOrder,
  cases: [
    ['a paid order', on(paid), { invoices: [{ buyer: BUYER }] }],
    ['twice', on(invoiced), ['already_invoiced', 'order_has_invoice']],
    ['a part-paid order', on(partPaid), ['not_invoiceable', 'invalid_order_status']],
    ['a cancelled order', on(cancelled), ['not_invoiceable', 'invalid_order_status']],
  ],
};

export const ORDER_ACTIONS = {
  'taking a payment': paying,
  'requesting a refund': requestingRefund,
  'deciding on a refund': decidingRefund,
  'paying a refund': payingRefund,
  'moving an order': moving,
  'invoicing an order': invoicing,
};
