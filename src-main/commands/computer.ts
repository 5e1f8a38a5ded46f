import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { CommandContext, Handlers } from './handler.ts';
import { VERSION } from '../core/version.ts';
import type { Updates } from '../computer/updates.ts';

function updatesOf({ controls }: CommandContext): Updates {
  if (!controls.updates) throw new Refusal('does_not_update');
  return controls.updates;
}

export const computerHandlers: Handlers<'computer'> = {
  'computer.status': async ({ controls }) => ({
    version: VERSION,
    startsWithComputer: controls.startup?.isOn() ?? null,
    update: controls.updates?.status() ?? null,
  }),

  async 'computer.setStartup'({ controls, database }, { isOn }) {
    if (!controls.startup) throw new Refusal('needs_desktop_app');
    controls.startup.set(isOn);
    database.announce(['computer']);
    // macOS and Windows let the user forbid starting at login, and do not report that as an error.
    if (controls.startup.isOn() !== isOn) throw new Refusal('startup_not_allowed');
    return null;
  },

  async 'computer.checkForUpdate'(context) {
    await updatesOf(context).check();
    return updatesOf(context).status();
  },

  async 'computer.installUpdate'(context) {
    // The demo's PIN is no secret, so it must not be enough to restart a real shop's till.
    if (context.register.isDemo) throw new Refusal('leave_demo_first');
    await updatesOf(context).installNow();
    return null;
  },
};
