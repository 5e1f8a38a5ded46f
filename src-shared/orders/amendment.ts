// An amendment changes what a sent bill charges for the things that are already on it.

import { z } from 'zod';
import { idSchema, noteSchema, shortTextSchema, signedAmountSchema } from '../contracts/values.ts';
import type { Act } from '../staff/act.ts';
import { bookingSchema } from './booking.ts';
import {
  discountSchema,
  type Line,
  lineSchema,
  MAX_LINES,
  MAX_TAB_LINES,
  portionSchema,
} from './line.ts';
import { feeSchema, orderTaxSchema } from './order-charges.ts';

/** The parts of a line that set its price. */
const lineTermsSchema = lineSchema.pick({
  id: true,
  unitPriceMinor: true,
  options: true,
  exempt: true,
  overriddenBy: true,
  taxIds: true,
});
export type LineTerms = z.output<typeof lineTermsSchema>;

const fees = z.array(feeSchema).max(100);
const taxes = z.array(orderTaxSchema).max(100);
const terms = z.array(lineTermsSchema).max(MAX_TAB_LINES);

export const billChangeSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('feeWaived'), feeId: idSchema }),
  z.strictObject({ kind: z.literal('feeCharged'), fee: feeSchema, taxes }),
  z.strictObject({ kind: z.literal('discountRemoved'), discountId: idSchema }),
  z.strictObject({
    kind: z.literal('discount'),
    ...portionSchema.shape,
    /** If the discount is for only some of the line, that part becomes a line with this id. */
    splitId: idSchema,
    discount: discountSchema,
  }),
  z.strictObject({ kind: z.literal('override'), terms }),
  z.strictObject({ kind: z.literal('taxChanged'), terms, fees, taxes }),
  z.strictObject({ kind: z.literal('writeOff') }),
  z.strictObject({ kind: z.literal('writeOffUndone') }),
  z.strictObject({ kind: z.literal('noShowUndone'), lines: z.array(lineSchema).max(MAX_LINES) }),
]);
export type BillChange = z.output<typeof billChangeSchema>;

export const amendmentSchema = z.strictObject({
  change: billChangeSchema,
  /** The item, fee or discount that it concerns. */
  subject: noteSchema,
  /** What it gave away, as the till saw it. For a changed price, what it added instead. */
  amountMinor: signedAmountSchema,
  reason: shortTextSchema,
  /** An amendment that leaves a part-paid bill exactly paid books what is left of the sale. */
  bookings: z.array(bookingSchema).max(1),
});
export type Amendment = z.output<typeof amendmentSchema> & Act & { id: string };

export function lineTermsOf(line: Line): LineTerms {
  const { id, unitPriceMinor, options, exempt, overriddenBy, taxIds } = line;
  return { id, unitPriceMinor, options, overriddenBy, taxIds, ...(exempt && { exempt }) };
}

export function amendmentKind({ change }: { change: BillChange }): BillChange['kind'] | 'comp' {
  return change.kind === 'discount' && change.discount.isComp ? 'comp' : change.kind;
}

/** The write-offs that have not been undone. */
export function standingWriteOffs(order: { amendments?: readonly Amendment[] }): Amendment[] {
  const { amendments = [] } = order;
  const undoneAt = amendments.findLastIndex(({ change }) => change.kind === 'writeOffUndone');
  return amendments.slice(undoneAt + 1).filter(({ change }) => change.kind === 'writeOff');
}
