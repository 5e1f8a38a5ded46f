import type { Person } from '../../src-shared/staff/act.ts';
import { can, isApprovable, type Permission } from '../../src-shared/staff/permissions.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { TillDatabase } from '../core/till-database.ts';
import type { Approval, Caller } from './caller.ts';

/** An approval lasts long enough to finish the action, but cannot be saved up for later. */
const APPROVAL_MS = 60_000;

export function grantApproval(
  database: TillDatabase,
  caller: Caller,
  approval: Omit<Approval, 'expiresAtMs'>,
): void {
  caller.approval = { ...approval, expiresAtMs: database.environment.nowMs() + APPROVAL_MS };
}

/** Uses up a caller's approval for a command. Returns the approver, if they have the permission. */
export async function takeApproval(
  database: TillDatabase,
  caller: Caller,
  { command, permission }: { command: string; permission: Permission },
): Promise<Person | null> {
  const { approval } = caller;
  if (approval?.command !== command) return null;
  caller.approval = null;
  if (!isApprovable(permission) || database.environment.nowMs() > approval.expiresAtMs) return null;

  const approver = await findEntity(database, 'staff', approval.approverId);
  if (!approver?.active || !can(approver.role, permission)) return null;
  return { id: approver.id, name: approver.name };
}
