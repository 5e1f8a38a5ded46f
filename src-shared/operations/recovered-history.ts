import { z } from 'zod';
import { creditChangeSchema } from '../accounts/account.ts';
import type { AuditKind } from '../audit/audit.ts';
import {
  idSchema,
  noteSchema,
  shortTextSchema,
  signedAmountSchema,
  timeSchema,
} from '../contracts/values.ts';
import { amendmentSchema } from '../orders/amendment.ts';
import { bookingSchema } from '../orders/booking.ts';
import { correctionSchema } from '../orders/correction.ts';
import type { FlagCode } from '../orders/flag-codes.ts';
import { discountsSchema, lineSchema, portionSchema } from '../orders/line.ts';
import { additionSchema, invoiceSchema, orderHeaderSchema, voidSchema } from '../orders/order.ts';
import { payoutSchema, tenderSchema } from '../orders/payment.ts';
import { REFUND_STATUSES, refundRequestSchema } from '../orders/refund.ts';
import { ORDER_STATUSES } from '../orders/status.ts';
import { stepChangeSchema } from '../orders/steps.ts';
import {
  cashEntrySchema,
  outsideClosingSchema,
  shiftClosingSchema,
  shiftOpeningSchema,
} from '../shifts/shift.ts';
import { personSchema } from '../staff/act.ts';
import { stockChangeSchema } from '../stock/stock.ts';
import { punchSchema } from '../time-clock/punch.ts';

// After a server is restored from a backup, its tills send their own operations again. Some history
// has no till to send it, such as the API's orders or a lost till's sales. The tills that had
// pulled that history send it back as whole entities, in these shapes.

const act = {
  tillId: idSchema,
  staffId: idSchema.nullable(),
  staffName: shortTextSchema,
  approver: personSchema.nullable(),
  at: timeSchema,
};
const eventId = z.string().max(100);
const status = z.enum(ORDER_STATUSES);
const ids = z.array(idSchema);

const orderSchema = orderHeaderSchema.extend({
  status,
  placed: z.strictObject(act),
  receivedAt: z.iso.datetime().nullable(),
  lines: z.array(lineSchema),
  discounts: z.array(discountsSchema.element),
  fees: additionSchema.shape.fees,
  taxes: additionSchema.shape.taxes,
  payments: z.array(tenderSchema.extend(act)),
  corrections: z.array(correctionSchema.extend({ ...act, id: eventId })).optional(),
  amendments: z.array(amendmentSchema.extend({ ...act, id: eventId })).optional(),
  steps: z.array(z.strictObject({ ...act, id: eventId, change: stepChangeSchema })).optional(),
  overdrawn: z.record(idSchema, z.int().min(1)).optional(),
  bookings: z.array(bookingSchema),
  voids: z.array(voidSchema.extend({ ...act, id: eventId })),
  refunds: z.array(
    refundRequestSchema.extend({
      status: z.enum(REFUND_STATUSES),
      steps: z.array(z.strictObject({ ...act, id: eventId, status: z.enum(REFUND_STATUSES) })),
      payouts: z.array(payoutSchema.extend(act)),
    }),
  ),
  invoices: z.array(invoiceSchema.extend({ ...act, id: eventId })),
  addedAt: z.record(idSchema, timeSchema),
  madeLineIds: ids,
  isRestocked: z.boolean(),
  isArchived: z.literal(true).optional(),
  rebookIds: ids.optional(),
  isNoShow: z.literal(true).optional(),
  missed: z.array(portionSchema).optional(),
  timeline: z.array(
    z.strictObject({
      ...act,
      id: eventId,
      operationId: eventId,
      kind: z.enum(['status', 'lines', 'recall']),
      from: status,
      status,
      madeIds: ids,
      note: noteSchema,
      late: z.boolean(),
      isRecalled: z.boolean(),
    }),
  ),
  flags: z.array(
    z.strictObject({
      code: z
        .string()
        .max(40)
        .transform((code) => code as FlagCode),
      subject: noteSchema,
    }),
  ),
  reviewedFlags: z.array(noteSchema),
});
export type RecoveredOrder = z.output<typeof orderSchema>;

const shiftSchema = shiftOpeningSchema.extend({
  opened: z.strictObject(act),
  entries: z.array(cashEntrySchema.extend(act)),
  closed: shiftClosingSchema.extend(act).nullable(),
  outsideClosings: z
    .array(outsideClosingSchema.extend({ ...act, id: eventId }))
    .min(1)
    .optional(),
});

const auditSchema = z.strictObject({
  ...act,
  kind: z
    .string()
    .max(40)
    .transform((kind) => kind as AuditKind),
  orderId: idSchema.optional(),
  subject: z.string().max(2000).optional(),
  amountMinor: signedAmountSchema.optional(),
  reason: noteSchema.optional(),
  holderId: idSchema.optional(),
});

export const recoveredSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('orders'), entity: orderSchema }),
  z.strictObject({ kind: z.literal('shifts'), entity: shiftSchema }),
  z.strictObject({ kind: z.literal('stockEntries'), entity: stockChangeSchema.extend(act) }),
  z.strictObject({ kind: z.literal('creditEntries'), entity: creditChangeSchema.extend(act) }),
  z.strictObject({ kind: z.literal('punches'), entity: punchSchema.extend(act) }),
  z.strictObject({ kind: z.literal('auditEntries'), entity: auditSchema }),
]);
export type Recovered = z.output<typeof recoveredSchema>;
