import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { creation } from '../../src-shared/operations/intents.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { findEntity, listRecords } from '../../src-store/ledger/records.ts';
import type { Handlers } from '../commands/handler.ts';
import { commit } from '../core/commit.ts';
import { hashPin } from '../staff/pin.ts';
import { setSignedIn, signedInStaff, withoutPin } from '../staff/session.ts';
import { createStore } from './create-store.ts';
import { phaseOf, setupPhaseOf } from './phase.ts';

export const setupHandlers: Handlers<'app' | 'setup'> = {
  async 'app.status'({ register, database }) {
    const signedIn = await signedInStaff(register);
    return {
      phase: await phaseOf(register),
      isDemo: register.isDemo,
      settings: await findEntity(database, 'settings', SETTINGS_ID),
      staff: (await listRecords(database, 'staff')).map(withoutPin),
      signedIn: signedIn && withoutPin(signedIn),
    };
  },

  async 'setup.createStore'({ register, database }, { settings, tax, owner }) {
    const pinHash = await hashPin(owner.pin);
    await database.write(async (write) => {
      const actor = await createStore(write, settings, { name: owner.name, pinHash });
      if (tax) await commit(write, actor, creation('taxes', write.environment.newId(), tax));
      // Before the commit is announced, so the screen never passes through signing in.
      register.signedInStaffId = actor.id;
    });
    return setSignedIn(register, register.signedInStaffId);
  },

  async 'setup.join'({ register, database }, pairing) {
    const phase = await setupPhaseOf(database);
    if (phase !== 'welcome' && phase !== 'joining') throw new Refusal('already_set_up');
    await register.sync.pair(pairing);
    return null;
  },

  async 'setup.startDemo'({ demo }) {
    await demo.start();
    return null;
  },

  async 'setup.leaveDemo'({ demo }) {
    await demo.leave();
    return null;
  },
};
