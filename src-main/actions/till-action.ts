import { receiptNumber } from '../../src-shared/orders/numbers.ts';
import { businessDayOf } from '../../src-shared/reports/business-days.ts';
import type { ActionContext, Actor } from '../../src-store/ledger/action.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { openShift } from '../../src-store/shifts/actions.ts';
import { commit } from './commit.ts';
import { requireSureDate, type Write } from '../core/till-database.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';
import { branchIdOf } from '../settings/branch.ts';
import { currentShift } from '../shifts/current-shift.ts';

/** An action's context on a till. It is also a `Write`, so print jobs can join its transaction. */
export type TillAction = ActionContext & Write;

export function tillActionOf(write: Write, actor: Actor): TillAction {
  return {
    ...write,
    actor,
    newId: write.environment.newId,
    async apply(...intents) {
      requireSureDate(write);
      await commit(write, actor, ...intents);
    },
    place: {
      tillId: async () => (await requireState(write, 'identity')).tillId,
      prefix: async () => (await requireState(write, 'identity')).prefix,
      branchId: () => branchIdOf(write),
      shiftId: () => ensureShift(write, actor),
      takeOrderNumbers: () => takeNumbers(write),
      roundsCash: true,
    },
  };
}

/**
 * Opens a shift with no float if none is open. So a sale never has to wait for a shift, and every
 * sale is in a Z report.
 */
async function ensureShift(write: Write, actor: Actor): Promise<string> {
  const current = await currentShift(write);
  return (
    current?.id ?? openShift(tillActionOf(write, { ...actor, approver: null }), { floatMinor: 0 })
  );
}

async function takeNumbers(write: Write): Promise<{ number: string; callNumber: string }> {
  const { prefix } = await requireState(write, 'identity');
  const counters = await requireState(write, 'counters');
  const callDay = businessDayOf(write.now, await requireSettings(write));
  const call = counters.callDay === callDay ? counters.call + 1 : 1;
  const receipt = counters.receipt + 1;
  await writeState(write, 'counters', { ...counters, receipt, callDay, call });

  // The prefix tells two tills' call numbers apart, so a till with no server leaves it off.
  const hasCompany = (await readState(write, 'link')) !== null;
  return {
    number: receiptNumber(prefix, receipt),
    callNumber: `${hasCompany ? prefix : ''}${call}`,
  };
}
