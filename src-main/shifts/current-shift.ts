import type { Shift } from '../../src-shared/shifts/shift.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { openShiftOf } from '../../src-store/shifts/shifts.ts';
import { requireState } from '../core/till-state.ts';

export async function currentShift(scope: StoreScope): Promise<Shift | null> {
  return openShiftOf(scope, (await requireState(scope, 'identity')).tillId);
}
