import type { z } from 'zod';
import { withoutUndefined } from '../contracts/given-fields.ts';
import { meansMade } from '../orders/preparation.ts';
import { t } from '../messages/translate.ts';
import type { Order } from '../orders/order.ts';
import type { OrderStatus } from '../orders/status.ts';
import type { Entities, RecordFields, RecordKind, RecordSchema } from './entities.ts';
import { changesBetween } from './field-changes.ts';
import type { Intent } from './operation.ts';

export function creation<Kind extends RecordKind>(
  kind: Kind,
  entityId: string,
  fields: z.input<RecordSchema<Kind>>,
): Intent {
  return { type: 'record.create', entityId, payload: { kind, fields } };
}

/** The operation that gives a record these values, or none if it has them already. */
export function edit<Kind extends RecordKind>(
  kind: Kind,
  record: Entities[Kind],
  values: Partial<RecordFields<Kind>>,
): Intent[] {
  const changes = changesBetween(record, { ...record, ...withoutUndefined(values) });
  if (changes.length === 0) return [];
  return [{ type: 'record.update', entityId: record.id, payload: { kind, changes } }];
}

/**
 * A status change that marks an order as made, or cancels it, lists the lines that it covers,
 * because another till may be adding more. `shownIds` limits those to the lines that a ticket
 * showed.
 */
export function moveIntent(
  order: Order,
  status: OrderStatus,
  note: string,
  shownIds?: readonly string[],
): Intent {
  const concernsLines = status === 'CANCELLED' || (meansMade(status) && !meansMade(order.status));
  const lineIds = concernsLines
    ? order.lines.map(({ id }) => id).filter((id) => shownIds?.includes(id) ?? true)
    : [];
  return { type: 'order.move', entityId: order.id, payload: { status, note, lineIds } };
}

/** What every store starts with: one branch and a way to take cash. */
export function startingRecords(newId: () => string): Intent[] {
  return [
    creation('branches', newId(), { name: t('setup.mainBranch'), isMain: true }),
    creation('paymentMethods', newId(), { name: t('bill.cash'), kind: 'cash' }),
  ];
}
