import { phoneCallerId } from '../callers/caller.ts';
import { readState } from '../core/till-state.ts';
import { readBoard } from '../kitchen/board.ts';
import { addScreen, listScreens, revokeScreen } from '../kitchen/paired-screens.ts';
import { tapTicket } from '../kitchen/taps.ts';
import type { Handlers } from './handler.ts';

export const kitchenHandlers: Handlers<'kitchen' | 'screens'> = {
  'kitchen.board': ({ database }, { stationId }) => readBoard(database, { stationId }),

  'kitchen.tap': ({ database, staff }, { stationId, ...tap }) =>
    database.write((write) => tapTicket(write, staff, { stationId }, tap)),

  async 'screens.status'({ register, database }) {
    const isOn = (await readState(database, 'screenHost'))?.isOn === true;
    const screens = (await listScreens(database)).map(
      ({ id, name, kind, stationId, tokenHash }) => ({
        id,
        name,
        kind,
        stationId,
        isPaired: tokenHash !== null,
      }),
    );
    return { isOn, urls: register.screenHost.urls(), screens };
  },

  async 'screens.switch'({ register }, { isOn }) {
    await register.screenHost.switch(isOn);
    return null;
  },

  'screens.add': ({ database, staff }, screen) =>
    database.write((write) => addScreen(write, screen, staff.id)),

  'screens.revoke'({ register, database }, { id }) {
    register.callers.forget(phoneCallerId(id));
    return database.write((write) => revokeScreen(write, id));
  },
};
