import type { Happening } from '../../src-shared/audit/audit.ts';
import type { Write } from '../core/till-database.ts';
import { requireState } from '../core/till-state.ts';
import { type Author, commit } from './commit.ts';

/**
 * Audits something that changes no record. The entry travels as recovered history, since a release 1
 * server would park a type of operation that it does not know.
 */
export async function recordInAuditLog(
  write: Write,
  author: Author,
  happening: Happening,
): Promise<void> {
  const { tillId } = await requireState(write, 'identity');
  const { id: staffId, name: staffName, approver = null } = author;
  const act = { tillId, staffId, staffName, approver, at: write.now };
  await commit(write, author, {
    type: 'history.recover',
    entityId: write.environment.newId(),
    payload: { recovered: { kind: 'auditEntries', entity: { ...happening, ...act } } },
  });
}
