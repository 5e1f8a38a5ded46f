import { v5 as uuidV5 } from 'uuid';
import type { WebhookEvent } from '../../src-shared/integrations/integrations.ts';
import type { Operation } from '../../src-shared/operations/operation.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { readStamped } from '../api/stamped.ts';
import { presentCustomers } from '../customers/routes.ts';
import { refundIdOf } from '../orders/indexed-parts.ts';
import { presentOrders } from '../orders/order-resource.ts';
import type { OrderResource } from '../orders/order-schemas.ts';
import type { Message } from './deliveries.ts';
import { listWebhooks } from './webhooks.ts';

interface Happening {
  type: WebhookEvent;
  data: object | undefined;
  change?: { from: string; to: string };
}

const CUSTOMER_EVENTS: Partial<Record<Operation['type'], WebhookEvent>> = {
  'record.create': 'customer.created',
  'record.update': 'customer.updated',
  'customer.erase': 'customer.updated',
  'record.delete': 'customer.deleted',
};

function isAboutCustomer({ type, payload }: Operation): boolean {
  return type === 'customer.erase' || ('kind' in payload && payload.kind === 'customers');
}

function orderHappenings(operation: Operation, order: Order, data: OrderResource): Happening[] {
  const { type, payload } = operation;
  if (type === 'order.archive') return [{ type: 'order.deleted', data }];

  const happenings: Happening[] = [
    { type: type === 'order.place' ? 'order.created' : 'order.updated', data },
  ];
  if ('addition' in payload && payload.addition.payments.length > 0)
    happenings.push({ type: 'order.payment_accepted', data });
  if (type === 'order.invoice') happenings.push({ type: 'order.invoice_created', data });

  const refund = data.refunds.find(({ id }) => id === refundIdOf(operation));
  if (refund)
    happenings.push({
      type: type === 'refund.request' ? 'refund.created' : 'refund.updated',
      data: refund,
    });

  const moves =
    type === 'order.place'
      ? []
      : order.timeline.filter(
          (entry) =>
            entry.operationId === operation.id && !entry.late && entry.from !== entry.status,
        );
  return [
    ...happenings,
    ...moves.map(({ from, status }): Happening => ({
      type: 'order.status_changed',
      data,
      change: { from, to: status },
    })),
  ];
}

async function happeningsReader(
  scope: StoreScope,
  applied: readonly Operation[],
): Promise<(operation: Operation) => Happening[]> {
  const idsOf = (isWanted: (operation: Operation) => boolean): string[] =>
    applied.filter(isWanted).map(({ entityId }) => entityId);
  const orders = await readStamped(
    scope,
    'orders',
    idsOf(({ type }) => /^(order|refund)\./.test(type)),
  );
  const resources = await presentOrders(scope, orders);
  const positions = new Map(orders.map(({ id }, position) => [id, position]));
  const customers = await presentCustomers(
    scope,
    await readStamped(scope, 'customers', idsOf(isAboutCustomer)),
  );

  return (operation) => {
    // Its events were sent when it first happened.
    if (operation.type === 'history.recover') return [];
    const position = positions.get(operation.entityId) ?? -1;
    const [order, resource] = [orders[position], resources[position]];
    if (order && resource) return orderHappenings(operation, order, resource);
    const type = isAboutCustomer(operation) && CUSTOMER_EVENTS[operation.type];
    return type ? [{ type, data: customers.find(({ id }) => id === operation.entityId) }] : [];
  };
}

/** What the store's webhooks are to hear of operations that have just been applied. */
export async function messagesFor(
  scope: StoreScope,
  applied: readonly Operation[],
): Promise<Message[]> {
  const webhooks = (await listWebhooks(scope)).filter(({ isActive }) => isActive);
  if (webhooks.length === 0) return [];

  const happeningsOf = await happeningsReader(scope, applied);
  return applied.flatMap((operation) =>
    happeningsOf(operation).flatMap(({ type, data, change }) => {
      // It follows from the operation, so it is the same when a restored server applies that again.
      const eventId = uuidV5(`${operation.id} ${type} ${change?.to ?? ''}`, uuidV5.URL);
      const event = {
        id: eventId,
        type,
        timestamp: operation.at,
        storeId: scope.storeId,
        staffId: operation.staffId,
        change,
        data,
      };
      const listening = webhooks.filter(({ events }) => events.includes(type));
      return listening.map(({ id: webhookId }) => ({
        webhookId,
        eventId,
        event: type,
        body: JSON.stringify(event),
      }));
    }),
  );
}
