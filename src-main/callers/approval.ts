import type { Actor } from '../../src-store/ledger/action.ts';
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

/** Uses up a caller's approval for a command. Returns who gave it, whatever their rights. */
export async function takeApproval(
  database: TillDatabase,
  caller: Caller,
  command: string,
): Promise<Actor['witness']> {
  const { approval } = caller;
  if (approval?.command !== command) return null;
  caller.approval = null;
  if (database.environment.nowMs() > approval.expiresAtMs) return null;

  const approver = await findEntity(database, 'staff', approval.approverId);
  return approver?.active ? { id: approver.id, name: approver.name, role: approver.role } : null;
}
