import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import { largeAmountMinor } from '../../src-shared/money/cash.ts';
import { closingOf, shiftIdOf, wasOpenedByReleaseOne } from '../../src-shared/shifts/shift.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity, requireSettings } from '../ledger/records.ts';
import { requireRight } from '../ledger/rights.ts';
import { correctedIn, lastClosingCounter, openShiftOf, reportOn } from './shifts.ts';

/** Returns the new shift's id. */
export async function openShift(
  context: ActionContext,
  { floatMinor }: CheckedInputOf<'shifts.open'>,
): Promise<string> {
  const { place } = context;
  if (await openShiftOf(context, await place.tillId())) throw new Refusal('shift_already_open');
  const entityId = shiftIdOf(context.newId());
  const payload = { branchId: await place.branchId(), prefix: await place.prefix(), floatMinor };
  await context.apply({ type: 'shift.open', entityId, payload });
  return entityId;
}

/** Records a paid-in, a paid-out or a no-sale. Returns false if that entry was already recorded. */
export async function recordCash(
  context: ActionContext,
  { entryId, isConfirmed, ...entry }: CheckedInputOf<'shifts.cash'>,
): Promise<boolean> {
  if ((entry.kind === 'noSale') !== (entry.amountMinor === 0)) throw new Refusal('amount_needed');
  const shift = await requireEntity(context, 'shifts', await context.place.shiftId());
  if (shift.entries.some(({ id }) => id === entryId)) return false;
  if (entry.kind === 'paidOut')
    await requireRight(context, {
      permission: 'openDrawer',
      extent: ['paidOutMinor', entry.amountMinor],
    });
  if (entry.kind === 'paidOut' && !isConfirmed)
    await requireLikelyPayout(context, shift.id, entry.amountMinor);
  await context.apply({
    type: 'shift.cash',
    entityId: shift.id,
    payload: { id: entryId, ...entry },
  });
  return true;
}

export async function closeShift(
  context: ActionContext,
  { shiftId, count, note }: CheckedInputOf<'shifts.close'>,
): Promise<void> {
  const tillId = await context.place.tillId();
  const shift = await openShiftOf(context, tillId);
  if (shift?.id !== shiftId) throw new Refusal('shift_closed');
  const corrected = await correctedIn(context, shift);
  const isStated = corrected.ids.length > 0 || wasOpenedByReleaseOne(shift);
  const counter = (await lastClosingCounter(context, tillId)) + 1;
  const payload = { counter, count, note, ...(isStated && { corrected }) };
  await context.apply({ type: 'shift.close', entityId: shiftId, payload });
}

/** Closes a shift for a till that is gone. */
export async function closeShiftOutside(
  context: ActionContext,
  { shiftId, count, note }: CheckedInputOf<'shifts.closeOutside'>,
): Promise<void> {
  const shift = await requireEntity(context, 'shifts', shiftId);
  if (closingOf(shift)) throw new Refusal('shift_closed');
  if (shift.opened.tillId === (await context.place.tillId())) throw new Refusal('shift_is_own');
  const payload = { prefix: shift.prefix, count, note };
  await context.apply({ type: 'shift.closeOutside', entityId: shiftId, payload });
}

/**
 * Asks for confirmation of a large payout that is more than the drawer should hold. Small amounts
 * always pass, because many shops never enter their float. The screen asks first, by its own rule
 * that ignores the takings, so that a cashier who counts blind cannot use the question to work out
 * the expected cash.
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
