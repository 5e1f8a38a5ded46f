import { z } from 'zod';
import {
  DELIVERY_STATUSES,
  deliverySchema,
  webhookFieldsSchema,
  webhookSchema,
} from '../../src-shared/integrations/integrations.ts';
import { changeAccess } from '../access/access-change.ts';
import { agentOf, requireScope } from '../access/caller.ts';
import { readsOrderCustomers } from '../accounts/customer-access.ts';
import { listPage, oneEach, pagingSchema, several } from '../api/paging.ts';
import { type Call, type Route, route } from '../api/route.ts';
import { presentDelivery, redeliver, requireDelivery } from './deliveries.ts';
import { bodyWithoutCustomer, hideCustomersIfUnreadable } from './hidden-customers.ts';
import { scopeForEvent } from './record-resources.ts';
import { testDeliveryRoute } from './test-delivery.ts';
import {
  addWebhook,
  editWebhook,
  presentWebhook,
  removeWebhook,
  requireWebhook,
  resumeWebhook,
} from './webhooks.ts';

const reading = {
  method: 'GET',
  scope: 'webhooks:read',
  permission: 'manageIntegrations',
} as const;
const writing = { scope: 'webhooks:write', permission: 'manageIntegrations' } as const;

/**
 * A key may subscribe only to events that its scopes let it read, or a webhook would bypass them.
 */
function requireReadable({ caller }: Call, events: readonly string[]): void {
  for (const scope of events.map(scopeForEvent)) if (scope) requireScope(caller, scope);
}

function editing(method: 'PATCH' | 'PUT', summary: string): Route {
  return route({
    ...writing,
    method,
    path: '/webhooks/:id',
    summary,
    body: webhookFieldsSchema.partial(),
    reply: webhookSchema,
    async handle(call) {
      const { events, url } = await requireWebhook(call, call.id);
      requireReadable(call, [...events, ...(call.body.events ?? [])]);
      const edited = await editWebhook(
        call.context,
        call,
        call.id,
        call.body,
        agentOf(call.caller),
      );
      if (edited.url !== url) await hideCustomersIfUnreadable(call, call.id);
      return edited;
    },
  });
}

export const webhookRoutes: Route[] = [
  route({
    ...reading,
    path: '/webhooks',
    summary: 'List webhooks',
    query: pagingSchema,
    reply: webhookSchema,
    isList: true,
    handle: (call) =>
      listPage(call, {
        table: 'webhooks',
        sorts: { createdAt: 'id' },
        goneColumn: 'deleted',
        present: async (rows) => oneEach(rows.map(presentWebhook)),
      }),
  }),
  route({
    ...writing,
    method: 'POST',
    path: '/webhooks',
    summary: 'Add one webhook',
    body: webhookFieldsSchema,
    status: 201,
    reply: webhookSchema.extend({ secret: z.string().describe('Shown only this once.') }),
    async handle(call) {
      requireReadable(call, call.body.events);
      const added = await addWebhook(call.context, call, call.body, agentOf(call.caller));
      await hideCustomersIfUnreadable(call, added.id);
      return added;
    },
  }),
  route({
    ...reading,
    path: '/webhooks/:id',
    summary: 'Get one webhook',
    reply: webhookSchema,
    handle: (call) => requireWebhook(call, call.id),
  }),
  editing('PATCH', 'Change one webhook'),
  editing('PUT', 'Change one webhook, as PATCH does'),
  route({
    ...writing,
    method: 'DELETE',
    path: '/webhooks/:id',
    summary: 'Delete one webhook',
    status: 204,
    handle: (call) => removeWebhook(call.context, call, call.id, agentOf(call.caller)),
  }),
  route({
    ...writing,
    method: 'POST',
    path: '/webhooks/:id/resume',
    summary: 'Resume a suspended webhook, and send the events that have waited',
    status: 204,
    async handle(call) {
      requireReadable(call, (await requireWebhook(call, call.id)).events);
      await changeAccess(call, call.context.nowMs(), agentOf(call.caller), (change) =>
        resumeWebhook(change, call.id),
      );
    },
  }),
  testDeliveryRoute,
  route({
    ...reading,
    path: '/webhooks/:id/deliveries',
    summary: 'List a webhook’s deliveries',
    query: pagingSchema.extend({ status: several(z.enum(DELIVERY_STATUSES)) }),
    reply: deliverySchema,
    isList: true,
    async handle(call) {
      await requireWebhook(call, call.id);
      const { status } = call.query;
      return listPage(call, {
        table: 'deliveries',
        sorts: { createdAt: 'updatedAt' },
        isNewestFirst: true,
        where: (row) => [row('webhookId', '=', call.id), status && row('status', 'in', status)],
        present: async (rows) => oneEach(rows.map(presentDelivery)),
      });
    },
  }),
  route({
    ...reading,
    path: '/webhooks/:id/deliveries/:partId',
    summary: 'Get one delivery, with its body',
    reply: deliverySchema.extend({ body: z.string() }),
    async handle(call) {
      const delivery = await requireDelivery(call, call.id, call.partId);
      requireReadable(call, [delivery.event]);
      const body = (await readsOrderCustomers(call))
        ? delivery.body
        : bodyWithoutCustomer(delivery);
      return { ...presentDelivery(delivery), body };
    },
  }),
  route({
    ...writing,
    method: 'POST',
    path: '/webhooks/:id/deliveries/:partId/redeliver',
    summary: 'Send a delivery again',
    status: 202,
    reply: deliverySchema,
    async handle(call) {
      requireReadable(call, [(await requireDelivery(call, call.id, call.partId)).event]);
      return redeliver(call.context, call, call.id, call.partId);
    },
  }),
];
