import { rebook, withServicesAsRungUp } from '../appointments/rebooking.ts';
import { auditEntriesOf } from '../audit/audit.ts';
import { parseInput } from '../contracts/parse-input.ts';
import { Refusal } from '../contracts/refusal.ts';
import { erasedCustomer } from '../customers/erasure.ts';
import { moveOrder, readyIfAllMade, recallTap, serveLines } from '../kitchen/kitchen-changes.ts';
import { unionById } from '../orders/bill.ts';
import { withFigureFlags } from '../orders/flags.ts';
import {
  addToOrder,
  editOrder,
  invoiceOrder,
  placeOrder,
  voidFromOrder,
  withReviewedFlags,
} from '../orders/order-changes.ts';
import { mergedOrder } from '../orders/order-merging.ts';
import type { Order } from '../orders/order.ts';
import { decideRefund, payRefund, requestRefund } from '../refunds/refund-changes.ts';
import { SETTINGS_ID } from '../settings/settings.ts';
import { addCashEntry, closeShift, openShift, type Shift } from '../shifts/shift.ts';
import { actOf } from '../staff/act.ts';
import {
  type Entities,
  type Entity,
  type EntityKind,
  type EntityRef,
  RECORD_SCHEMAS,
} from './entities.ts';
import type { Operation, OperationOf, OperationType } from './operation.ts';
import { editedRecord } from './record-edits.ts';
import type { Recovered } from './recovered-history.ts';

/**
 * What an operation does to one entity. It reads nothing but that entity, which is what lets a
 * till lay its unsent operations over a freshly pulled row, one row at a time.
 */
export interface Effect extends EntityRef {
  /** Returns null if the entity has to exist and does not. Throws if the result is not valid. */
  apply(entity: Entity | null): Entity | null;
}

export function effectsOf(operation: Operation): Effect[] {
  const logged = auditEntriesOf(operation).map((entry) =>
    creating('auditEntries', entry.id, () => entry),
  );
  return [...ownEffects(operation), ...logged];
}

function ownEffects(operation: Operation): Effect[] {
  const id = operation.entityId;
  switch (operation.type) {
    case 'store.setUp':
      return setUpEffects(operation);
    case 'record.create': {
      const { kind, fields } = operation.payload;
      return [creating(kind, id, () => ({ id, ...parseInput(RECORD_SCHEMAS[kind], fields) }))];
    }
    case 'record.update': {
      const { kind, changes } = operation.payload;
      return [changing(kind, id, (record) => editedRecord(kind, record, changes))];
    }
    case 'record.delete':
      if (operation.payload.kind === 'settings') throw new Refusal('fixed_setting');
      return [changing(operation.payload.kind, id, (record) => ({ ...record, deleted: true }))];
    case 'customer.erase':
      return [changing('customers', id, erasedCustomer)];
    case 'shift.open':
      return [creating('shifts', id, () => openShift(operation))];
    case 'shift.cash':
      return [changing('shifts', id, (shift) => addCashEntry(shift, operation))];
    case 'shift.close':
      return [changing('shifts', id, (shift) => closeShift(shift, operation))];
    case 'stock.record':
      return [
        creating('stockEntries', id, () => ({ id, ...operation.payload, ...actOf(operation) })),
      ];
    case 'credit.issue':
      return [
        creating('creditEntries', id, () => ({ id, ...operation.payload, ...actOf(operation) })),
      ];
    case 'history.recover':
      return [recovering(id, operation.payload.recovered)];
    case 'order.place':
      return [creating('orders', id, () => withFigureFlags(placeOrder(operation)))];
    default:
      return [
        changing('orders', id, (order) => {
          const changed = changedOrder(order, operation);
          return changed && withFigureFlags(changed);
        }),
      ];
  }
}

type OrderChange = Exclude<
  Extract<OperationType, `${'order' | 'refund'}.${string}`>,
  'order.place'
>;

function changedOrder(order: Order, operation: OperationOf<OrderChange>): Order | null {
  // A recovered order may already hold what its own till now sends again.
  if (order.timeline.some(({ id }) => id === operation.id)) return order;
  switch (operation.type) {
    case 'order.add':
      return addToOrder(withServicesAsRungUp(order, operation), operation);
    case 'order.void':
      return readyIfAllMade(voidFromOrder(order, operation), operation);
    case 'order.edit':
      return editOrder(order, operation);
    case 'order.move':
      return moveOrder(order, operation);
    case 'order.serve':
      return serveLines(order, operation);
    case 'order.recall':
      return recallTap(order, operation);
    case 'order.invoice':
      return invoiceOrder(order, operation);
    case 'order.rebook':
      return rebook(order, operation);
    case 'order.archive':
      return { ...order, isArchived: true };
    case 'order.review':
      return withReviewedFlags(order, operation.payload.flagKeys);
    case 'refund.request':
      return requestRefund(order, operation);
    case 'refund.decide':
      return decideRefund(order, operation);
    case 'refund.pay':
      return readyIfAllMade(payRefund(order, operation), operation);
  }
}

function creating(kind: EntityKind, id: string, create: () => Entity): Effect {
  return { kind, id, apply: (entity) => entity ?? create() };
}

function changing<Kind extends EntityKind>(
  kind: Kind,
  id: string,
  change: (entity: Entities[Kind]) => Entity | null,
): Effect {
  return { kind, id, apply: (entity) => entity && change(entity as Entities[Kind]) };
}

function recovering(id: string, recovered: Recovered): Effect {
  const apply = (present: Entity | null): Entity => {
    if (recovered.kind === 'orders')
      return withFigureFlags(mergedOrder(id, present as Order | null, recovered.entity));
    if (recovered.kind !== 'shifts' || !present) return present ?? { id, ...recovered.entity };
    const [shift, { entries, closed }] = [present as Shift, recovered.entity];
    return { ...shift, entries: unionById(shift.entries, entries), closed: shift.closed ?? closed };
  };
  return { kind: recovered.kind, id, apply };
}

/** The first till to set a store up decides its settings; a later one only adds its owner. */
function setUpEffects({ payload }: OperationOf<'store.setUp'>): Effect[] {
  const { settings, owner } = payload;
  const settingsEffect: Effect = {
    kind: 'settings',
    id: SETTINGS_ID,
    apply(entity) {
      const present = entity as Entities['settings'] | null;
      if (present?.isSetUp) return present;
      return { ...settings, id: SETTINGS_ID, currency: present?.currency ?? settings.currency };
    },
  };
  return owner ? [settingsEffect, creating('staff', owner.id, () => owner)] : [settingsEffect];
}
