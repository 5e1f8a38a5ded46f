import type { StoreScope } from '../../src-store/database/tables.ts';
import { listRecords } from '../../src-store/ledger/records.ts';
import { invalidField } from '../http/failure.ts';

/** The branch that a request names, or else the main one. */
export async function branchFor(
  scope: StoreScope,
  branchId: string | null | undefined,
): Promise<string> {
  const branch = (await listRecords(scope, 'branches')).find(({ id, isMain }) =>
    branchId ? id === branchId : isMain,
  );
  if (!branch) throw invalidField(['branchId'], 'Branch not found');
  return branch.id;
}
