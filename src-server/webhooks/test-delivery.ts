import { z } from 'zod';
import { shortTextSchema } from '../../src-shared/contracts/values.ts';
import { deliverySchema } from '../../src-shared/integrations/integrations.ts';
import { TEST_EVENTS, WEBHOOK_EVENTS } from '../../src-shared/operations/events.ts';
import { route } from '../api/route.ts';
import { queueTest } from './deliveries.ts';

const KNOWN_EVENTS: readonly string[] = [...TEST_EVENTS, ...WEBHOOK_EVENTS];

export const testDeliveryRoute = route({
  method: 'POST',
  path: '/webhooks/:id/test',
  summary: 'Send a test event',
  scope: 'webhooks:write',
  permission: 'manageIntegrations',
  body: z.object({
    eventType: shortTextSchema
      .nullish()
      .describe(
        'Any event that a webhook can listen to, such as order.created. Otherwise webhook.test.',
      ),
  }),
  status: 202,
  reply: deliverySchema,
  handle(call) {
    const event = KNOWN_EVENTS.find((known) => known === call.body.eventType);
    // Release 1 accepted any event name, so an unknown one is reported as ignored instead of
    // refused.
    if (call.body.eventType && !event) call.ignore('eventType');
    return queueTest(call.context, call, call.id, event);
  },
});
