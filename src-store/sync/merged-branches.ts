import type { Entity, EntityKind } from '../../src-shared/operations/entities.ts';
import { runSql } from '../database/statements.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { survivorIdOf } from '../ledger/survivors.ts';

const KINDS_AT_A_BRANCH: readonly EntityKind[] = [
  'orders',
  'shifts',
  'stockEntries',
  'punches',
  'purchaseOrders',
  'stockTransfers',
];
const BRANCH_FIELDS = ['branchId', 'fromBranchId', 'toBranchId'];

export function isAtABranch(kind: EntityKind): boolean {
  return KINDS_AT_A_BRANCH.includes(kind);
}

export async function putAtSurvivingBranch(
  ledger: Ledger,
  kind: EntityKind,
  entity: Entity,
): Promise<void> {
  const moved = { ...entity };
  for (const field of BRANCH_FIELDS.filter((each) => each in entity))
    Reflect.set(moved, field, await survivorIdOf(ledger, 'branches', Reflect.get(entity, field)));
  ledger.put(kind, moved);
}

/**
 * Moves what arrived before its branch was merged. A host that has taken over can be sent sales and
 * stock before it is sent their branch, and they would otherwise stay where no till shows them.
 */
export async function emptyMergedBranch(ledger: Ledger, branchId: string): Promise<void> {
  const { db, storeId } = ledger.scope;
  for (const kind of KINDS_AT_A_BRANCH) {
    const [test, value] =
      kind === 'orders' ? ['"branchId" = ?', branchId] : ['"data" like ?', `%Id":"${branchId}"%`];
    const text = `select "id" from "${kind}" where "storeId" = ? and ${test}`;
    const rows = await runSql<{ id: string }>(db, text, [storeId, value]);
    await ledger.preload(rows.map(({ id }) => ({ kind, id })));
    for (const { id } of rows) {
      const entity = await ledger.get(kind, id);
      if (entity) await putAtSurvivingBranch(ledger, kind, entity);
    }
  }
}
