import type { DeliverySummary } from '../../src-shared/integrations/integrations.ts';
import { chunksOf } from '../../src-store/database/chunks.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import { HttpFailure, notFound } from '../http/failure.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { requireWebhook } from './webhooks.ts';

type Delivery = Tables['deliveries'];
export type Message = Pick<Delivery, 'webhookId' | 'eventId' | 'event' | 'body'>;

export function presentDelivery({
  storeId: _storeId,
  body: _body,
  ...delivery
}: Delivery): DeliverySummary {
  return delivery;
}

/**
 * Call this in the transaction that caused the events, so that they are queued only if it commits.
 */
export async function queueDeliveries(
  context: ServerContext,
  { db, storeId }: StoreScope,
  clock: StoreClock,
  messages: readonly Message[],
): Promise<Delivery[]> {
  const now = nowOf(context);
  const rows = messages.map((message): Delivery => ({
    ...message,
    storeId,
    id: context.newId(),
    status: 'PENDING',
    attempts: 0,
    nextAttemptAt: now,
    responseStatus: null,
    error: null,
    createdAt: now,
    updatedAt: clock.next(),
  }));
  for (const chunk of chunksOf(rows)) await db.insertInto('deliveries').values(chunk).execute();
  return rows;
}

async function queueByHand(
  context: ServerContext,
  scope: StoreScope,
  message: Message,
): Promise<DeliverySummary> {
  const { isActive } = await requireWebhook(scope, message.webhookId);
  if (!isActive) throw new HttpFailure(422, 'webhook_inactive', 'Turn the webhook on first');
  const clock = await StoreClock.lock(scope, context.nowMs());
  const [delivery] = await queueDeliveries(context, scope, clock, [message]);
  await clock.save();
  return presentDelivery(delivery as Delivery);
}

/** A test of any type carries only the webhook's id, so that no receiver acts on a real record. */
export function queueTest(
  context: ServerContext,
  scope: StoreScope,
  webhookId: string,
  event: string = 'webhook.test',
): Promise<DeliverySummary> {
  const eventId = context.newId();
  const body = JSON.stringify({
    id: eventId,
    type: event,
    timestamp: nowOf(context),
    storeId: scope.storeId,
    isTest: true,
    data: { id: webhookId },
  });
  return queueByHand(context, scope, { webhookId, eventId, event, body });
}

export async function requireDelivery(
  { db, storeId }: StoreScope,
  webhookId: string,
  id: string,
): Promise<Delivery> {
  const delivery = await db
    .selectFrom('deliveries')
    .selectAll()
    .where('storeId', '=', storeId)
    .where('webhookId', '=', webhookId)
    .where('id', '=', id)
    .executeTakeFirst();
  if (!delivery) throw notFound('Delivery');
  return delivery;
}

export async function redeliver(
  context: ServerContext,
  scope: StoreScope,
  webhookId: string,
  id: string,
): Promise<DeliverySummary> {
  const { eventId, event, body } = await requireDelivery(scope, webhookId, id);
  return queueByHand(context, scope, { webhookId, eventId, event, body });
}
