import { z } from 'zod';
import {
  amountSchema,
  idSchema,
  nameSchema,
  noteSchema,
  prefixSchema,
  shortTextSchema,
  signedAmountSchema,
  timeSchema,
} from '../contracts/values.ts';
import { shareMinor, sumMinor, toMinor } from '../money/minor.ts';
import { PAYMENT_KINDS } from '../settings/settings.ts';
import type { Act } from '../staff/act.ts';
import type { Bill } from './bill.ts';
import { amountsOfPortion, leftOf, MAX_LINES, type Portion, portionSchema } from './line.ts';
import { seatSchema } from './serving-line.ts';

export const last4Schema = z.string().regex(/^\d{4}$/, 'must be four digits');

/** Money going into or out of a till by one method. */
const movementFields = {
  id: idSchema,
  shiftId: idSchema,
  methodId: idSchema,
  methodName: nameSchema,
  kind: z.enum(PAYMENT_KINDS),
  /** How much it settles. What changes hands is this plus the rounding. */
  amountMinor: amountSchema,
  roundingMinor: signedAmountSchema,
  reference: shortTextSchema,
  provider: shortTextSchema.optional(),
  cardBrand: shortTextSchema.optional(),
  /** The last four digits of the card's number. */
  last4: last4Schema.optional(),
  note: shortTextSchema.optional(),
  /** For store credit, whose it is. */
  customerId: idSchema.optional(),
  /**
   * In an exchange, the returned goods' value leaves one order and pays another, by the method that
   * first paid it. No money changes hands. This is the receipt number of the other order.
   */
  exchangedWith: shortTextSchema.optional(),
};

export const tenderSchema = z.strictObject({
  ...movementFields,
  /** Negative if the shop pays: for a sale that is mostly returns, or to reverse a payment. */
  amountMinor: signedAmountSchema,
  /** The part of the amount that is a tip. */
  tipMinor: signedAmountSchema,
  tenderedMinor: signedAmountSchema,
  /** The payment on the same open bill that this one hands back. */
  reversesId: idSchema.optional(),
  /** On an exchange's first payment: what was brought back, and what was left over and paid back. */
  returned: z
    .strictObject({
      text: noteSchema,
      paidBack: z
        .array(
          z.strictObject({
            methodName: nameSchema,
            amountMinor: amountSchema,
            roundingMinor: signedAmountSchema,
          }),
        )
        .max(100),
    })
    .optional(),
  changeMinor: amountSchema,
  /** Paid ahead of an appointment, which it therefore does not check out. */
  isDeposit: z.literal(true).optional(),
  /** When a program says that the money changed hands. The books count it when it was recorded. */
  date: timeSchema.optional(),
  /** What it paid for, when the bill was split by line. */
  covers: z.array(portionSchema).max(MAX_LINES),
  /** Whose share it paid, when the bill was split by seat. */
  seat: seatSchema.optional(),
  /** It was recorded on a phone, so any cash is with the waiter until they hand it in. */
  isAtTable: z.literal(true).optional(),
});
export type Tender = z.output<typeof tenderSchema>;
export type Payment = Tender & Act;

/** The shop's details as they were when it issued an invoice or a credit note. */
export const sellerSchema = z.strictObject({
  name: nameSchema,
  address: shortTextSchema,
  taxNumber: shortTextSchema,
  receiptHeader: noteSchema,
  country: shortTextSchema,
});
export type Seller = z.output<typeof sellerSchema>;

export const payoutSchema = z.strictObject({
  ...movementFields,
  /** If the order has an invoice, a refund's first payout carries its credit note. */
  creditNote: z
    .strictObject({ prefix: prefixSchema, counter: z.int32().min(1), seller: sellerSchema })
    .optional(),
});
export type Payout = z.output<typeof payoutSchema>;

/** What some portions cost, with their share of the fees. The last of them takes what is left. */
export function coveredMinor(
  bill: Bill & { balanceMinor: number },
  portions: readonly Portion[],
  paidPortions: readonly Portion[],
): number {
  const isEverything = bill.lines.every(
    (line) => leftOf(line, [...paidPortions, ...portions]) === 0,
  );
  const linesMinor = sumMinor(bill.lines, (line) => line.amounts.totalMinor);
  if (isEverything || linesMinor === 0) return bill.balanceMinor;

  const portionsMinor = sumMinor(
    portions,
    (portion) => amountsOfPortion(bill.lines, portion, paidPortions).totalMinor,
  );
  const feesMinor = sumMinor(bill.fees, (fee) => fee.amounts.totalMinor);
  return Math.min(
    bill.balanceMinor,
    portionsMinor + shareMinor(feesMinor, portionsMinor, linesMinor),
  );
}

/** The next of several equal shares. Earlier payers take the odd minor units. */
export function equalShareMinor(balanceMinor: number, payerCount: number): number {
  return toMinor((BigInt(balanceMinor) + BigInt(payerCount - 1)) / BigInt(payerCount));
}

/** Stands for the method of a payment that was assumed, because nobody recorded the real one. */
export const PAID_ELSEWHERE_METHOD_ID = 'elsewhere';
