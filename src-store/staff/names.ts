import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { StoreScope } from '../database/tables.ts';
import { listRecords } from '../ledger/records.ts';

/** People sign in by name, so two who share one could not tell their buttons apart. */
export async function requireUnusedName(
  scope: StoreScope,
  { id, name }: { id: string; name: string },
): Promise<void> {
  const others = (await listRecords(scope, 'staff')).filter((other) => other.id !== id);
  if (others.some((other) => other.name.toLowerCase() === name.toLowerCase())) {
    throw new Refusal('name_taken', { name });
  }
}
