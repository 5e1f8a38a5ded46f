import { currentLanguage } from '../../src-shared/messages/translate.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import type { Handlers } from '../commands/handler.ts';
import { readState } from '../core/till-state.ts';
import { currentCart, priceCart } from '../orders/cart-view.ts';
import { signedInStaff } from '../staff/session.ts';
import { switchDisplay } from './switch-display.ts';

export const displayHandlers: Handlers<'display'> = {
  async 'display.view'({ register, database }) {
    const stored = await findEntity(database, 'settings', SETTINGS_ID);
    const settings = stored && {
      name: stored.name,
      currency: stored.currency,
      locale: stored.locale,
      logo: stored.logo,
    };
    const idle = { language: currentLanguage(), settings, sale: null, checkout: null };
    if (!(await signedInStaff(register))) return idle;

    const { cart, bill, balanceMinor } = (await priceCart(database, await currentCart(database)))
      .view;
    const sale = bill.lines.length > 0 ? { cartId: cart.id, bill, balanceMinor } : null;
    return { ...idle, sale, checkout: await readState(database, 'lastCheckout') };
  },

  'display.isOn': async ({ database }) => (await readState(database, 'isDisplayOn')) === true,

  'display.switch': ({ database }, { isOn }) => switchDisplay(database, isOn),
};
