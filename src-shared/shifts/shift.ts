import { z } from 'zod';
import {
  amountSchema,
  idSchema,
  noteSchema,
  prefixSchema,
  shortTextSchema,
} from '../contracts/values.ts';
import { t } from '../messages/translate.ts';
import { sumMinor } from '../money/minor.ts';
import { unionById } from '../orders/bill.ts';
import { receiptNumber } from '../orders/numbers.ts';
import { type Act, actOf, type Performed } from '../staff/act.ts';
import { correctedSchema } from './takings.ts';

export const CASH_ENTRY_KINDS = ['paidIn', 'paidOut', 'noSale'] as const;

export const shiftOpeningSchema = z.strictObject({
  branchId: idSchema,
  prefix: prefixSchema,
  floatMinor: amountSchema,
});

export const cashEntrySchema = z.strictObject({
  id: idSchema,
  kind: z.enum(CASH_ENTRY_KINDS),
  amountMinor: amountSchema,
  reason: shortTextSchema,
});
export type CashEntry = z.output<typeof cashEntrySchema> & Act;

export const MAX_PIECES = 99_999;

export const cashCountSchema = z.strictObject({
  pieces: z
    .array(z.strictObject({ valueMinor: amountSchema, count: z.int().min(0).max(MAX_PIECES) }))
    .max(50),
  /** Anything that was not counted piece by piece. */
  otherMinor: amountSchema,
});
export type CashCount = z.output<typeof cashCountSchema>;

export const shiftClosingSchema = z.strictObject({
  /** The number of this till's Z report. The numbers have no gaps. */
  counter: z.int32().min(1),
  count: cashCountSchema,
  note: noteSchema,
  /** Usually absent if the shift counted no corrections. */
  corrected: correctedSchema.optional(),
});

export const outsideClosingSchema = z.strictObject({
  /** Null means that the drawer could not be counted. */
  count: cashCountSchema.nullable(),
  note: noteSchema,
});

/**
 * A manager's closing of a shift from another till, because its own till is gone. It takes no Z
 * number, since that till may have used the next one without anyone hearing of it.
 */
export type OutsideClosing = z.output<typeof outsideClosingSchema> & Act & { id: string };

/** One till's drawer, from its opening float to its closing count. Each payment names its shift. */
export interface Shift extends z.output<typeof shiftOpeningSchema> {
  id: string;
  opened: Act;
  entries: CashEntry[];
  closed: (z.output<typeof shiftClosingSchema> & Act) | null;
  /**
   * These leave `closed` alone. So if the shift's own till is working after all, it carries on and
   * makes its Z report as usual.
   */
  outsideClosings?: OutsideClosing[];
}

/** The closing that the shift's report shows: its own till's, or else the first from another. */
export function closingOf(shift: Shift): Shift['closed'] | OutsideClosing {
  return shift.closed ?? shift.outsideClosings?.[0] ?? null;
}

// Release 1 counted store credit as money taken, and a refunded tip as a tip. Its Z reports keep
// those figures, so a later shift says in its id that it is later. A field would do it more plainly,
// but a server of release 1 would refuse the shift for it.
const LATER_SUFFIX = '_net';

export function shiftIdOf(newId: string): string {
  return newId + LATER_SUFFIX;
}

export function wasOpenedByReleaseOne({ id }: Shift): boolean {
  return !id.endsWith(LATER_SUFFIX);
}

/** Whether release 1 closed it. A later release that closes such a shift always adds `corrected`. */
export function isOfReleaseOne(shift: Shift): boolean {
  return shift.closed !== null && !shift.closed.corrected && wasOpenedByReleaseOne(shift);
}

export function countedMinor({ pieces, otherMinor }: CashCount): number {
  return otherMinor + sumMinor(pieces, ({ valueMinor, count }) => valueMinor * count);
}

/** The float, plus cash paid in, less cash paid out. It leaves out sales and refunds. */
export function cashBesideSalesMinor({ floatMinor, entries }: Shift): number {
  const signedMinor = ({ kind, amountMinor }: CashEntry): number =>
    kind === 'paidOut' ? -amountMinor : amountMinor;
  return floatMinor + sumMinor(entries, signedMinor);
}

export function shiftTitle({ prefix, closed, outsideClosings }: Shift): string {
  if (!closed) return t(outsideClosings ? 'shift.outsideTitle' : 'shift.xTitle', { prefix });
  return t('shift.zTitle', { number: receiptNumber(prefix, closed.counter) });
}

export function openedShift(operation: Performed<z.output<typeof shiftOpeningSchema>>): Shift {
  const { entityId: id, payload } = operation;
  return { id, ...payload, opened: actOf(operation), entries: [], closed: null };
}

export function withCashEntry(
  shift: Shift,
  operation: Performed<z.output<typeof cashEntrySchema>>,
): Shift {
  const entry = { ...operation.payload, ...actOf(operation) };
  return { ...shift, entries: unionById(shift.entries, [entry]) };
}

/** If a shift is closed twice, the first count stands. */
export function withClosing(
  shift: Shift,
  operation: Performed<z.output<typeof shiftClosingSchema>>,
): Shift {
  return { ...shift, closed: shift.closed ?? { ...operation.payload, ...actOf(operation) } };
}

export function withOutsideClosings(shift: Shift, closings: readonly OutsideClosing[]): Shift {
  if (closings.length === 0) return shift;
  return { ...shift, outsideClosings: unionById(shift.outsideClosings ?? [], closings) };
}
