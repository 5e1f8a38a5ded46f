import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { currentLanguage } from '../../src-shared/messages/translate.ts';
import { fieldsOf, type RecordFields } from '../../src-shared/operations/entities.ts';
import { creation, startingRecords } from '../../src-shared/operations/intents.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { carefulRoles } from '../../src-shared/settings/roles.ts';
import type { Actor } from '../../src-store/ledger/action.ts';
import { listRecords, requireSettings } from '../../src-store/ledger/records.ts';
import { commit } from '../actions/commit.ts';
import { requireSureDate, type Write } from '../core/till-database.ts';
import { writeState } from '../core/till-state.ts';
import { setupPhaseOf } from './phase.ts';

/** Makes a new store, or finishes one that was made on a server. Returns its owner. */
export async function createStore(
  write: Write,
  settings: Omit<RecordFields<'settings'>, 'isSetUp'>,
  person: { name: string; pinHash: string; recoveryHash: string },
): Promise<Actor> {
  const phase = await setupPhaseOf(write);
  if (phase !== 'welcome' && phase !== 'setUp') throw new Refusal('already_set_up');
  requireSureDate(write);

  const { newId } = write.environment;
  const owner = { id: newId(), ...person, role: 'owner', active: true } as const;
  // A server of release 1 makes a store with no roles, and would refuse settings with roles or a kind.
  const isOldStore = phase === 'setUp' && !(await requireSettings(write)).roles;
  const roles = settings.roles ?? (isOldStore ? undefined : carefulRoles(settings.currency));
  const { kind: _kind, features: _features, ...plain } = settings;
  const chosen = { ...(isOldStore ? plain : settings), ...(roles && { roles }) };
  const payload = { settings: { ...chosen, isSetUp: true }, owner };
  await commit(write, owner, { type: 'store.setUp', entityId: SETTINGS_ID, payload });
  const records = phase === 'welcome' ? startingRecords(newId) : await serverMadeRecords(write);
  await commit(write, owner, ...records);
  await writeState(write, 'language', currentLanguage());
  return owner;
}

/**
 * Makes operations for the records that the server created. They change nothing now, but they let
 * the tills rebuild the store if its server is ever lost.
 */
async function serverMadeRecords(write: Write): Promise<Intent[]> {
  const branches = await listRecords(write, 'branches');
  const methods = await listRecords(write, 'paymentMethods');
  return [
    ...branches.map((branch) => creation('branches', branch.id, fieldsOf<'branches'>(branch))),
    ...methods.map((method) =>
      creation('paymentMethods', method.id, fieldsOf<'paymentMethods'>(method)),
    ),
  ];
}
