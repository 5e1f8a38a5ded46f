import type { Staff } from '../../src-shared/operations/entities.ts';
import type { StaffMember } from '../../src-shared/staff/staff.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import type { Register } from '../core/register.ts';

/** Read afresh for each command, so that a changed role or a dismissal takes effect at once. */
export async function signedInStaff(register: Register): Promise<Staff | null> {
  if (register.signedInStaffId === null) return null;
  const staff = await findEntity(register.database, 'staff', register.signedInStaffId);
  return staff?.active ? staff : null;
}

export function setSignedIn(register: Register, staffId: string | null): null {
  register.signedInStaffId = staffId;
  register.approval = null;
  register.database.announce(['session']);
  return null;
}

export function withoutPin({ id, name, role, active, schedule }: Staff): StaffMember {
  return { id, name, role, active, schedule };
}
