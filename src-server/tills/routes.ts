import { pairingCodeReplySchema, tillsReplySchema } from '../../src-shared/sync/protocol.ts';
import { type Trace, traceSchema } from '../../src-shared/sync/trace.ts';
import { agentOf, hasScope } from '../access/caller.ts';
import { type Call, route, type Route } from '../api/route.ts';
import { notFound } from '../http/failure.ts';
import { createPairingCode } from './pairing.ts';
import { markStolen, resumeAccess, traceTill } from './theft.ts';
import { listTills, revokeTill } from './tills.ts';

/**
 * Resuming a till or a key can grant as much access as a pairing code, so it needs the same role.
 */
const resuming = { method: 'POST', scope: 'tills:write', permission: 'own', status: 204 } as const;

async function readableTrace(call: Call): Promise<Trace> {
  const { staff, ...trace } = await traceTill(call, call.id);
  return hasScope(call.caller, 'staff:read') ? { ...trace, staff } : trace;
}

export const tillRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/tills',
    summary: 'List tills',
    scope: 'tills:read',
    reply: tillsReplySchema,
    handle: listTills,
  }),
  route({
    method: 'DELETE',
    path: '/tills/:id',
    summary: 'Revoke a till',
    scope: 'tills:write',
    permission: 'manageSync',
    status: 204,
    handle: (call) => revokeTill(call, call.id, call.now, agentOf(call.caller)),
  }),
  route({
    method: 'GET',
    path: '/tills/:id/trace',
    summary:
      'List the keys, webhooks and tills that came from a till, and the staff that it changed',
    scope: 'tills:read',
    permission: 'manageSync',
    reply: traceSchema,
    handle: readableTrace,
  }),
  route({
    method: 'POST',
    path: '/tills/:id/stolen',
    summary: 'Revoke a till as stolen, and suspend all that came from it',
    scope: 'tills:write',
    permission: 'manageSync',
    reply: traceSchema,
    async handle(call) {
      await markStolen(call.context, call, call.id, agentOf(call.caller));
      return readableTrace(call);
    },
  }),
  route({
    ...resuming,
    path: '/tills/:id/resume',
    summary: 'Resume a suspended till',
    handle: (call) =>
      resumeAccess(call.context, call, { kind: 'till', id: call.id }, agentOf(call.caller)),
  }),
  route({
    ...resuming,
    path: '/tills/:id/keys/:partId/resume',
    summary: 'Resume a suspended key that came from a till',
    async handle(call) {
      const { made } = await traceTill(call, call.id);
      const key = made.find(({ kind, id }) => kind === 'key' && id === call.partId);
      if (!key) throw notFound('Key');
      await resumeAccess(call.context, call, key, agentOf(call.caller));
    },
  }),
  route({
    method: 'POST',
    path: '/pairing-codes',
    summary: 'Make a code that pairs a till',
    scope: 'tills:write',
    // Only an owner may do this, because a till gets all of the store's data and can act as any
    // staff member.
    permission: 'own',
    status: 201,
    reply: pairingCodeReplySchema,
    handle: (call) => createPairingCode(call, call.context.nowMs(), agentOf(call.caller)),
  }),
];
