import { currentLanguage } from '../../src-shared/messages/translate.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { readCallerState } from '../callers/caller-state.ts';
import { signedInStaff } from '../callers/sign-in.ts';
import type { Handlers } from './handler.ts';
import { readState } from '../core/till-state.ts';
import { saleOnDisplay } from '../display/sale.ts';
import { switchDisplay } from '../display/switch-display.ts';

export const displayHandlers: Handlers<'display'> = {
  async 'display.view'({ database, caller }) {
    const stored = await findEntity(database, 'settings', SETTINGS_ID);
    const settings = stored && {
      name: stored.name,
      currency: stored.currency,
      locale: stored.locale,
      logo: stored.logo,
    };
    const idle = { language: currentLanguage(), settings, sale: null, checkout: null };
    if (!stored || !(await signedInStaff(database, caller))) return idle;
    const checkout = await readCallerState(database, caller, 'lastCheckout');
    return { ...idle, sale: await saleOnDisplay(database, caller), checkout };
  },

  'display.isOn': async ({ database }) => (await readState(database, 'isDisplayOn')) === true,

  'display.switch': ({ database }, { isOn }) => switchDisplay(database, isOn),
};
