import { z } from 'zod';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import {
  changeReplySchema,
  integrationsSchema,
} from '../../src-shared/integrations/integrations.ts';
import { pairingCodeReplySchema, tillsReplySchema } from '../../src-shared/sync/protocol.ts';
import type { SyncStatus } from '../../src-shared/sync/status.ts';
import { traceSchema } from '../../src-shared/sync/trace.ts';
import type { CommandContext, Handlers } from './handler.ts';
import { Register } from '../register/register.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';
import { askServer } from '../sync/ask-server.ts';
import { requireSafeToLeave } from '../sync/leaving.ts';
import { retryParked } from '../core/outbox.ts';
import { discardParked, exportParked, listParked } from '../sync/parked.ts';
import { hasLostToken } from '../sync/token.ts';

export const syncHandlers: Handlers<'sync'> = {
  'sync.status': ({ register }) => statusOf(register),

  async 'sync.now'({ register }) {
    await register.sync.syncNow();
    return statusOf(register);
  },

  async 'sync.pair'({ register }, pairing) {
    if (register.isDemo) throw new Refusal('demo_stays_alone');
    await register.sync.pair(pairing);
    return null;
  },

  async 'sync.host'({ register }) {
    if (register.isDemo) throw new Refusal('demo_stays_alone');
    await register.hostChanges.beginHosting();
    await register.sync.syncNow();
    return null;
  },

  async 'sync.takeOver'({ register, staff }) {
    await register.hostChanges.takeOver(staff);
    return null;
  },

  async 'sync.disconnect'({ register, database }, { confirmation }) {
    await register.sync.inTurn(() =>
      database.write(async (write) => {
        await requireSafeToLeave(write, confirmation);
        await writeState(write, 'link', null);
        await writeState(write, 'hosting', null);
        write.changed('sync', 'session', 'roster');
      }),
    );
    await register.hostedServer.stop();
    database.announce(['sync']);
    return null;
  },

  'sync.tills': (context) => askAsManager(context, '/sync/tills', tillsReplySchema),

  'sync.newPairingCode': (context) =>
    askAsManager(context, '/sync/tills/code', pairingCodeReplySchema),

  async 'sync.revokeTill'(context, { tillId }) {
    await requireOtherTill(context, tillId);
    await askAsManager(context, '/sync/tills/revoke', tillsReplySchema, { tillId });
    context.database.announce(['tills']);
    return null;
  },

  async 'sync.markStolen'(context, { tillId }) {
    await requireOtherTill(context, tillId);
    await askNewerServer(context, '/sync/tills/stolen', z.null(), { tillId });
    context.database.announce(['tills', 'integrations']);
    return null;
  },

  'sync.traceTill': (context, { tillId }) =>
    askNewerServer(context, '/sync/tills/trace', traceSchema, { tillId }),

  async 'sync.resume'(context, resumption) {
    await askNewerServer(context, '/sync/resume', z.null(), resumption);
    context.database.announce(['tills', 'integrations']);
    return null;
  },

  'sync.integrations': (context) => askAsManager(context, '/sync/integrations', integrationsSchema),

  async 'sync.changeIntegrations'(context, change) {
    const { secret } = await askAsManager(context, '/sync/integrations/change', changeReplySchema, {
      change,
    });
    context.database.announce(['integrations']);
    return secret;
  },

  'sync.parked': ({ database }) => listParked(database),

  async 'sync.retryParked'({ register, database }) {
    await database.write((write) => retryParked(write));
    await register.sync.syncNow();
    return statusOf(register);
  },

  'sync.exportParked': ({ database }) => exportParked(database),

  async 'sync.discardParked'({ register, database }, { sequence }) {
    await register.sync.inTurn(() => database.write((write) => discardParked(write, sequence)));
    return null;
  },
};

async function statusOf(register: Register): Promise<SyncStatus> {
  return {
    ...(await register.sync.status()),
    hosting: await register.hostedServer.status(),
    neighbourCount: register.neighbourhood.count,
    canTakeOver: await register.hostChanges.canTakeOver(),
  };
}

async function requireOtherTill({ database }: CommandContext, tillId: string): Promise<void> {
  const identity = await requireState(database, 'identity');
  if (tillId === identity.tillId) throw new Refusal('own_till');
}

/** Asks for something that a release-1 server has no route for. */
async function askNewerServer<Schema extends z.ZodType>(
  context: CommandContext,
  path: string,
  reply: Schema,
  request: object,
): Promise<z.output<Schema>> {
  try {
    return await askAsManager(context, path, reply, request);
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== 'not_a_server') throw error;
    // A captive portal gives the same refusal, and fails this request too.
    await askAsManager(context, '/sync/tills', tillsReplySchema);
    throw new Refusal('server_cannot_trace');
  }
}

async function askAsManager<Schema extends z.ZodType>(
  { register, database, staff }: CommandContext,
  path: string,
  reply: Schema,
  request: object = {},
): Promise<z.output<Schema>> {
  const link = await readState(database, 'link');
  if (!link) throw new Refusal('needs_server');
  if (await hasLostToken(database)) throw new Refusal('server_refused');
  const body = JSON.stringify({ staffId: staff.id, ...request });
  return askServer(await register.sync.connectionTo(link), { path, body, reply });
}
