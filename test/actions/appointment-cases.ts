import { randomUUID } from 'node:crypto';
import { at, book, deposit, stockSalon } from '../support/salon.ts';

const YESTERDAY = `${new Date(Date.now() - 86_400_000).toISOString().slice(0, 10)}T10:00:00.000Z`;

/** The junior is always busy at noon. */
async function stock({ run }) {
  const salon = await stockSalon(run);
  await book(run, salon, '12:00');
  return salon;
}

/** The booking is cancelled after being read, so that the other way can take the same slot. */
async function stored({ run }, input, madeId) {
  const orderId = input.orderId ?? madeId;
  const order = await run('orders.get', { orderId });
  await run('appointments.cancel', { orderId, reason: 'Compared' });
  return order;
}

const wanting = (provider, start) => (shop) => ({ staffId: shop[provider], start });

const booking = {
  stock,
  async atTill({ run, guest, cut }, { staffId, start }) {
    const orderId = randomUUID();
    const services = [{ itemId: cut, staffId }];
    await run('appointments.book', { orderId, customerId: guest, services, start });
    return orderId;
  },
  throughApi: ({ api, guest, cut }, { staffId, start }) =>
    api('POST /orders', {
      fulfillmentType: 'PICKUP',
      source: 'POS',
      customerId: guest,
      items: [{ productId: cut, quantity: 1, staffId }],
      start,
    }),
  stored,
  cases: [
    ['a free slot', wanting('junior', at('09:00')), { totalMinor: 4000 }],
    ['a provider’s own price', wanting('senior', at('12:00')), { totalMinor: 6000 }],
    ['a taken slot', wanting('junior', at('12:30')), ['slot_taken', 'slot_taken']],
    ['after closing', wanting('junior', at('16:30')), ['slot_taken', 'slot_taken']],
    ['yesterday', wanting('junior', YESTERDAY), ['slot_past', 'start']],
  ],
};

/** Some cases leave their booking in place, so each takes another hour of the senior's day. */
function bookedThen(input, prepare) {
  return async (shop) => {
    const hour = String(shop.hours.shift()).padStart(2, '0');
    const orderId = await book(shop.run, shop, `${hour}:00`, shop.senior);
    await prepare?.(shop.run, orderId);
    return { orderId, ...input };
  };
}

async function stockWithHours(shop) {
  return { ...(await stock(shop)), hours: [9, 10, 11, 12, 13, 14, 15] };
}

const moving = {
  stock: stockWithHours,
  atTill: ({ run }, input) => run('appointments.move', input),
  throughApi: ({ api }, { orderId, start }) => api(`PATCH /appointments/${orderId}`, { start }),
  stored,
  cases: [
    ['to a free slot', bookedThen({ start: at('16:00') }), { scheduledAt: at('16:00') }],
    ['to the night', bookedThen({ start: at('22:00') }), ['slot_taken', 'slot_taken']],
    ['to yesterday', bookedThen({ start: YESTERDAY }), ['slot_past', 'start']],
  ],
};

/** The clocks are put back before each booking, since a slot in the past cannot be booked. */
function missed(input, prepare) {
  return async (shop) => {
    shop.till.clockAheadMs = shop.server.clockAheadMs = 0;
    const booked = await bookedThen(input, prepare)(shop);
    shop.till.clockAheadMs = shop.server.clockAheadMs = Date.parse(at('17:00')) - Date.now();
    return booked;
  };
}

const markingNoShow = {
  stock: stockWithHours,
  atTill: ({ run }, input) => run('appointments.noShow', input),
  throughApi: ({ api }, { orderId, feeMinor }) =>
    api(`POST /appointments/${orderId}/no-show`, { feeMinor }),
  async stored({ run }, { orderId }) {
    const order = await run('orders.get', { orderId });
    const { status, totalMinor, paidMinor, payments, bookings, lines } = order;
    return {
      status,
      totalMinor,
      paidMinor,
      payments,
      bookings,
      kinds: lines.map(({ kind }) => kind),
    };
  },
  cases: [
    ['before it is due', bookedThen({ feeMinor: 0 }), ['not_due_yet', 'not_due_yet']],
    [
      'a fee that the deposit covers',
      missed({ feeMinor: 1000 }, (run, orderId) => deposit(run, orderId, 1000)),
      { totalMinor: 1000, paidMinor: 1000 },
    ],
    [
      'after it was cancelled',
      missed({ feeMinor: 0 }, (run, orderId) => run('appointments.cancel', { orderId })),
      ['appointment_over', 'appointment_over'],
    ],
  ],
};

export const APPOINTMENT_ACTIONS = {
  'booking an appointment': booking,
  'moving an appointment': moving,
  'marking a no-show': markingNoShow,
};
