import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { RecordFields } from '../../src-shared/operations/entities.ts';
import { startingRecords } from '../../src-shared/settings/new-store.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { type Actor, commit } from '../core/commit.ts';
import type { Write } from '../core/till-database.ts';
import { setupPhaseOf } from './phase.ts';

/** Makes a new store, or finishes one that was made on a server. Returns its owner. */
export async function createStore(
  write: Write,
  settings: Omit<RecordFields<'settings'>, 'isSetUp'>,
  person: { name: string; pinHash: string },
): Promise<Actor> {
  const phase = await setupPhaseOf(write);
  if (phase !== 'welcome' && phase !== 'setUp') throw new Refusal('already_set_up');

  const { newId } = write.environment;
  const owner = { id: newId(), ...person, role: 'owner', active: true } as const;
  const payload = { settings: { ...settings, isSetUp: true }, owner };
  await commit(write, owner, { type: 'store.setUp', entityId: SETTINGS_ID, payload });
  if (phase === 'welcome') await commit(write, owner, ...startingRecords(newId));
  return owner;
}
