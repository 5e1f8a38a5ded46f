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

export type WebhookEvent = HistoryEvent | RecordEvent;

export function recordEvents(kind: RecordKind, change: RecordChange): RecordEvent[] {
  const { eventName } = RECORDS[kind];
  return eventName === null ? [] : [`${eventName}.${change}`];
}

/** Everything that a webhook can listen to. */
export const WEBHOOK_EVENTS: readonly WebhookEvent[] = [
  ...HISTORY_EVENTS,
  ...RECORD_KINDS.flatMap((kind) => RECORD_CHANGES.flatMap((change) => recordEvents(kind, change))),
];

export function isHistoryEvent(event: WebhookEvent): event is HistoryEvent {
  return (HISTORY_EVENTS as readonly string[]).includes(event);
}
