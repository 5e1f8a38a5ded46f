import { sql } from 'kysely';
import { type Operation, subjectOf } from '../../src-shared/operations/operation.ts';
import { type ChangedStaff, STAFF_CHANGES, type StaffChange } from '../../src-shared/sync/trace.ts';
import { chunksOf } from '../../src-store/database/chunks.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { readEntities } from '../../src-store/ledger/entity-rows.ts';

/** This must repeat the condition of the index `operationsOnStaff`, or the index is not used. */
const MAY_TOUCH_STAFF = sql<boolean>`("body" like '%"kind":"staff"%'
  or "body" like '%"type":"store.setUp"%')`;

const CHANGES_BY_FIELD = new Map<string | undefined, StaffChange>([
  ['pinHash', 'pin'],
  ['recoveryHash', 'recoveryCode'],
  ['role', 'role'],
  ['active', 'active'],
]);

interface Touch {
  staffId: string;
  change: StaffChange;
}

function touchesOf(operation: Operation): Touch[] {
  if (operation.type === 'store.setUp') {
    const { owner } = operation.payload;
    return owner ? [{ staffId: owner.id, change: 'added' }] : [];
  }
  if (subjectOf(operation) !== 'staff') return [];
  const staffId = operation.entityId;
  if (operation.type === 'record.update') {
    return operation.payload.changes.map(({ path }) => ({
      staffId,
      change: CHANGES_BY_FIELD.get(path[0]) ?? 'details',
    }));
  }
  return [{ staffId, change: operation.type === 'record.delete' ? 'removed' : 'added' }];
}

/** The staff whom these tills have ever added, changed or removed, with the latest first. */
export async function staffChangedBy(
  scope: StoreScope,
  tillIds: readonly string[],
): Promise<ChangedStaff[]> {
  const touches: Array<Touch & { stamp: string }> = [];
  for (const chunk of chunksOf(tillIds)) {
    const rows = await scope.db
      .selectFrom('operations')
      .select(['stamp', 'body'])
      .where('storeId', '=', scope.storeId)
      .where('tillId', 'in', chunk)
      .where(MAY_TOUCH_STAFF)
      .execute();
    for (const { stamp, body } of rows) {
      for (const touch of touchesOf(JSON.parse(body) as Operation))
        touches.push({ ...touch, stamp });
    }
  }

  const latestFirst = touches.toSorted((left, right) => right.stamp.localeCompare(left.stamp));
  const byStaffId = Map.groupBy(latestFirst, ({ staffId }) => staffId);
  const members = await readEntities(scope, 'staff', [...byStaffId.keys()]);
  const changed = members.map(({ id, name, role }): ChangedStaff => {
    const own = byStaffId.get(id) ?? [];
    const changes = STAFF_CHANGES.filter((each) => own.some(({ change }) => change === each));
    return { id, name, role, changes, changedAt: own[0]?.stamp ?? '' };
  });
  return changed.toSorted((left, right) => right.changedAt.localeCompare(left.changedAt));
}
