import { v5 as uuidV5 } from 'uuid';
import { isAppointment } from '../../src-shared/appointments/appointment.ts';
import type { WebhookEvent } from '../../src-shared/integrations/integrations.ts';
import type { Operation } from '../../src-shared/operations/operation.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { balancesOf } from '../accounts/routes.ts';
import { readStamped, type Stamped } from '../api/stamped.ts';
import { appointmentOf } from '../appointments/resource.ts';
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
  /** Tells apart several of one type from one operation. */
  subjectId?: string;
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

function appointmentEventOf({ id, type }: Operation, order: Order): WebhookEvent {
  if (type === 'order.place') return 'appointment.created';
  const cancels = order.timeline.some(
    (entry) => entry.operationId === id && entry.status === 'CANCELLED' && !entry.late,
  );
  return cancels && !order.isNoShow ? 'appointment.cancelled' : 'appointment.updated';
}

/** Whose credit or packages an operation may have changed. */
function holdersIn({ type, payload }: Operation, order: Order | undefined): string[] {
  if (type === 'credit.issue') return [payload.customerId];
  const hasPackages = order?.lines.some((line) => line.contents ?? line.redemption);
  const movements = [
    ...('addition' in payload ? payload.addition.payments : []),
    ...('payout' in payload ? [payload.payout] : []),
  ];
  const canChangePackages = /^order\.(place|add|void|rebook|move)$|^refund\.pay$/.test(type);
  const ofPackages = hasPackages && canChangePackages ? [order?.customer?.id] : [];
  return [...new Set([...ofPackages, ...movements.map(({ customerId }) => customerId)])].filter(
    (id) => id !== undefined,
  );
}

function orderHappenings(
  operation: Operation,
  order: Stamped<'orders'>,
  data: OrderResource,
): Happening[] {
  const { type, payload } = operation;
  if (type === 'order.archive') return [{ type: 'order.deleted', data }];

  const happenings: Happening[] = [
    { type: type === 'order.place' ? 'order.created' : 'order.updated', data },
  ];
  if ('addition' in payload && payload.addition.payments.length > 0)
    happenings.push({ type: 'order.payment_accepted', data });
  if (isAppointment(order) && /^order\.(place|add|void|rebook|move|edit)$|^refund\.pay$/.test(type))
    happenings.push({ type: appointmentEventOf(operation, order), data: appointmentOf(order) });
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

  const holdersOf = (operation: Operation): string[] =>
    holdersIn(operation, orders[positions.get(operation.entityId) ?? -1]);
  const balances = new Map<string, object>();
  for (const id of new Set(applied.flatMap(holdersOf)))
    balances.set(id, await balancesOf(scope, id));

  return (operation) => {
    // Its events were sent when it first happened.
    if (operation.type === 'history.recover') return [];
    const position = positions.get(operation.entityId) ?? -1;
    const [order, resource] = [orders[position], resources[position]];
    const changed = holdersOf(operation).map((subjectId): Happening => ({
      type: 'customer.balance_changed',
      data: balances.get(subjectId),
      subjectId,
    }));
    if (order && resource) return [...orderHappenings(operation, order, resource), ...changed];
    const type = isAboutCustomer(operation) && CUSTOMER_EVENTS[operation.type];
    return type ? [{ type, data: customers.find(({ id }) => id === operation.entityId) }] : changed;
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
    happeningsOf(operation).flatMap(({ type, data, change, subjectId }) => {
      // It follows from the operation, so it is the same when a restored server applies that again.
      const eventId = uuidV5(
        `${operation.id} ${type} ${change?.to ?? subjectId ?? ''}`,
        uuidV5.URL,
      );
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
