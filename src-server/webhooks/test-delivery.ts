import { deliverySchema } from '../../src-shared/integrations/integrations.ts';
import { route } from '../api/route.ts';
import { queueTest } from './deliveries.ts';

export const testDeliveryRoute = route({
  method: 'POST',
  path: '/webhooks/:id/test',
  summary: 'Send a test event',
  scope: 'webhooks:write',
  permission: 'manageIntegrations',
  status: 202,
  reply: deliverySchema,
  handle: (call) => queueTest(call.context, call, call.id),
});
