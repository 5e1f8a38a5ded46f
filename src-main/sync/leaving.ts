import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { searchTextOf } from '../../src-shared/catalog/search-form.ts';
import { readState } from '../core/till-state.ts';
import { countOutbox } from '../core/outbox.ts';

/**
 * Requires the store's name to be typed if leaving would strand unsent work or cut off other tills.
 */
export async function requireSafeToLeave(scope: StoreScope, confirmation: string): Promise<void> {
  const unsentCount = (await countOutbox(scope, 'pending')) + (await countOutbox(scope, 'parked'));
  const isHosting = (await readState(scope, 'hosting')) !== null;
  if (unsentCount > 0 || isHosting) await requireStoreName(scope, confirmation);
}

export async function requireStoreName(scope: StoreScope, confirmation: string): Promise<void> {
  const { name } = await requireSettings(scope);
  if (searchTextOf([confirmation]) !== searchTextOf([name]))
    throw new Refusal('confirmation_needed', { name });
}
