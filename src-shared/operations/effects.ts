import { z } from 'zod';
import { Refusal } from '../contracts/refusal.ts';
import { addToOrder, moveOrder, placeOrder } from '../orders/order-changes.ts';
import { SETTINGS_ID } from '../settings/settings.ts';
import {
  type Entities,
  type Entity,
  type EntityKind,
  type EntityRef,
  fieldsOf,
  RECORD_SCHEMAS,
  type RecordKind,
} from './entities.ts';
import { type FieldChange, withChanges } from './field-changes.ts';
import type { Operation, OperationOf } from './operation.ts';

/**
 * What an operation does to one entity. It reads nothing but that entity, which is what lets a
 * till lay its unsent operations over a freshly pulled row, one row at a time.
 */
export interface Effect extends EntityRef {
  /** Returns null if the entity has to exist and does not. Throws if the result is not valid. */
  apply(entity: Entity | null): Entity | null;
}

export function effectsOf(operation: Operation): Effect[] {
  const id = operation.entityId;
  switch (operation.type) {
    case 'store.setUp':
      return setUpEffects(operation);
    case 'record.create': {
      const { kind, fields } = operation.payload;
      return [creating(kind, id, () => ({ id, ...RECORD_SCHEMAS[kind].parse(fields) }))];
    }
    case 'record.update': {
      const { kind, changes } = operation.payload;
      return [changing(kind, id, (record) => edited(kind, record, changes))];
    }
    case 'record.delete':
      if (operation.payload.kind === 'settings') throw new Refusal('fixed_setting');
      return [changing(operation.payload.kind, id, (record) => ({ ...record, deleted: true }))];
    case 'order.place':
      return [creating('orders', id, () => placeOrder(operation))];
    case 'order.add':
      return [changing('orders', id, (order) => addToOrder(order, operation))];
    case 'order.move':
      return [changing('orders', id, (order) => moveOrder(order, operation))];
  }
}

function creating(kind: EntityKind, id: string, create: () => Entity): Effect {
  return { kind, id, apply: (entity) => entity ?? create() };
}

function changing<Kind extends EntityKind>(
  kind: Kind,
  id: string,
  change: (entity: Entities[Kind]) => Entity,
): Effect {
  return { kind, id, apply: (entity) => entity && change(entity as Entities[Kind]) };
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

const FIXED_SETTINGS = new Set<string | undefined>(['currency', 'isSetUp']);

function edited(kind: RecordKind, record: Entities[RecordKind], changes: FieldChange[]): Entity {
  const touched = new Set(changes.map((change) => change.path[0]));
  if (kind === 'settings' && !touched.isDisjointFrom(FIXED_SETTINGS)) {
    throw new Refusal('fixed_setting');
  }
  const result = RECORD_SCHEMAS[kind].safeParse(withChanges(fieldsOf(record), changes));
  if (result.success) return { ...record, ...result.data };

  // Fields that a newer release put there are carried along. An edit may not add one.
  const issues = result.error.issues.filter(
    (issue) =>
      issue.code !== 'unrecognized_keys' || issue.keys.some((key) => mentions(changes, key)),
  );
  if (issues.length > 0) throw new z.ZodRealError(issues);
  return withChanges(record, changes);
}

function mentions(changes: readonly FieldChange[], key: string): boolean {
  return changes.some(
    (change) =>
      change.path.includes(key) ||
      ('value' in change && JSON.stringify(change.value).includes(`${JSON.stringify(key)}:`)),
  );
}
