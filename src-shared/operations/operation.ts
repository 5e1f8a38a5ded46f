import { z } from 'zod';
import {
  idSchema,
  noteSchema,
  shortTextSchema,
  signedAmountSchema,
  timeSchema,
} from '../contracts/values.ts';
import { additionSchema, orderHeaderSchema } from '../orders/order.ts';
import { ORDER_STATUSES } from '../orders/status.ts';
import { settingsSchema } from '../settings/settings.ts';
import type { Permission } from '../staff/permissions.ts';
import { staffSchema } from '../staff/staff.ts';
import { EDIT_PERMISSIONS, RECORD_KINDS } from './entities.ts';
import { fieldChangesSchema } from './field-changes.ts';

const envelope = {
  /** A UUIDv7, and the operation's idempotency key. */
  id: z.uuid(),
  tillId: idSchema,
  sequence: z.int32().min(0),
  staffId: idSchema.nullable(),
  staffName: shortTextSchema,
  /** By the till's clock, which may be wrong. Nothing is ordered by it. */
  at: timeSchema,
  /** The order or record that the operation is about. */
  entityId: idSchema,
};

type OperationSchema<Type extends string, Payload extends z.ZodRawShape> = z.ZodObject<
  typeof envelope & {
    type: z.ZodLiteral<Type>;
    version: z.ZodLiteral<1>;
    payload: z.ZodObject<Payload, z.core.$strict>;
  },
  z.core.$strict
>;

// Strict, so that an older server parks a newer till's operation instead of dropping part of it.
function version1<Type extends string, Payload extends z.ZodRawShape>(
  type: Type,
  payload: Payload,
): OperationSchema<Type, Payload> {
  return z.strictObject({
    ...envelope,
    type: z.literal(type),
    version: z.literal(1),
    payload: z.strictObject(payload),
  });
}

const kind = z.enum(RECORD_KINDS);

/** Every way to change a store. A released shape is accepted for good. */
export const operationSchema = z.discriminatedUnion('type', [
  version1('store.setUp', {
    settings: settingsSchema,
    owner: staffSchema.extend({ id: idSchema }).nullable(),
  }),
  version1('record.create', { kind, fields: z.record(z.string(), z.unknown()) }),
  version1('record.update', { kind, changes: fieldChangesSchema }),
  version1('record.delete', { kind }),
  version1('order.place', {
    header: orderHeaderSchema,
    addition: additionSchema,
    /** The total that the customer was shown. */
    totalMinor: signedAmountSchema,
  }),
  version1('order.add', { addition: additionSchema }),
  version1('order.move', { status: z.enum(ORDER_STATUSES), note: noteSchema }),
]);

export type Operation = z.output<typeof operationSchema>;
export type OperationType = Operation['type'];
export type OperationOf<Type extends OperationType> = Extract<Operation, { type: Type }>;

/** An operation before it is given its id, sequence number, staff member and time. */
export type Intent = {
  [Type in OperationType]: Pick<OperationOf<Type>, 'type' | 'entityId' | 'payload'>;
}[OperationType];

/** Order operations record what happened at the counter: they are flagged, never refused. */
export function isFact(type: string): boolean {
  return type.startsWith('order.');
}

/** Setting up a store needs none, since it is what makes the first owner. */
export function permissionFor(intent: Intent): Permission | null {
  switch (intent.type) {
    case 'store.setUp':
      return null;
    case 'record.create':
    case 'record.update':
    case 'record.delete':
      return EDIT_PERMISSIONS[intent.payload.kind];
    case 'order.place':
    case 'order.add':
      return 'sell';
    case 'order.move':
      return 'moveOrders';
  }
}
