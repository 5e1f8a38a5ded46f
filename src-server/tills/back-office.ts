// What someone at a paired till can ask of the server: its tills, API keys and webhooks.
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import {
  type IntegrationChange,
  integrationChangeSchema,
  type Integrations,
} from '../../src-shared/integrations/integrations.ts';
import { isAtLeast } from '../../src-shared/staff/permissions.ts';
import type { Role } from '../../src-shared/staff/staff.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { authenticateStaff } from '../access/authenticate.ts';
import { createKey, listKeys, revokeKey } from '../access/keys.ts';
import { HttpFailure, notFound } from '../http/failure.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { writeStore } from '../http/write-store.ts';
import { presentDelivery, queueTest, redeliver } from '../webhooks/deliveries.ts';
import { addWebhook, editWebhook, listWebhooks, removeWebhook } from '../webhooks/webhooks.ts';
import { createPairingCode } from './pairing.ts';
import { listTills, revokeTill } from './tills.ts';

const SHOWN_DELIVERIES = 20;

const changeRequestSchema = z.object({ change: integrationChangeSchema });

export function addBackOfficeRoutes(app: FastifyInstance, context: ServerContext): void {
  const { db } = context;

  app.post('/sync/tills', async (request) => {
    const { scope } = await authenticateStaff(db, request, 'manageSync');
    return { success: true, data: await listTills(scope) };
  });

  app.post('/sync/tills/code', async (request) => {
    const { scope } = await authenticateStaff(db, request, 'manageSync');
    return { success: true, data: await createPairingCode(scope, context.nowMs()) };
  });

  app.post('/sync/tills/revoke', async (request) => {
    const { scope, tillId = '' } = await authenticateStaff(db, request, 'manageSync');
    const isFound = await writeStore(scope, (writing) =>
      revokeTill(writing, tillId, nowOf(context)),
    );
    if (!isFound) throw notFound('Till');
    return { success: true, data: await listTills(scope) };
  });

  app.post('/sync/integrations', async (request) => {
    const { scope } = await authenticateStaff(db, request, 'manageIntegrations');
    return { success: true, data: await integrationsOf(scope) };
  });

  app.post('/sync/integrations/change', async (request) => {
    const { scope, role } = await authenticateStaff(db, request, 'manageIntegrations');
    const { change } = parseInput(changeRequestSchema, request.body);
    const secret = await writeStore(scope, (writing) => makeChange(context, writing, role, change));
    return { success: true, data: { secret } };
  });
}

async function integrationsOf(scope: StoreScope): Promise<Integrations> {
  const webhooks: Integrations['webhooks'] = [];
  for (const webhook of await listWebhooks(scope)) {
    const latest = await scope.db
      .selectFrom('deliveries')
      .selectAll()
      .where('webhookId', '=', webhook.id)
      .orderBy('updatedAt', 'desc')
      .limit(SHOWN_DELIVERIES)
      .execute();
    webhooks.push({ ...webhook, deliveries: latest.map(presentDelivery) });
  }
  return { keys: await listKeys(scope), webhooks };
}

/** Returns the secret that the change made, if it made one. */
async function makeChange(
  context: ServerContext,
  scope: StoreScope,
  role: Role,
  change: IntegrationChange,
): Promise<string | null> {
  switch (change.type) {
    case 'addKey':
      requireSeniority(role, change.key.role);
      return (await createKey(context, scope, change.key)).apiKey;
    case 'revokeKey':
      requireSeniority(
        role,
        (await listKeys(scope)).find(({ id }) => id === change.id)?.role ?? role,
      );
      await revokeKey(scope, change.id);
      return null;
    case 'addWebhook':
      return (await addWebhook(context, scope, change.webhook)).secret;
    case 'editWebhook':
      await editWebhook(context, scope, change.id, change.webhook);
      return null;
    case 'removeWebhook':
      await removeWebhook(context, scope, change.id);
      return null;
    case 'testWebhook':
      await queueTest(context, scope, change.id);
      return null;
    case 'redeliver':
      await redeliver(context, scope, change.id, change.deliveryId);
      return null;
  }
}

function requireSeniority(role: Role, keyRole: Role): void {
  if (!isAtLeast(role, keyRole))
    throw new HttpFailure(403, 'above_own_role', 'That key’s role is above your own');
}
