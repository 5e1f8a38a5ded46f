import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { idSchema } from '../../src-shared/contracts/values.ts';
import { authenticateKey, authenticateManager } from '../access/authenticate.ts';
import { HttpFailure } from '../http/failure.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { createPairingCode } from './pairing.ts';
import { listTills, revokeTill } from './tills.ts';

/** Managing a store's tills: with its API key, or as a manager at one of them. */
export function addTillRoutes(app: FastifyInstance, context: ServerContext): void {
  const { db } = context;

  app.get('/tills', async (request) => {
    const { storeId } = await authenticateKey(db, request);
    return { success: true, data: await listTills({ db, storeId }) };
  });

  app.post('/pairing-codes', async (request, reply) => {
    const { storeId } = await authenticateKey(db, request);
    const data = await createPairingCode({ db, storeId }, context.nowMs());
    return reply.code(201).send({ success: true, data });
  });

  app.delete('/tills/:id', async (request, reply) => {
    const { storeId } = await authenticateKey(db, request);
    const id = z.object({ id: idSchema }).safeParse(request.params).data?.id;
    const isRevoked = id !== undefined && (await revokeTill({ db, storeId }, id, nowOf(context)));
    if (!isRevoked) throw new HttpFailure(404, 'not_found', 'Till not found');
    return reply.code(204).send();
  });

  app.post('/sync/tills', async (request) => {
    const { scope } = await authenticateManager(db, request);
    return { success: true, data: await listTills(scope) };
  });

  app.post('/sync/tills/code', async (request) => {
    const { scope } = await authenticateManager(db, request);
    return { success: true, data: await createPairingCode(scope, context.nowMs()) };
  });

  app.post('/sync/tills/revoke', async (request) => {
    const { scope, tillId = '' } = await authenticateManager(db, request);
    const isRevoked = await revokeTill(scope, tillId, nowOf(context));
    if (!isRevoked) throw new HttpFailure(404, 'not_found', 'Till not found');
    return { success: true, data: await listTills(scope) };
  });
}
