import { normalizeIP } from '@fastify/rate-limit';
import type { FastifyInstance } from 'fastify';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import {
  claimRequestSchema,
  NUDGE_WAIT_MS,
  pairRequestSchema,
  pullRequestSchema,
  pushRequestSchema,
  rosterRequestSchema,
  waitRequestSchema,
} from '../../src-shared/sync/protocol.ts';
import type { Nudges } from '../../src-store/sync/nudges.ts';
import { readClock } from '../../src-store/sync/store-clock.ts';
import { changeAccess } from '../access/access-change.ts';
import { authenticateTill } from '../access/authenticate.ts';
import type { ServerContext } from '../server-context.ts';
import { pairTill } from '../tills/pairing.ts';
import { noteContact, recoverTills, rosterOf } from '../tills/roster.ts';
import { tillRows } from '../tills/tills.ts';
import { claim } from './claims.ts';
import { pull, push, requireCheckpoint } from './exchange.ts';

/** How often a waiting till's clock row is read, to notice what another process wrote. */
const RECHECK_MS = 2500;
const PAIRING_ATTEMPTS_PER_MINUTE = 30;

export function addSyncRoutes(
  app: FastifyInstance,
  context: ServerContext,
  nudges: Nudges,
  onWritten: (storeId: string) => void,
): void {
  // Counted by address, since someone guessing codes can send any credential that they like. A code
  // is short enough to guess, so right ones count too and no setting turns this limit off.
  const pairingLimit = {
    max: PAIRING_ATTEMPTS_PER_MINUTE,
    keyGenerator: (request: { ip: string }) => normalizeIP(request.ip),
  };
  app.post('/sync/pair', { config: { rateLimit: pairingLimit } }, async (request) => {
    const data = await pairTill(context, parseInput(pairRequestSchema, request.body));
    onWritten(data.storeId);
    return { success: true, data };
  });

  app.post('/sync/push', async (request) => {
    const till = await authenticateTill(context.db, request);
    const data = await push(context, till, parseInput(pushRequestSchema, request.body));
    onWritten(till.storeId);
    return { success: true, data };
  });

  app.post('/sync/pull', async (request, reply) => {
    const till = await authenticateTill(context.db, request);
    const scope = { db: context.db, storeId: till.storeId };
    const wanted = parseInput(pullRequestSchema, request.body);
    await requireCheckpoint(scope, wanted.checkpoint);
    if (wanted.till && (await noteContact(scope, till, wanted.till))) nudges.nudge(till.storeId);
    const data = await pull(context, till, wanted);
    return reply.type('application/json').send(`{"success":true,"data":${data}}`);
  });

  app.post('/sync/roster', async (request) => {
    const { storeId, id } = await authenticateTill(context.db, request);
    const roster = parseInput(rosterRequestSchema, request.body);
    const agent = { via: 'till', id, staffId: null, staffName: '' } as const;
    await changeAccess({ db: context.db, storeId }, context.nowMs(), agent, (change) =>
      recoverTills(change, roster),
    );
    onWritten(storeId);
    return { success: true, data: null };
  });

  app.post('/sync/claim', async (request) => {
    const { storeId, id } = await authenticateTill(context.db, request);
    const { keys } = parseInput(claimRequestSchema, request.body);
    return { success: true, data: { granted: await claim({ db: context.db, storeId }, id, keys) } };
  });

  app.post('/sync/wait', async (request) => {
    const { storeId } = await authenticateTill(context.db, request);
    const { updated_after: cursor, rosterVersion } = parseInput(waitRequestSchema, request.body);
    const scope = { db: context.db, storeId };
    const deadline = performance.now() + NUDGE_WAIT_MS;
    const isWanted = (): boolean =>
      performance.now() < deadline && !nudges.isClosed && !request.socket.destroyed;

    for (let wasNudged = true; isWanted();) {
      // Listening starts before the clock is read, so that no nudge falls between the two.
      const nudged = nudges.next(storeId, RECHECK_MS);
      const { stamp } = await readClock(scope);
      // A till's new address takes no stamp, so the roster is compared as well.
      const checksRoster = stamp === cursor && wasNudged && rosterVersion !== undefined;
      const hasNewRoster =
        checksRoster && rosterOf(storeId, await tillRows(scope)).version !== rosterVersion;
      if (stamp !== cursor || hasNewRoster) return { success: true, data: { changed: true } };
      wasNudged = await nudged;
      // The till is authenticated again, so that it learns at once if it was revoked or suspended
      // while waiting.
      if (!nudges.isClosed) await authenticateTill(context.db, request);
    }
    return { success: true, data: { changed: false } };
  });
}
