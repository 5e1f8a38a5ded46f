import { withChanges } from '../../src-shared/operations/field-changes.ts';
import { type Operation, permissionFor, subjectOf } from '../../src-shared/operations/operation.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { can, isApprovable, isAtLeast } from '../../src-shared/staff/permissions.ts';
import { type Role, ROLES } from '../../src-shared/staff/staff.ts';
import type { ParkCode } from '../../src-shared/sync/protocol.ts';
import { Ledger } from '../ledger/ledger.ts';

/**
 * Checks an operation against the permission table on the server. Returns null if it is allowed.
 */
export async function objectionTo(ledger: Ledger, operation: Operation): Promise<Parked | null> {
  const permission = permissionFor(operation);
  if (permission === null) return null;

  // Someone who has since left may have done this work offline, so only their role is checked, and
  // not whether they are still active.
  const authorityId =
    (isApprovable(permission) ? operation.approver?.id : null) ?? operation.staffId;
  const authority = authorityId === null ? null : await ledger.get('staff', authorityId);
  if (!authority) return { code: 'missing', detail: 'the staff member has not arrived' };

  // Anyone who may set working hours may set them for all staff, even for a more senior role.
  const isSenior =
    permission === 'editSchedules' ||
    (await rolesTouchedBy(ledger, operation)).every((role) => isAtLeast(authority.role, role));
  const roles = (await ledger.get('settings', SETTINGS_ID))?.roles;
  // An operation names one approver, who may have been needed only for another part of its action.
  const author = await ledger.get('staff', operation.staffId ?? authority.id);
  const isAllowed = [authority, author].some((each) => each && can(each.role, permission, roles));
  if (isAllowed && isSenior) return null;
  return { code: 'not_permitted', detail: `the ${authority.role} role may not do this` };
}

/** The role that an edited staff member has, and any that the edit would give them. */
async function rolesTouchedBy(ledger: Ledger, operation: Operation): Promise<Role[]> {
  if (subjectOf(operation) !== 'staff') return [];
  const present = await ledger.get('staff', operation.entityId);
  const given: unknown[] = [present?.role];
  if (operation.type === 'record.create') given.push(operation.payload.fields.role);
  if (operation.type === 'record.update')
    given.push(withChanges({ role: null }, operation.payload.changes).role);
  return ROLES.filter((role) => given.includes(role));
}

export interface Parked {
  code: ParkCode;
  detail: string;
}

export const NOT_ITS_OWN: Parked = {
  code: 'not_permitted',
  detail: 'the operation belongs to another till',
};
