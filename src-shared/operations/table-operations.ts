import type { Happening } from '../audit/audit.ts';
import { type BillStep, billStepSchema } from '../orders/steps.ts';
import type { Permission } from '../staff/permissions.ts';
import { takeStep } from '../tables/step-changes.ts';
import { transferIn, transferOut, transferSchema } from '../tables/transfer.ts';
import { changingOrder } from './effect.ts';
import { NO_PARTS, NOTHING_PERSONAL, operationEntry } from './entry.ts';
import type { WebhookEvent } from './events.ts';

const NEEDED: Partial<Record<BillStep['kind'], Permission>> = {
  // Only the server makes this step. From a till it would be a void.
  reclaimed: 'voidSent',
};

function happeningsOf(change: BillStep): Happening[] {
  if (change.kind === 'moved')
    return [{ kind: 'partyMoved', subject: `${change.from || '–'} → ${change.to}` }];
  if (change.kind === 'handedOver')
    return [{ kind: 'handedOver', subject: `${change.from?.name ?? '–'} → ${change.to.name}` }];
  if (change.kind === 'billed') return [{ kind: 'billPrinted', amountMinor: change.totalMinor }];
  return change.kind === 'reclaimed' ? [{ kind: 'moveUndone' }] : [];
}

const EVENTS = (): WebhookEvent[] => ['order.updated', 'order.status_changed'];

export const tableOperations = {
  'order.step': operationEntry(
    { change: billStepSchema },
    {
      subject: () => 'orders',
      nature: 'fact',
      permission: ({ change }) => NEEDED[change.kind] ?? 'sell',
      effects: changingOrder(takeStep),
      audit: ({ entityId: orderId, payload }) =>
        happeningsOf(payload.change).map((happening) => ({ ...happening, orderId })),
      events: EVENTS,
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),

  'order.transfer': operationEntry(transferSchema.shape, {
    subject: () => 'orders',
    nature: 'fact',
    permission: () => 'moveLines',
    effects: (operation) => [
      ...changingOrder(transferOut)(operation),
      ...changingOrder(transferIn)({ ...operation, entityId: operation.payload.out.toOrderId }),
    ],
    audit: ({ entityId: orderId, payload: { subject, amountMinor, out } }) => [
      { kind: 'linesMoved', orderId, subject: `${subject} → ${out.toNumber}`, amountMinor },
    ],
    events: EVENTS,
    parts: ({ out }) => ({ otherOrderId: out.toOrderId }),
    redact: NOTHING_PERSONAL,
  }),
};
