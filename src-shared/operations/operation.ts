import { z } from 'zod';
import { creditChangeSchema } from '../accounts/account.ts';
import { rebookingSchema } from '../appointments/rebooking.ts';
import {
  idSchema,
  noteSchema,
  shortTextSchema,
  signedAmountSchema,
  timeSchema,
} from '../contracts/values.ts';
import { MAX_TAB_LINES } from '../orders/line.ts';
import {
  additionSchema,
  invoiceSchema,
  orderDetailsSchema,
  orderHeaderSchema,
  voidSchema,
} from '../orders/order.ts';
import { payoutSchema } from '../orders/payment.ts';
import { ORDER_STATUSES } from '../orders/status.ts';
import { refundRequestSchema } from '../refunds/refund.ts';
import { settingsSchema } from '../settings/settings.ts';
import { cashEntrySchema, shiftClosingSchema, shiftOpeningSchema } from '../shifts/shift.ts';
import { personSchema } from '../staff/act.ts';
import { staffSchema } from '../staff/staff.ts';
import { stockChangeSchema } from '../stock/stock.ts';
import { RECORD_KINDS } from './entities.ts';
import { fieldChangesSchema } from './field-changes.ts';
import { recoveredSchema } from './recovered-history.ts';

const envelope = {
  /** A UUIDv7, and the operation's idempotency key. */
  id: z.uuid(),
  tillId: idSchema,
  sequence: z.int32().min(0),
  staffId: idSchema.nullable(),
  staffName: shortTextSchema,
  approver: personSchema.nullable(),
  /** By the till's clock, which may be wrong. Nothing is ordered by it. */
  at: timeSchema,
  /** The order or record that the operation is about. */
  entityId: idSchema,
  /** A customer's details were erased from it after it was made. */
  isRedacted: z.literal(true).optional(),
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
/** The lines that were on the ticket, since another till may have added more meanwhile. */
const lineIds = z.array(idSchema).max(MAX_TAB_LINES);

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
    /** The total that the customer was shown, before any tip. */
    totalMinor: signedAmountSchema,
  }),
  version1('order.add', {
    addition: additionSchema,
    /** When it checks an appointment out, the booked lines as the till saw them. */
    services: additionSchema.shape.lines.optional(),
  }),
  version1('order.void', { ...voidSchema.shape, bookings: additionSchema.shape.bookings }),
  version1('order.edit', { details: orderDetailsSchema.partial() }),
  version1('order.move', { status: z.enum(ORDER_STATUSES), note: noteSchema, lineIds }),
  version1('order.serve', { lineIds }),
  version1('order.recall', { tapId: idSchema }),
  version1('order.invoice', invoiceSchema.shape),
  version1('order.rebook', rebookingSchema.shape),
  version1('order.archive', {}),
  version1('order.review', { flagKeys: z.array(noteSchema).max(5000) }),
  version1('refund.request', { refund: refundRequestSchema }),
  version1('refund.decide', { refundId: idSchema, status: z.enum(['APPROVED', 'REJECTED']) }),
  version1('refund.pay', { refundId: idSchema, payout: payoutSchema }),
  version1('shift.open', shiftOpeningSchema.shape),
  version1('shift.cash', cashEntrySchema.shape),
  version1('shift.close', shiftClosingSchema.shape),
  version1('stock.record', stockChangeSchema.shape),
  version1('credit.issue', creditChangeSchema.shape),
  version1('customer.erase', {}),
  version1('history.recover', { recovered: recoveredSchema }),
]);

export type Operation = z.output<typeof operationSchema>;
export type OperationType = Operation['type'];
export type OperationOf<Type extends OperationType> = Extract<Operation, { type: Type }>;

/** An operation before it is given its id, sequence number, staff member and time. */
export type Intent = {
  [Type in OperationType]: Pick<OperationOf<Type>, 'type' | 'entityId' | 'payload'>;
}[OperationType];
