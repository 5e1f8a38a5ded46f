import { v5 as uuidV5 } from 'uuid';
import {
  type HistoryEvent,
  isHistoryEvent,
  type RecordEvent,
  type WebhookEvent,
} from '../../src-shared/operations/events.ts';
import {
  eventsOf,
  natureOf,
  type Operation,
  orderIdsOf,
  partsOf,
} from '../../src-shared/operations/operation.ts';
import { isAppointment } from '../../src-shared/orders/appointment.ts';
import type { TimelineEntry } from '../../src-shared/orders/timeline.ts';
import { chunksOf } from '../../src-store/database/chunks.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { balancesOf } from '../accounts/routes.ts';
import { readStamped, type Stamped } from '../api/stamped.ts';
import { appointmentOf } from '../appointments/resource.ts';
import type { StockFall } from '../catalog/embedded-changes.ts';
import { presentOrders } from '../orders/order-resource.ts';
import type { OrderResource } from '../orders/order-schemas.ts';
import { levelsGoneLow } from '../stock/levels.ts';
import type { Message } from './deliveries.ts';
import { resourceOf } from './record-resources.ts';
import { listWebhooks } from './webhooks.ts';

/**
 * If a batch causes more events of one type than this, they are sent as one event that lists the
 * records' ids.
 */
const MAX_SINGLE_EVENTS = 100;

interface Happening {
  /** Set when the event to send differs from the type that was looked up. */
  type?: WebhookEvent;
  data: object | undefined;
  change?: { from: string; to: string };
  /** Distinguishes events of the same type that come from one operation. */
  subjectId?: string;
  /** The event stands for many records, and `data` holds only their ids. */
  isBulk?: true;
}

/** An operation, and its order as it stands after the whole batch. */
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

/** Builds each event's payloads. An empty list means that the event does not apply to the order. */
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

/** Builds one event type's payloads for the operations that cause it. */
async function ofRecords(
  scope: StoreScope,
  event: RecordEvent,
  operations: readonly Operation[],
): Promise<Map<Operation, Happening>> {
  const resource = resourceOf(event);
  if (!resource) throw new Error(`The API has no resource for ${event}`);
  const ids = [...new Set(operations.map(({ entityId }) => entityId))];
  // Receivers that were written for release 1 expect every customer in an event of their own.
  const isBulk = ids.length > MAX_SINGLE_EVENTS && !event.startsWith('customer.');
  if (isBulk) return new Map([[operations.at(-1) as Operation, { isBulk, data: { ids } }]]);

  const happenings = new Map<string, Happening>();
  for (const chunk of chunksOf(ids)) {
    const records = await readStamped(scope, resource.kind, chunk);
    const presented = await resource.present(scope, records);
    for (const [index, { id }] of records.entries())
      happenings.set(id, { data: presented[index] as object });
  }
  return new Map(
    operations.map((operation) => [operation, happenings.get(operation.entityId) as Happening]),
  );
}

/**
 * Reads the records for one event type at a time, and only for events that a webhook listens to.
 */
async function recordHappenings(
  scope: StoreScope,
  applied: readonly Operation[],
  heard: ReadonlySet<string>,
): Promise<Map<WebhookEvent, Map<Operation, Happening>>> {
  const caused = applied.flatMap((operation) =>
    eventsOf(operation).map((event) => ({ event, operation })),
  );
  const byEvent = new Map<WebhookEvent, Map<Operation, Happening>>();
  for (const [event, group] of Map.groupBy(caused, (each) => each.event)) {
    if (isHistoryEvent(event) || event === 'stock.low' || !heard.has(event)) continue;
    const operations = group.map(({ operation }) => operation);
    byEvent.set(event, await ofRecords(scope, event, operations));
  }
  return byEvent;
}

async function causesOf(scope: StoreScope, applied: readonly Operation[]): Promise<Cause[]> {
  const orders = await readStamped(scope, 'orders', applied.flatMap(orderIdsOf));
  const resources = await presentOrders(scope, orders);
  const byId = new Map(
    orders.map((order, index) => [order.id, { order, resource: resources[index] }]),
  );
  return applied.flatMap((operation) => {
    const ids = [operation.entityId, ...orderIdsOf(operation).slice(1)];
    return ids.map((id) => ({ scope, operation, ...byId.get(id) }));
  });
}

/** Builds the webhook messages for operations that have just been applied. */
export async function messagesFor(
  scope: StoreScope,
  applied: readonly Operation[],
  falls: readonly StockFall[],
): Promise<Message[]> {
  const webhooks = (await listWebhooks(scope)).filter(({ isActive }) => isActive);
  if (webhooks.length === 0) return [];

  const heard = new Set(webhooks.flatMap(({ events }) => events));
  const ofRecord = await recordHappenings(scope, applied, heard);
  const messages: Message[] = [];
  for (const cause of await causesOf(scope, applied)) {
    for (const event of eventsOf(cause.operation)) {
      const happenings = isHistoryEvent(event)
        ? await HAPPENINGS[event](cause)
        : [ofRecord.get(event)?.get(cause.operation) ?? []].flat();
      for (const { type = event, ...happening } of happenings) {
        const listening = webhooks.filter(({ events }) => events.includes(type));
        messages.push(
          ...listening.map(({ id }) => ({ webhookId: id, ...messageOf(cause, type, happening) })),
        );
      }
    }
  }
  const operation = applied.findLast((each) => natureOf(each) !== 'recovered');
  if (!operation || !heard.has('stock.low')) return messages;
  for (const data of await levelsGoneLow(scope, falls)) {
    const message = messageOf({ scope, operation }, 'stock.low', { data, subjectId: data.id });
    const listening = webhooks.filter(({ events }) => events.includes('stock.low'));
    messages.push(...listening.map(({ id }) => ({ webhookId: id, ...message })));
  }
  return messages;
}

function messageOf(
  { scope, operation, order }: Cause,
  type: WebhookEvent,
  { data, change, subjectId, isBulk }: Happening,
): Omit<Message, 'webhookId'> {
  // The id is derived from the operation, so it stays the same if a restored server applies the
  // operation again.
  const otherOrder = order && order.id !== operation.entityId ? order.id : '';
  const name = `${operation.id} ${type} ${change?.to ?? subjectId ?? ''}${otherOrder}`;
  const id = uuidV5(name, uuidV5.URL);
  const { at: timestamp, staffId } = operation;
  const event = { id, type, timestamp, storeId: scope.storeId, staffId, change, isBulk, data };
  return { eventId: id, event: type, body: JSON.stringify(event) };
}
