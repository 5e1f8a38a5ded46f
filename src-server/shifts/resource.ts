import { z } from 'zod';
import { receiptNumber } from '../../src-shared/orders/numbers.ts';
import { businessDayOf, type DayRules } from '../../src-shared/reports/business-days.ts';
import type { ShiftReport } from '../../src-shared/shifts/shift-report.ts';
import { CASH_ENTRY_KINDS, closingOf, countedMinor } from '../../src-shared/shifts/shift.ts';
import type { Act } from '../../src-shared/staff/act.ts';
const actorSchema = z.object({
  staffId: z.string().nullable(),
  staffName: z.string(),
  approvedBy: z.object({ id: z.string(), name: z.string() }).nullable(),
});
const byMethodSchema = z.array(z.object({ name: z.string(), amountMinor: z.int() }));

export const shiftResourceSchema = z.object({
  id: z.string(),
  status: z.enum(['OPEN', 'CLOSED']),
  tillId: z.string(),
  tillPrefix: z.string(),
  branchId: z.string(),
  businessDay: z.string().describe('The business day on which it was opened.'),
  number: z
    .string()
    .nullable()
    .describe('The number of its Z report, once its own till has closed it.'),
  openedAt: z.string(),
  openedBy: actorSchema,
  closedAt: z.string().nullable(),
  closedBy: actorSchema.nullable(),
  note: z.string(),
  sales: z.object({
    count: z.int(),
    subtotalMinor: z.int(),
    discountMinor: z.int(),
    feeMinor: z.int(),
    taxMinor: z.int(),
    tipMinor: z.int(),
    totalMinor: z.int(),
    taxes: z.array(
      z.object({
        id: z.string(),
        name: z.string(),
        ratePercent: z.string(),
        inclusive: z.boolean(),
        netMinor: z.int(),
        amountMinor: z.int(),
      }),
    ),
  }),
  taken: byMethodSchema.describe('By payment method, with tips and rounding.'),
  refunded: byMethodSchema,
  takenMinor: z.int().describe('Money in less money out. Store credit is not money.'),
  refundMinor: z.int().describe('With tax, without tips.'),
  refundedTaxMinor: z.int(),
  tipsMinor: z.int().describe('Tips given, less tips refunded.'),
  roundingMinor: z.int(),
  creditMinor: z.int().describe('Store credit spent, less what was refunded to it.'),
  correctionCount: z.int(),
  drawer: z.object({
    floatMinor: z.int(),
    cashTakenMinor: z.int(),
    cashRefundedMinor: z.int(),
    paidInMinor: z.int(),
    paidOutMinor: z.int(),
    expectedMinor: z.int(),
    countedMinor: z.int().nullable(),
    overMinor: z.int().nullable().describe('A shortage is negative.'),
  }),
  cashEntries: z.array(
    actorSchema.extend({
      id: z.string(),
      kind: z.enum(CASH_ENTRY_KINDS),
      amountMinor: z.int(),
      reason: z.string(),
      createdAt: z.string(),
    }),
  ),
  outsideClosings: z
    .array(
      actorSchema.extend({
        tillId: z.string(),
        countedMinor: z.int().nullable(),
        note: z.string(),
        createdAt: z.string(),
      }),
    )
    .describe('Each time that a manager closed it from another till.'),
  createdAt: z.string(),
  updatedAt: z.string().describe('Moves on opening, on each cash entry and on closing.'),
});
export type ShiftResource = z.output<typeof shiftResourceSchema>;

function actorOf({ staffId, staffName, approver }: Act): z.output<typeof actorSchema> {
  return { staffId, staffName, approvedBy: approver };
}

export function shiftResource(
  { shift, sales, drawer, ...figures }: ShiftReport,
  updatedAt: string,
  rules: DayRules,
): ShiftResource {
  const { opened, outsideClosings = [] } = shift;
  const closed = closingOf(shift);
  const taxes = sales.taxes.map(({ tax, netMinor, amountMinor }) => ({
    id: tax.id,
    name: tax.name,
    ratePercent: tax.ratePercent,
    inclusive: tax.inclusive,
    netMinor,
    amountMinor,
  }));
  return {
    id: shift.id,
    status: closed ? 'CLOSED' : 'OPEN',
    tillId: opened.tillId,
    tillPrefix: shift.prefix,
    branchId: shift.branchId,
    businessDay: businessDayOf(opened.at, rules),
    number: shift.closed && receiptNumber(shift.prefix, shift.closed.counter),
    openedAt: opened.at,
    openedBy: actorOf(opened),
    closedAt: closed?.at ?? null,
    closedBy: closed && actorOf(closed),
    note: closed?.note ?? '',
    sales: { ...sales, taxes },
    ...figures,
    drawer: { floatMinor: shift.floatMinor, ...drawer },
    cashEntries: shift.entries.map((entry) => ({
      id: entry.id,
      kind: entry.kind,
      amountMinor: entry.amountMinor,
      reason: entry.reason,
      ...actorOf(entry),
      createdAt: entry.at,
    })),
    outsideClosings: outsideClosings.map((closing) => ({
      tillId: closing.tillId,
      countedMinor: closing.count && countedMinor(closing.count),
      note: closing.note,
      ...actorOf(closing),
      createdAt: closing.at,
    })),
    createdAt: opened.at,
    updatedAt,
  };
}
