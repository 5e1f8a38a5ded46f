import type { Person } from '../../src-shared/staff/act.ts';
import { can, isApprovable, type Permission } from '../../src-shared/staff/permissions.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { Register } from '../core/register.ts';

/** Long enough to take the hand off the pad, and too short to be saved up for later. */
const APPROVAL_MS = 60_000;

export interface Approval {
  command: string;
  approverId: string;
  expiresAtMs: number;
}

export function grantApproval(register: Register, command: string, approverId: string): void {
  const expiresAtMs = register.database.environment.nowMs() + APPROVAL_MS;
  register.approval = { command, approverId, expiresAtMs };
}

/** Uses up the approval for a command, and returns whose it was if they have the permission. */
export async function takeApproval(
  register: Register,
  command: string,
  permission: Permission,
): Promise<Person | null> {
  const { approval, database } = register;
  if (approval?.command !== command) return null;
  register.approval = null;
  if (!isApprovable(permission) || database.environment.nowMs() > approval.expiresAtMs) return null;

  const approver = await findEntity(database, 'staff', approval.approverId);
  if (!approver?.active || !can(approver.role, permission)) return null;
  return { id: approver.id, name: approver.name };
}
