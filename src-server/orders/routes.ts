import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { idSchema } from '../../src-shared/contracts/values.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { Nudges } from '../../src-store/sync/nudges.ts';
import { authenticateKey } from '../access/authenticate.ts';
import { HttpFailure } from '../http/failure.ts';
import { onlyOnce } from '../http/idempotency.ts';
import type { ServerContext } from '../server-context.ts';
import { orderRequestSchema } from './order-request.ts';
import { orderResource } from './order-resource.ts';
import { placeApiOrder } from './place-order.ts';

async function resourceFor(scope: StoreScope, order: Order): Promise<unknown> {
  return orderResource(
    order,
    order.customer && (await findEntity(scope, 'customers', order.customer.id)),
  );
}

export function addOrderRoutes(app: FastifyInstance, context: ServerContext, nudges: Nudges): void {
  app.post('/orders', async (request, reply) => {
    const { storeId } = await authenticateKey(context.db, request);
    const wanted = orderRequestSchema.parse(request.body);
    const data = await context.db.transaction().execute((db) => {
      const scope = { db, storeId };
      return onlyOnce(scope, request, async () =>
        resourceFor(scope, await placeApiOrder(context, scope, wanted)),
      );
    });
    nudges.nudge(storeId);
    return reply.code(201).send({ success: true, data });
  });

  app.get('/orders/:id', async (request) => {
    const scope = { db: context.db, storeId: (await authenticateKey(context.db, request)).storeId };
    const id = z.object({ id: idSchema }).safeParse(request.params).data?.id;
    const order = id ? await findEntity(scope, 'orders', id) : null;
    if (!order) throw new HttpFailure(404, 'not_found', 'Order not found');
    return { success: true, data: await resourceFor(scope, order) };
  });
}
