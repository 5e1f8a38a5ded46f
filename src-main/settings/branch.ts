import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { listRecords } from '../../src-store/ledger/records.ts';
import { readState } from '../core/till-state.ts';

/** The branch that this till was given, or else the store's main one. */
export async function findBranchId(scope: StoreScope): Promise<string | null> {
  const chosenId = await readState(scope, 'branchId');
  const branches = await listRecords(scope, 'branches');
  const branch =
    branches.find(({ id }) => id === chosenId) ?? branches.find(({ isMain }) => isMain);
  return branch?.id ?? null;
}

export async function branchIdOf(scope: StoreScope): Promise<string> {
  const branchId = await findBranchId(scope);
  if (branchId === null) throw new Refusal('store_incomplete');
  return branchId;
}
