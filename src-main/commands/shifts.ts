import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { unionById } from '../../src-shared/orders/bill.ts';
import { businessSpan } from '../../src-shared/reports/business-days.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import {
  closeShift,
  closeShiftOutside,
  openShift,
  recordCash,
} from '../../src-store/shifts/actions.ts';
import { latestShifts, openShifts, reportOn } from '../../src-store/shifts/shifts.ts';
import { readState } from '../core/till-state.ts';
import { closingHeadOf } from '../shifts/closing-head.ts';
import { act, type Handlers, running } from './handler.ts';
import { queueDrawerPulse, queuePrintout } from '../printing/printouts.ts';
import { currentShift } from '../shifts/current-shift.ts';

const MAX_LISTED_SHIFTS = 200;

export const shiftHandlers: Handlers<'shifts'> = {
  'shifts.current': ({ database }) => currentShift(database),

  'shifts.open': running(openShift),

  'shifts.cash': running(async (context, input) => {
    if (await recordCash(context, input)) await queueDrawerPulse(context);
  }),

  async 'shifts.close'(command, input) {
    const report = await act(command, async (context) => {
      await closeShift(context, input);
      await queuePrintout(context, { type: 'shift', shiftId: input.shiftId });
      return reportOn(context, input.shiftId);
    });
    if (!command.register.isDemo) command.register.backups.backUpSoon();
    return report;
  },

  async 'shifts.closeOutside'(command, input) {
    // Until it has synced, this till may take a shift for open that was closed long ago.
    const isLinked = (await readState(command.database, 'link')) !== null;
    if (isLinked && !command.register.sync.hasCaughtUp) throw new Refusal('sync_before_closing');
    return act(command, async (context) => {
      await closeShiftOutside(context, input);
      await queuePrintout(context, { type: 'shift', shiftId: input.shiftId });
      return reportOn(context, input.shiftId);
    });
  },

  'shifts.head': ({ database }, { shiftId }) => closingHeadOf(database, shiftId),

  'shifts.report': ({ database }, { shiftId }) => reportOn(database, shiftId),

  async 'shifts.list'({ database }, { day }) {
    if (day === null)
      return unionById(await latestShifts(database, MAX_LISTED_SHIFTS), await openShifts(database));
    const span = businessSpan(day, day, await requireSettings(database));
    return latestShifts(database, MAX_LISTED_SHIFTS, span);
  },
};
