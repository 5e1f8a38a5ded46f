import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { currentLanguage, setLanguage, t } from '../../src-shared/messages/translate.ts';
import { creation } from '../../src-shared/operations/intents.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { can } from '../../src-shared/staff/permissions.ts';
import type { Staff, StaffMember } from '../../src-shared/staff/staff.ts';
import { findEntity, listRecords, requireEntity } from '../../src-store/ledger/records.ts';
import { readNotes } from '../backups/folder-notes.ts';
import { writeCallerState } from '../callers/caller-state.ts';
import { WINDOW_CALLER_ID } from '../callers/caller.ts';
import { setSignedIn, signedInStaff } from '../callers/sign-in.ts';
import { clockStatusOf } from './clock.ts';
import type { Handlers } from './handler.ts';
import { commit } from '../actions/commit.ts';
import { readState, writeState } from '../core/till-state.ts';
import { findServers } from '../network/mdns.ts';
import { findBranchId } from '../settings/branch.ts';
import { currentShift } from '../shifts/current-shift.ts';
import { hashPin } from '../core/pin.ts';
import { newRecoveryCode } from '../staff/recovery.ts';
import { requireStoreName } from '../sync/leaving.ts';
import { createStore } from '../setup/create-store.ts';
import { setupPhaseOf } from '../setup/phase.ts';

export const setupHandlers: Handlers<'app' | 'setup'> = {
  async 'app.status'({ register, database, caller }) {
    const signedIn = await signedInStaff(database, caller);
    const phase = (await setupPhaseOf(database)) ?? (signedIn ? 'ready' : 'signIn');
    const settings = await findEntity(database, 'settings', SETTINGS_ID);
    const seesContacts = signedIn !== null && can(signedIn.role, 'editStaff', settings?.roles);
    const notes = phase === 'welcome' ? readNotes(register.backups.dataDir) : {};
    return {
      phase,
      isStoreLost: Boolean(notes.store ?? notes.asideFile),
      isDemo: register.isDemo,
      language: currentLanguage(),
      clock: clockStatusOf(database.environment),
      branchId: await findBranchId(database),
      settings,
      staff: (await listRecords(database, 'staff')).map(seesContacts ? withContacts : withoutPin),
      signedIn: signedIn && withoutPin(signedIn),
    };
  },

  async 'app.setLanguage'({ database, caller }, { language }) {
    await database.write((write) => writeCallerState(write, caller, { language }));
    if (caller.id === WINDOW_CALLER_ID) setLanguage(language);
    database.announce(['session']);
    return null;
  },

  'app.setBranch': ({ database }, { branchId }) =>
    database.write(async (write) => {
      await requireEntity(write, 'branches', branchId);
      await writeState(write, 'branchId', branchId);
      write.changed('session');
      return null;
    }),

  async 'setup.createStore'({ database, caller }, { settings, tax, takesCards, owner }) {
    const [pinHash, { code, recoveryHash }] = await Promise.all([
      hashPin(owner.pin, database.environment),
      newRecoveryCode(database.environment),
    ]);
    await database.write(async (write) => {
      const actor = await createStore(write, settings, { name: owner.name, pinHash, recoveryHash });
      const taxId = write.environment.newId();
      if (tax) await commit(write, actor, creation('taxes', taxId, { ...tax, isDefault: true }));
      if (takesCards) {
        const card = { name: t('setup.card'), kind: 'other' } as const;
        await commit(write, actor, creation('paymentMethods', write.environment.newId(), card));
      }
      // The owner is signed in before the commit is announced, so the sign-in screen never flashes
      // up.
      setSignedIn(write, caller, actor.id);
      write.changed('session');
    });
    return code;
  },

  'setup.findServers': ({ database }) => findServers(database.environment.network),

  async 'setup.reset'({ database, controls }, { confirmation }) {
    await requireStoreName(database, confirmation);
    // Only this till can close its shift. After a reset, other tills would see it open for ever.
    if ((await readState(database, 'link')) && (await currentShift(database)))
      throw new Refusal('shift_still_open');
    await controls.reset();
    return null;
  },

  async 'setup.join'({ register, database }, pairing) {
    const phase = await setupPhaseOf(database);
    if (phase !== 'welcome' && phase !== 'joining') throw new Refusal('already_set_up');
    await register.sync.pair(pairing);
    return null;
  },

  async 'setup.startDemo'({ controls }, { kind }) {
    await controls.startDemo(kind);
    return null;
  },

  async 'setup.leaveDemo'({ controls }) {
    await controls.leaveDemo();
    return null;
  },
};

function withoutPin({ id, name, role, active, schedule }: Staff): StaffMember {
  return { id, name, role, active, schedule };
}

function withContacts(member: Staff): StaffMember {
  return { ...withoutPin(member), phone: member.phone, email: member.email };
}
