import type { Shift } from '../../src-shared/shifts/shift.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { openShiftOf } from '../../src-store/shifts/shifts.ts';
import { type Actor, commit } from '../core/commit.ts';
import type { Write } from '../core/till-database.ts';
import { requireState } from '../core/till-state.ts';
import { branchIdOf } from '../settings/branch.ts';

export async function currentShift(scope: StoreScope): Promise<Shift | null> {
  return openShiftOf(scope, (await requireState(scope, 'identity')).tillId);
}

export async function startShift(write: Write, actor: Actor, floatMinor: number): Promise<string> {
  const { prefix } = await requireState(write, 'identity');
  const entityId = write.environment.newId();
  const payload = { branchId: await branchIdOf(write), prefix, floatMinor };
  await commit(write, { ...actor, approver: null }, { type: 'shift.open', entityId, payload });
  return entityId;
}

/** Opens a shift with no float if none is open, so no sale waits for one and none escapes a Z report. */
export async function ensureShift(write: Write, actor: Actor): Promise<string> {
  return (await currentShift(write))?.id ?? startShift(write, actor, 0);
}
