import { pairingCodeReplySchema, tillsReplySchema } from '../../src-shared/sync/protocol.ts';
import { type Route, route } from '../api/route.ts';
import { notFound } from '../http/failure.ts';
import { nowOf } from '../server-context.ts';
import { createPairingCode } from './pairing.ts';
import { listTills, revokeTill } from './tills.ts';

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
    async handle(call) {
      if (!(await revokeTill(call, call.id, nowOf(call.context)))) throw notFound('Till');
    },
  }),
  route({
    method: 'POST',
    path: '/pairing-codes',
    summary: 'Make a code that pairs a till',
    scope: 'tills:write',
    // A till holds the whole store, and speaks for any of its staff.
    permission: 'own',
    status: 201,
    reply: pairingCodeReplySchema,
    handle: (call) => createPairingCode(call, call.context.nowMs()),
  }),
];
