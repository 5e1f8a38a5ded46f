import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Handlers } from '../commands/handler.ts';
import { requeue } from './outbox.ts';
import { discardParked, exportParked, listParked } from './parked.ts';

export const syncHandlers: Handlers<'sync'> = {
  'sync.status': ({ register }) => register.sync.status(),

  async 'sync.now'({ register }) {
    await register.sync.syncNow();
    return register.sync.status();
  },

  async 'sync.pair'({ register }, pairing) {
    if (register.isDemo) throw new Refusal('demo_stays_alone');
    await register.sync.pair(pairing);
    return null;
  },

  'sync.parked': ({ database }) => listParked(database),

  async 'sync.retryParked'({ register, database }) {
    await database.write((write) => requeue(write, 'parked'));
    await register.sync.syncNow();
    return register.sync.status();
  },

  'sync.exportParked': ({ database }) => exportParked(database),

  async 'sync.discardParked'({ register, database }, { sequence }) {
    await register.sync.inTurn(() => database.write((write) => discardParked(write, sequence)));
    return null;
  },
};
