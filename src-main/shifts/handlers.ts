import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import { largeAmountMinor } from '../../src-shared/money/cash.ts';
import { businessSpan } from '../../src-shared/reports/business-days.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requireEntity, requireSettings } from '../../src-store/ledger/records.ts';
import { lastClosingCounter, latestShifts, reportOn } from '../../src-store/shifts/shifts.ts';
import type { Handlers } from '../commands/handler.ts';
import { commit } from '../core/commit.ts';
import { requireState } from '../core/till-state.ts';
import { queueDrawerPulse, queuePrintout } from '../printing/printouts.ts';
import { currentShift, ensureShift, startShift } from './current-shift.ts';

const MAX_LISTED_SHIFTS = 200;

export const shiftHandlers: Handlers<'shifts'> = {
  'shifts.current': ({ database }) => currentShift(database),

  'shifts.open': ({ database, staff }, { floatMinor }) =>
    database.write(async (write) => {
      if (await currentShift(write)) throw new Refusal('shift_already_open');
      await startShift(write, staff, floatMinor);
      return null;
    }),

  'shifts.cash': ({ database, staff }, { entryId, isConfirmed, ...entry }) =>
    database.write(async (write) => {
      if ((entry.kind === 'noSale') !== (entry.amountMinor === 0))
        throw new Refusal('amount_needed');
      const shift = await requireEntity(write, 'shifts', await ensureShift(write, staff));
      if (shift.entries.some(({ id }) => id === entryId)) return null;

      if (entry.kind === 'paidOut' && !isConfirmed)
        await requireLikelyPayout(write, shift.id, entry.amountMinor);

      const payload = { id: entryId, ...entry };
      await commit(write, staff, { type: 'shift.cash', entityId: shift.id, payload });
      await queueDrawerPulse(write);
      return null;
    }),

  'shifts.close': ({ database, staff }, { shiftId, count, note }) =>
    database.write(async (write) => {
      const { tillId } = await requireState(write, 'identity');
      if ((await currentShift(write))?.id !== shiftId) throw new Refusal('shift_closed');

      const payload = { counter: (await lastClosingCounter(write, tillId)) + 1, count, note };
      await commit(write, staff, { type: 'shift.close', entityId: shiftId, payload });
      await queuePrintout(write, { type: 'shift', shiftId });
      return reportOn(write, shiftId);
    }),

  'shifts.report': ({ database }, { shiftId }) => reportOn(database, shiftId),

  async 'shifts.list'({ database }, { day }) {
    const span = day === null ? null : businessSpan(day, day, await requireSettings(database));
    return latestShifts(database, MAX_LISTED_SHIFTS, span);
  },
};

/**
 * Small amounts pass, since many shops never enter their float. The screen asks for itself, by a rule
 * that does not depend on the takings, so that nobody can work out a blind count from it.
 */
async function requireLikelyPayout(
  scope: StoreScope,
  shiftId: string,
  amountMinor: number,
): Promise<void> {
  const settings = await requireSettings(scope);
  if (amountMinor <= largeAmountMinor(settings.currency)) return;
  if (amountMinor > (await reportOn(scope, shiftId)).drawer.expectedMinor)
    throw new Refusal('confirm_payout', { amount: formatMoney(amountMinor, settings) });
}
