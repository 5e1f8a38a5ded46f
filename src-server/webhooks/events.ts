import { v5 as uuidV5 } from 'uuid';
import { isAppointment } from '../../src-shared/orders/appointment.ts';
import {
  type HistoryEvent,
  isHistoryEvent,
  type WebhookEvent,
} from '../../src-shared/operations/events.ts';
import {
  eventsOf,
  type Operation,
  partsOf,
  subjectOf,
} from '../../src-shared/operations/operation.ts';
import type { TimelineEntry } from '../../src-shared/orders/timeline.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { balancesOf } from '../accounts/routes.ts';
import { readStamped, type Stamped } from '../api/stamped.ts';
import { appointmentOf } from '../appointments/resource.ts';
import { presentCustomers } from '../customers/routes.ts';
import { presentOrders } from '../orders/order-resource.ts';
import type { OrderResource } from '../orders/order-schemas.ts';
import type { Message } from './deliveries.ts';
import { listWebhooks } from './webhooks.ts';

interface Happening {
  /** The event to send, where it is not the one that was asked about. */
  type?: WebhookEvent;
  data: object | undefined;
  change?: { from: string; to: string };
  /** Tells apart several of one type from one operation. */
  subjectId?: string;
}

/** An operation, and its order as the whole batch has left it. */
interface Cause {
  scope: StoreScope;
  operation: Operation;
  order?: Stamped<'orders'>;
  resource?: OrderResource;
}

const ofOrder = ({ resource }: Cause): Happening[] => [{ data: resource }];

function ofRefund({ operation, resource }: Cause): Happening[] {
  const { refundId } = partsOf(operation);
  return (resource?.refunds ?? []).filter(({ id }) => id === refundId).map((data) => ({ data }));
}

function movesBy({ operation, order }: Cause): TimelineEntry[] {
  return (order?.timeline ?? []).filter(
    ({ operationId, late }) => operationId === operation.id && !late,
  );
}

function ofAppointment(cause: Cause): Happening[] {
  const { order } = cause;
  if (!order || !isAppointment(order)) return [];
  const cancels = !order.isNoShow && movesBy(cause).some(({ status }) => status === 'CANCELLED');
  return [{ type: cancels ? 'appointment.cancelled' : undefined, data: appointmentOf(order) }];
}

async function ofBalances({ scope, operation, order }: Cause): Promise<Happening[]> {
  const hasPackages = order?.lines.some((line) => line.contents ?? line.redemption);
  const packageHolderIds = hasPackages && order?.customer ? [order.customer.id] : [];
  const happenings: Happening[] = [];
  for (const subjectId of new Set([...packageHolderIds, ...partsOf(operation).creditHolderIds]))
    happenings.push({ subjectId, data: await balancesOf(scope, subjectId) });
  return happenings;
}

/** What each event says. One that does not apply to the order gives an empty list. */
const HAPPENINGS: Record<HistoryEvent, (cause: Cause) => Happening[] | Promise<Happening[]>> = {
  'order.created': ofOrder,
  'order.updated': ofOrder,
  'order.deleted': ofOrder,
  'order.invoice_created': ofOrder,
  'order.payment_accepted': ofOrder,
  'order.status_changed': (cause) =>
    movesBy(cause)
      .filter(({ from, status }) => from !== status)
      .map(({ from, status }) => ({ data: cause.resource, change: { from, to: status } })),
  'refund.created': ofRefund,
  'refund.updated': ofRefund,
  'customer.balance_changed': ofBalances,
  'appointment.created': ofAppointment,
  'appointment.updated': ofAppointment,
  'appointment.cancelled': ofAppointment,
};

async function ofRecord({ scope, operation }: Cause): Promise<Happening[]> {
  const [data] = await presentCustomers(
    scope,
    await readStamped(scope, 'customers', [operation.entityId]),
  );
  return [{ data }];
}

async function causesOf(scope: StoreScope, applied: readonly Operation[]): Promise<Cause[]> {
  const orderIds = applied
    .filter((operation) => subjectOf(operation) === 'orders')
    .map(({ entityId }) => entityId);
  const orders = await readStamped(scope, 'orders', orderIds);
  const resources = await presentOrders(scope, orders);
  const byId = new Map(
    orders.map((order, index) => [order.id, { order, resource: resources[index] }]),
  );
  return applied.map((operation) => ({ scope, operation, ...byId.get(operation.entityId) }));
}

/** What the store's webhooks are to hear of operations that have just been applied. */
export async function messagesFor(
  scope: StoreScope,
  applied: readonly Operation[],
): Promise<Message[]> {
  const webhooks = (await listWebhooks(scope)).filter(({ isActive }) => isActive);
  if (webhooks.length === 0) return [];

  const messages: Message[] = [];
  for (const cause of await causesOf(scope, applied)) {
    for (const event of eventsOf(cause.operation)) {
      const happenings = await (isHistoryEvent(event) ? HAPPENINGS[event] : ofRecord)(cause);
      for (const { type = event, ...happening } of happenings) {
        const listening = webhooks.filter(({ events }) => events.includes(type));
        messages.push(
          ...listening.map(({ id }) => ({ webhookId: id, ...messageOf(cause, type, happening) })),
        );
      }
    }
  }
  return messages;
}

function messageOf(
  { scope, operation }: Cause,
  type: WebhookEvent,
  { data, change, subjectId }: Happening,
): Omit<Message, 'webhookId'> {
  // The id follows from the operation, so it is the same when a restored server applies that again.
  const id = uuidV5(`${operation.id} ${type} ${change?.to ?? subjectId ?? ''}`, uuidV5.URL);
  const { at: timestamp, staffId } = operation;
  const event = { id, type, timestamp, storeId: scope.storeId, staffId, change, data };
  return { eventId: id, event: type, body: JSON.stringify(event) };
}
