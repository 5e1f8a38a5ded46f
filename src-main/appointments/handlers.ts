import { noShowFee } from '../../src-shared/appointments/rebooking.ts';
import { requireSoundSchedule, scheduleSchema } from '../../src-shared/appointments/schedule.ts';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { wantedLines } from '../../src-shared/kitchen/preparation.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import { withChanges } from '../../src-shared/operations/field-changes.ts';
import { edit } from '../../src-shared/operations/intents.ts';
import type { Bill } from '../../src-shared/orders/bill.ts';
import { emptyCart } from '../../src-shared/orders/cart.ts';
import { NOTHING_ADDED, type Order } from '../../src-shared/orders/order.ts';
import { isPastCancelling } from '../../src-shared/refunds/refund.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import type { Booking } from '../../src-shared/shifts/booking.ts';
import {
  movedLines,
  rebookIntent,
  requireAwaited,
  requireDue,
} from '../../src-store/appointments/changes.ts';
import { findSlots, nextFreeSlot, slotted } from '../../src-store/appointments/diary.ts';
import { findEntity, requireEntity } from '../../src-store/ledger/records.ts';
import type { Handlers } from '../commands/handler.ts';
import { type Actor, commit } from '../core/commit.ts';
import type { Write } from '../core/till-database.ts';
import { withDetails } from '../orders/cart-details.ts';
import { catalogLine } from '../orders/cart-lines.ts';
import { priceCart } from '../orders/cart-view.ts';
import { placement } from '../orders/checkout.ts';
import { tenderFor } from '../orders/tender.ts';
import { queueAfterPayment } from '../printing/printouts.ts';
import { branchIdOf } from '../settings/branch.ts';
import { bookSale } from '../shifts/book-sale.ts';
import { readCalendar, strandedStarts } from './calendar.ts';

/** Someone who walks in at five past can still have the slot on the hour. */
const GRACE_MS = 15 * MINUTE_MS;

function requireNotPast(write: Write, start: string): void {
  if (Date.parse(start) < Date.parse(write.now) - GRACE_MS) throw new Refusal('slot_past');
}

export async function commitRebooking(
  write: Write,
  actor: Actor,
  order: Order,
  change: Parameters<typeof rebookIntent>[1],
): Promise<null> {
  const book = (bill: Bill): Promise<Booking> =>
    bookSale(write, actor, { bill, earlier: order.bookings, partMinor: 0 });
  await commit(write, actor, await rebookIntent(order, change, book));
  return null;
}

export const appointmentHandlers: Handlers<'appointments'> = {
  'appointments.calendar': ({ database }, { day }) => readCalendar(database, day),

  async 'appointments.slots'({ database }, { day, services, exceptOrderId }) {
    const scope = {
      db: database.db,
      storeId: database.storeId,
      branchId: await branchIdOf(database),
      exceptOrderId,
    };
    const notBeforeMs = database.environment.nowMs() - GRACE_MS;
    const slots = await findSlots(scope, services, { from: day, dayCount: 1, notBeforeMs });
    return {
      slots,
      next: slots.length > 0 ? null : await nextFreeSlot(scope, services, day, notBeforeMs),
    };
  },

  'appointments.book': ({ database, staff }, { orderId, customerId, services, start, note }) =>
    database.write(async (write) => {
      if (await findEntity(write, 'orders', orderId)) return null;
      requireNotPast(write, start);
      const wanted = [];
      for (const { staffId, ...service } of services)
        wanted.push({ line: await catalogLine(write, { ...service, note: '' }), staffId });
      const lines = await slotted({ ...write, branchId: await branchIdOf(write) }, wanted, start);
      const cart = await withDetails(
        write,
        staff,
        { ...emptyCart(orderId), lines },
        { customerId, note, scheduledAt: start },
      );
      const priced = await priceCart(write, cart);
      await commit(
        write,
        staff,
        await placement(write, priced, { ...priced.contents, payments: [], bookings: [] }, orderId),
      );
      return null;
    }),

  'appointments.move': ({ database, staff }, { orderId, start, staffIds }) =>
    database.write(async (write) => {
      const order = await requireEntity(write, 'orders', orderId);
      if (start !== order.scheduledAt) requireNotPast(write, start);
      return commitRebooking(write, staff, order, {
        lines: await movedLines(write, order, start, staffIds),
      });
    }),

  'appointments.cancel': ({ database, staff }, { orderId, reason }) =>
    database.write(async (write) => {
      const order = await requireEntity(write, 'orders', orderId);
      requireAwaited(order);
      // Anything else that has been rung up on it is a manager's to cancel.
      if (wantedLines(order).some((line) => !line.slot)) throw new Refusal('more_than_booking');
      if (isPastCancelling(order)) throw new Refusal('too_late_to_cancel');
      return commitRebooking(write, staff, order, { ending: 'CANCELLED', note: reason });
    }),

  'appointments.noShow': ({ database, staff }, { orderId, feeMinor }) =>
    database.write(async (write) => {
      const order = await requireEntity(write, 'orders', orderId);
      requireDue(order, Date.parse(write.now));
      return commitRebooking(write, staff, order, {
        ending: 'NO_SHOW',
        lines: noShowFee(order, write.environment.newId(), feeMinor),
      });
    }),

  'appointments.deposit': ({ database, staff }, { orderId, paymentId, ...offer }) =>
    database.write(async (write) => {
      const order = await requireEntity(write, 'orders', orderId);
      if (order.payments.some(({ id }) => id === paymentId)) return null;
      requireAwaited(order);
      const priced = await priceCart(write, { ...emptyCart(paymentId), orderId });
      if (offer.amountMinor > priced.view.balanceMinor)
        throw new Refusal('deposit_too_large', {
          due: formatMoney(priced.view.balanceMinor, priced.settings),
        });
      const tender = await tenderFor(write, staff, priced, {
        ...offer,
        balanceMinor: priced.view.balanceMinor,
        tipMinor: 0,
        covers: [],
      });
      const payment = { ...tender, id: paymentId, isDeposit: true } as const;
      const booking = await bookSale(write, staff, {
        bill: order,
        earlier: order.bookings,
        partMinor: payment.amountMinor,
      });
      const addition = { ...NOTHING_ADDED, payments: [payment], bookings: [booking] };
      await commit(write, staff, { type: 'order.add', entityId: orderId, payload: { addition } });
      await queueAfterPayment(write, await requireEntity(write, 'orders', orderId), payment);
      return null;
    }),

  'appointments.stranded': ({ database }, { staffId }) =>
    strandedStarts(database, staffId, database.environment.nowMs()),

  'appointments.setSchedule': ({ database, staff }, { staffId, changes }) =>
    database.write(async (write) => {
      const member = await requireEntity(write, 'staff', staffId);
      const schedule = parseInput(
        scheduleSchema,
        withChanges(member.schedule ?? scheduleSchema.parse({}), changes),
      );
      requireSoundSchedule(schedule);
      await commit(write, staff, ...edit('staff', member, { schedule }));
      return null;
    }),
};
