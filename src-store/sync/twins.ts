import type { Entities, RecordKind } from '../../src-shared/operations/entities.ts';
import { customersWithPhone, mergeCustomer } from '../customers/customers.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { listRecords } from '../ledger/records.ts';
import { emptyMergedBranch } from './merged-branches.ts';

/**
 * Merges a record into an older duplicate that was made on another till. Duplicates are customers
 * with the same phone number, and the main branch and cash method of a till that traded alone
 * before it joined.
 */
export async function mergeIfTwin(ledger: Ledger, kind: RecordKind, id: string): Promise<void> {
  const record = await ledger.get(kind, id);
  if (!record || record.deleted) return;

  const twin = (await twinsOf(ledger, kind, record)).find((other) => other.id !== id);
  if (!twin) return;

  ledger.put(kind, { ...record, deleted: true, mergedInto: twin.id });
  if (kind === 'customers') await mergeCustomer(ledger, id, twin.id);
  if (kind === 'branches') await emptyMergedBranch(ledger, id);
}

async function twinsOf(
  ledger: Ledger,
  kind: RecordKind,
  record: Entities[RecordKind],
): Promise<Array<{ id: string }>> {
  if (kind === 'customers' && 'phone' in record && record.phone) {
    await ledger.flush();
    return customersWithPhone(ledger.scope, record.phone);
  }
  if (kind === 'branches' && 'isMain' in record && record.isMain) {
    await ledger.flush();
    return (await listRecords(ledger.scope, kind)).filter((branch) => branch.isMain);
  }
  if (kind === 'paymentMethods' && 'kind' in record && record.kind === 'cash') {
    await ledger.flush();
    return (await listRecords(ledger.scope, kind)).filter((method) => method.kind === 'cash');
  }
  return [];
}
