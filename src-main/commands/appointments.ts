import { withChanges } from '../../src-shared/operations/field-changes.ts';
import { readCalendar, strandedStarts } from '../../src-store/appointments/calendar.ts';
import {
  cancelAppointment,
  markNoShow,
  moveAppointment,
  takeDeposit,
  undoNoShow,
  WALK_IN_GRACE_MS,
} from '../../src-store/appointments/changes.ts';
import { findSlots, nextFreeSlot } from '../../src-store/appointments/diary.ts';
import { bookAppointment } from '../../src-store/carts/book-appointment.ts';
import { requireEntity } from '../../src-store/ledger/records.ts';
import { changeSchedule } from '../../src-store/staff/actions.ts';
import { queueAfterPayment } from '../printing/printouts.ts';
import { branchIdOf } from '../settings/branch.ts';
import { type Handlers, running } from './handler.ts';

export const appointmentHandlers: Handlers<'appointments'> = {
  'appointments.calendar': async ({ database }, { day }) =>
    readCalendar(database, await branchIdOf(database), day),

  async 'appointments.slots'({ database }, { day, services, exceptOrderId }) {
    const scope = {
      db: database.db,
      storeId: database.storeId,
      branchId: await branchIdOf(database),
      exceptOrderId,
    };
    const notBeforeMs = database.environment.nowMs() - WALK_IN_GRACE_MS;
    const slots = await findSlots(scope, services, { from: day, dayCount: 1, notBeforeMs });
    return {
      slots,
      next: slots.length > 0 ? null : await nextFreeSlot(scope, services, day, notBeforeMs),
    };
  },

  'appointments.book': running(bookAppointment),
  'appointments.move': running(moveAppointment),
  'appointments.cancel': running(cancelAppointment),
  'appointments.noShow': running(markNoShow),
  'appointments.undoNoShow': running(undoNoShow),

  'appointments.deposit': running(async (context, input) => {
    const payment = await takeDeposit(context, input);
    if (payment)
      await queueAfterPayment(
        context,
        await requireEntity(context, 'orders', input.orderId),
        payment,
      );
  }),

  'appointments.stranded': ({ database }, { staffId }) =>
    strandedStarts(database, staffId, database.environment.nowMs()),

  'appointments.setSchedule': running((context, { staffId, changes }) =>
    changeSchedule(context, staffId, (present) => withChanges(present, changes)),
  ),
};
