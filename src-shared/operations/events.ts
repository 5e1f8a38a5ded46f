import { RECORD_KINDS, type RecordKind, RECORDS } from './entities.ts';

const HISTORY_EVENTS = [
  'order.created',
  'order.updated',
  'order.deleted',
  'order.status_changed',
  'order.invoice_created',
  'order.payment_accepted',
  'refund.created',
  'refund.updated',
  'customer.balance_changed',
  'appointment.created',
  'appointment.updated',
  'appointment.cancelled',
] as const;
export type HistoryEvent = (typeof HISTORY_EVENTS)[number];

const RECORD_CHANGES = ['created', 'updated', 'deleted'] as const;
type RecordChange = (typeof RECORD_CHANGES)[number];
export type RecordEvent =
  `${NonNullable<(typeof RECORDS)[RecordKind]['eventName']>}.${RecordChange}`;

export type WebhookEvent = HistoryEvent | RecordEvent | 'stock.low';

export function recordEvents(kind: RecordKind, change: RecordChange): RecordEvent[] {
  const { eventName } = RECORDS[kind];
  return eventName === null ? [] : [`${eventName}.${change}`];
}

export function eventsOfKind(kind: RecordKind): RecordEvent[] {
  return RECORD_CHANGES.flatMap((change) => recordEvents(kind, change));
}

/** Everything that a webhook can listen to. */
export const WEBHOOK_EVENTS: readonly WebhookEvent[] = [
  ...HISTORY_EVENTS,
  'stock.low',
  ...RECORD_KINDS.flatMap(eventsOfKind),
];

/** Events that are only ever sent as a test. The second is another vendor's name for the first. */
export const TEST_EVENTS = ['webhook.test', 'HEALTH_CHECK'] as const;

export function isHistoryEvent(event: WebhookEvent): event is HistoryEvent {
  return (HISTORY_EVENTS as readonly string[]).includes(event);
}
