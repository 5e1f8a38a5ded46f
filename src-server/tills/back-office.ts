// What someone at a paired till can ask of the server: its tills, API keys and webhooks.
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import {
  type IntegrationChange,
  integrationChangeSchema,
  type Integrations,
} from '../../src-shared/integrations/integrations.ts';
import { isAtLeast, type Permission } from '../../src-shared/staff/permissions.ts';
import type { Role } from '../../src-shared/staff/staff.ts';
import { permissionToResume, resumptionSchema } from '../../src-shared/sync/trace.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requirePermission } from '../access/caller.ts';
import { createKey, listKeys, revokeKey } from '../access/keys.ts';
import { authenticateStaff, type StaffCall } from '../access/staff-call.ts';
import { HttpFailure } from '../http/failure.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { writeStore } from '../http/write-store.ts';
import { presentDelivery, queueTest, redeliver } from '../webhooks/deliveries.ts';
import { addWebhook, editWebhook, listWebhooks, removeWebhook } from '../webhooks/webhooks.ts';
import { createPairingCode } from './pairing.ts';
import { markStolen, resumeAccess, traceTill } from './theft.ts';
import { listTills, revokeTill } from './tills.ts';

const SHOWN_DELIVERIES = 20;

const changeRequestSchema = z.object({ change: integrationChangeSchema });

export function addBackOfficeRoutes(
  app: FastifyInstance,
  context: ServerContext,
  onWritten: (storeId: string) => void,
): void {
  type Handler = (call: StaffCall, body: unknown) => Promise<unknown>;
  const reading = (path: string, permission: Permission, handle: Handler): void => {
    app.post(path, async (request) => {
      const call = await authenticateStaff(context.db, request, permission);
      return { success: true, data: await handle(call, request.body) };
    });
  };
  const writing = (path: string, permission: Permission, handle: Handler): void =>
    reading(path, permission, async (call, body) => {
      const data = await writeStore(call.scope, (scope) => handle({ ...call, scope }, body));
      onWritten(call.scope.storeId);
      return data;
    });

  reading('/sync/tills', 'manageSync', ({ scope }) => listTills(scope));
  reading('/sync/tills/trace', 'manageSync', ({ scope, tillId }) =>
    unlessGone(traceTill(scope, tillId)),
  );
  reading('/sync/integrations', 'manageIntegrations', ({ scope }) => integrationsOf(scope));

  writing('/sync/tills/code', 'manageSync', ({ scope, agent }) =>
    createPairingCode(scope, context.nowMs(), agent),
  );
  writing('/sync/tills/revoke', 'manageSync', async ({ scope, tillId, agent }) => {
    await revokeTill(scope, tillId, nowOf(context), agent);
    return listTills(scope);
  });
  writing('/sync/tills/stolen', 'manageSync', async ({ scope, tillId, agent }) => {
    await unlessGone(markStolen(context, scope, tillId, agent));
    return null;
  });
  writing('/sync/resume', 'manageSync', async (call, body) => {
    const resumption = parseInput(resumptionSchema, body);
    requirePermission(call, permissionToResume(resumption));
    if (resumption.kind === 'key') await requireSeniorityOverKey(call, resumption.id);
    await unlessGone(resumeAccess(context, call.scope, resumption, call.agent));
    return null;
  });
  writing('/sync/integrations/change', 'manageIntegrations', async (call, body) => {
    const { change } = parseInput(changeRequestSchema, body);
    return { secret: await makeChange(context, call, change) };
  });
}

/** A till takes a 404 from these routes to mean an older server, so a missing record is a 409. */
async function unlessGone<Result>(work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    const isMissing = error instanceof HttpFailure && error.statusCode === 404;
    throw isMissing ? new HttpFailure(409, 'gone', error.message) : error;
  }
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
  call: StaffCall,
  change: IntegrationChange,
): Promise<string | null> {
  const { scope, role, agent } = call;
  switch (change.type) {
    case 'addKey':
      requireSeniority(role, change.key.role);
      return (await createKey(context, scope, change.key, agent)).apiKey;
    case 'revokeKey':
      await requireSeniorityOverKey(call, change.id);
      await revokeKey(context, scope, change.id, agent);
      return null;
    case 'addWebhook':
      return (await addWebhook(context, scope, change.webhook, agent)).secret;
    case 'editWebhook':
      await editWebhook(context, scope, change.id, change.webhook, agent);
      return null;
    case 'removeWebhook':
      await removeWebhook(context, scope, change.id, agent);
      return null;
    case 'testWebhook':
      await queueTest(context, scope, change.id);
      return null;
    case 'redeliver':
      await redeliver(context, scope, change.id, change.deliveryId);
      return null;
  }
}

async function requireSeniorityOverKey({ scope, role }: StaffCall, keyId: string): Promise<void> {
  const key = (await listKeys(scope)).find(({ id }) => id === keyId);
  if (key) requireSeniority(role, key.role);
}

function requireSeniority(role: Role, keyRole: Role): void {
  if (!isAtLeast(role, keyRole))
    throw new HttpFailure(403, 'above_own_role', 'That key’s role is above your own');
}
