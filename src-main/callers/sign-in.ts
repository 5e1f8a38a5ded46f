import type { Staff } from '../../src-shared/staff/staff.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import type { Write } from '../core/till-database.ts';
import type { Caller } from './caller.ts';

/**
 * The staff member is read for each command, so a changed role or a dismissal takes effect at once.
 */
export async function signedInStaff(scope: StoreScope, { staffId }: Caller): Promise<Staff | null> {
  const staff = staffId === null ? null : await findEntity(scope, 'staff', staffId);
  return staff?.active ? staff : null;
}

/** A null `staffId` signs the caller out. Screens update when the `session` topic is announced. */
export function setSignedIn(
  { environment }: Pick<Write, 'environment'>,
  caller: Caller,
  staffId: string | null,
): void {
  caller.staffId = staffId;
  caller.approval = null;
  caller.activeAtMs = environment.nowMs();
}
