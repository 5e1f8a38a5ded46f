import { z } from 'zod';
import { auditEntry } from '../audit/audit.ts';
import { idSchema, shortTextSchema, timeSchema } from '../contracts/values.ts';
import type { Erasure } from '../customers/erasure.ts';
import { personSchema } from '../staff/act.ts';
import type { Permission } from '../staff/permissions.ts';
import { correctionOperations } from './correction-operations.ts';
import { customerOperations } from './customer-operations.ts';
import { creating, type Effect } from './effect.ts';
import type { EntityKind } from './entities.ts';
import type { OperationEntry, Parts } from './entry.ts';
import type { WebhookEvent } from './events.ts';
import { kitchenOperations } from './kitchen-operations.ts';
import { orderOperations } from './order-operations.ts';
import { recordOperations } from './record-operations.ts';
import { recoveryOperations } from './recovery-operations.ts';
import { refundOperations } from './refund-operations.ts';
import { shiftOperations } from './shift-operations.ts';
import { stockOperations } from './stock-operations.ts';
import { tableOperations } from './table-operations.ts';
import { timeClockOperations } from './time-clock-operations.ts';

const envelope = {
  /** A UUIDv7, and the operation's idempotency key. */
  id: z.uuid(),
  tillId: idSchema,
  sequence: z.int32().min(0),
  staffId: idSchema.nullable(),
  staffName: shortTextSchema,
  approver: personSchema.nullable(),
  /**
   * The time by the till's clock. That clock may be wrong, so operations are never ordered by it.
   */
  at: timeSchema,
  /** The order or record that the operation is about. */
  entityId: idSchema,
  /** Set if a customer's details were erased from the operation after it was made. */
  isRedacted: z.literal(true).optional(),
};

/** Every way to change a store. Once a payload's shape is released, it is accepted for ever. */
const OPERATIONS = {
  ...recordOperations,
  ...orderOperations,
  ...kitchenOperations,
  ...tableOperations,
  ...timeClockOperations,
  ...refundOperations,
  ...correctionOperations,
  ...shiftOperations,
  ...stockOperations,
  ...customerOperations,
  ...recoveryOperations,
};
export type OperationType = keyof typeof OPERATIONS;
export const OPERATION_TYPES = Object.keys(OPERATIONS) as OperationType[];

export type OperationOf<Type extends OperationType> = Type extends OperationType
  ? z.output<z.ZodObject<typeof envelope>> & {
      type: Type;
      version: 1;
      payload: z.output<(typeof OPERATIONS)[Type]['payload']>;
    }
  : never;
export type Operation = OperationOf<OperationType>;

const schemas = OPERATION_TYPES.map((type) =>
  z.strictObject({
    ...envelope,
    type: z.literal(type),
    version: z.literal(1),
    payload: OPERATIONS[type].payload,
  }),
);
// The compiler cannot follow which payload goes with which type through a `map`.
export const operationSchema = z.discriminatedUnion(
  'type',
  schemas as [(typeof schemas)[number]],
) as z.ZodType as z.ZodType<Operation>;

/** An operation before it is given its id, sequence number, staff member and time. */
export type Intent = {
  [Type in OperationType]: Pick<OperationOf<Type>, 'type' | 'entityId' | 'payload'>;
}[OperationType];

function entryOf({ type }: Intent): OperationEntry<unknown> {
  return OPERATIONS[type];
}

export function subjectOf(intent: Intent): EntityKind {
  return entryOf(intent).subject(intent.payload);
}

export function natureOf(intent: Intent): OperationEntry<unknown>['nature'] {
  return entryOf(intent).nature;
}

export function permissionFor(intent: Intent): Permission | null {
  return entryOf(intent).permission(intent.payload);
}

export function eventsOf(intent: Intent): WebhookEvent[] {
  return entryOf(intent).events(intent.payload);
}

export const EMPTY_PARTS: Parts = {
  orderNumber: null,
  otherOrderId: null,
  newLines: [],
  rebookedLines: [],
  payments: [],
  correctedPaymentId: null,
  refundId: null,
  creditHolderIds: [],
};

export function partsOf(intent: Intent): Parts {
  return { ...EMPTY_PARTS, ...entryOf(intent).parts(intent.payload) };
}

/** The orders that an operation changes. Only a transfer changes two. */
export function orderIdsOf(intent: Intent): string[] {
  if (subjectOf(intent) !== 'orders') return [];
  const { otherOrderId } = partsOf(intent);
  return otherOrderId === null ? [intent.entityId] : [intent.entityId, otherOrderId];
}

/** An operation's audit entries are among its effects, so no change can be left out of the log. */
export function effectsOf(operation: Operation): Effect[] {
  const entry = entryOf(operation);
  const logged = entry.audit(operation).map((happening, index) => {
    const line = auditEntry(operation, String(index), happening);
    return creating('auditEntries', line.id, () => line);
  });
  return [...entry.effects(operation), ...logged];
}

/**
 * Returns an operation without an erased customer's details, or null if it holds none. The copy is
 * marked, so that a server that has the original treats it as a repeat and not as a forgery.
 */
export function redacted(operation: Operation, erasure: Erasure): Operation | null {
  const payload = entryOf(operation).redact(operation, erasure);
  return payload ? ({ ...operation, payload, isRedacted: true } as Operation) : null;
}
