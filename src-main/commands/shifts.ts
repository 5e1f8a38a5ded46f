import { businessSpan } from '../../src-shared/reports/business-days.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { closeShift, openShift, recordCash } from '../../src-store/shifts/actions.ts';
import { latestShifts, reportOn } from '../../src-store/shifts/shifts.ts';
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

  'shifts.report': ({ database }, { shiftId }) => reportOn(database, shiftId),

  async 'shifts.list'({ database }, { day }) {
    const span = day === null ? null : businessSpan(day, day, await requireSettings(database));
    return latestShifts(database, MAX_LISTED_SHIFTS, span);
  },
};
