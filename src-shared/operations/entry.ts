import { z } from 'zod';
import type { Happening } from '../audit/audit.ts';
import type { Erasure } from '../customers/erasure.ts';
import type { Line } from '../orders/line.ts';
import type { Tender } from '../orders/payment.ts';
import type { Performed } from '../staff/act.ts';
import type { Permission } from '../staff/permissions.ts';
import type { Effect } from './effect.ts';
import type { EntityKind } from './entities.ts';
import type { WebhookEvent } from './events.ts';

/** The parts of an operation that matter beyond its own entity, such as to an index or a flag. */
export interface Parts {
  /** The receipt number of the order that the operation creates or recovers. */
  orderNumber: string | null;
  /** The order that lines are moved to. */
  otherOrderId: string | null;
  /** Lines that were just rung up. */
  newLines: readonly Line[];
  /** An appointment's lines that were given another time, provider or package. */
  rebookedLines: readonly Line[];
  payments: readonly Tender[];
  correctedPaymentId: string | null;
  refundId: string | null;
  /** The customers whose store credit the operation changes. */
  creditHolderIds: readonly string[];
}

/** All that the rest of the code must know about one type of operation. */
export interface OperationEntry<Payload> {
  /** The kind of entity that the operation's `entityId` names. */
  subject(payload: Payload): EntityKind;
  /**
   * A fact is money or goods that have moved: the server may flag it, and never refuses it. An edit
   * can be refused, and then discarded by a manager. Recovered history is a fact that happened
   * earlier, so it prints no ticket and sends no event.
   */
  nature: 'fact' | 'edit' | 'recovered';
  /**
   * The permission that the operation's author or approver needs. Null means that none is needed.
   */
  permission(payload: Payload): Permission | null;
  effects(operation: Performed<Payload>): Effect[];
  audit(operation: Performed<Payload>): Happening[];
  /**
   * The events that the operation can cause. Each is sent only if it applies, so a plain order
   * sends no appointment event.
   */
  events(payload: Payload): WebhookEvent[];
  parts(payload: Payload): Partial<Parts>;
  /** The payload without an erased customer's details, or null if it holds none of them. */
  redact(operation: Performed<Payload>, erasure: Erasure): Payload | null;
}

type PayloadSchema<Shape extends z.ZodRawShape> = z.ZodObject<Shape, z.core.$strict>;

/**
 * Payloads are strict, so that an older server parks a newer till's operation instead of dropping
 * the fields that it does not know.
 */
export function operationEntry<Shape extends z.ZodRawShape>(
  payload: Shape,
  entry: OperationEntry<z.output<PayloadSchema<Shape>>>,
): OperationEntry<z.output<PayloadSchema<Shape>>> & { payload: PayloadSchema<Shape> } {
  return { ...entry, payload: z.strictObject(payload) };
}

export const NO_AUDIT = (): Happening[] => [];
export const NO_EVENTS = (): WebhookEvent[] => [];
export const NO_PARTS = (): Partial<Parts> => ({});
export const NOTHING_PERSONAL = (): null => null;
