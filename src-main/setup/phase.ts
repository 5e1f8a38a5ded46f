import type { Phase } from '../../src-shared/commands/setup.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { readState } from '../core/till-state.ts';

/** Returns the step of set-up that the till has reached, or null once it has a store. */
export async function setupPhaseOf(scope: StoreScope): Promise<Phase | null> {
  const link = await readState(scope, 'link');
  if (link?.isJoining) return 'joining';
  const settings = await findEntity(scope, 'settings', SETTINGS_ID);
  if (!settings) return 'welcome';
  return settings.isSetUp ? null : 'setUp';
}
