import { z } from 'zod';
import { isOpenBill } from '../appointments/appointment.ts';
import {
  amountSchema,
  idSchema,
  shortTextSchema,
  signedAmountSchema,
} from '../contracts/values.ts';
import { sumMinor } from '../money/minor.ts';
import { type Portion, portionSchema } from '../orders/line.ts';
import type { Order } from '../orders/order.ts';
import type { Payout } from '../orders/payment.ts';
import type { Act } from '../staff/act.ts';

export const REFUND_REASONS = [
  'CUSTOMER_REQUEST',
  'QUALITY_ISSUE',
  'DUPLICATE_ORDER',
  'OTHER',
] as const;
export const REFUND_STATUSES = ['PENDING', 'APPROVED', 'REJECTED', 'PROCESSED'] as const;
export type RefundStatus = (typeof REFUND_STATUSES)[number];

export const refundRequestSchema = z.strictObject({
  id: idSchema,
  type: z.enum(['FULL', 'PARTIAL']),
  reason: z.enum(REFUND_REASONS),
  reasonText: shortTextSchema,
  amountMinor: amountSchema,
  lines: z.array(portionSchema.extend({ amountMinor: amountSchema })).max(5000),
  /** How much of the amount is each tax. */
  taxes: z.array(z.strictObject({ taxId: idSchema, amountMinor: signedAmountSchema })).max(100),
  restock: z.boolean(),
  /** What a client of the API said that the refund is for. */
  breakdown: z
    .array(
      z.object({
        productName: shortTextSchema,
        qty: z.number().min(0),
        refundAmountMinor: amountSchema,
      }),
    )
    .max(500)
    .optional(),
});
export type RefundRequest = z.output<typeof refundRequestSchema>;

export interface Refund extends RefundRequest {
  status: RefundStatus;
  steps: Array<Act & { id: string; status: RefundStatus }>;
  /** One, unless two tills both paid it out. */
  payouts: Array<Payout & Act>;
}

export function isUndecided(refund: Refund): boolean {
  return refund.status === 'PENDING' || refund.status === 'APPROVED';
}

/** Those that have taken, or may yet take, their part of what was paid. */
export function standingRefunds(order: Order): Refund[] {
  return order.refunds.filter((refund) => refund.status !== 'REJECTED');
}

/** An invoice or a refund has been handed to someone, and cancelling would contradict it. */
export function isPastCancelling(order: Order): boolean {
  return order.invoices.length > 0 || standingRefunds(order).length > 0;
}

export function returnedPortions(order: Order): Portion[] {
  return standingRefunds(order).flatMap((refund) => refund.lines);
}

/** A bill that is still running has to be paid or cancelled before anything is given back. */
export function refundableMinor(order: Order): number {
  return isOpenBill(order) ? 0 : unclaimedMinor(order);
}

export function unclaimedMinor(order: Order): number {
  const claimedMinor = sumMinor(
    standingRefunds(order),
    (refund) => refund.amountMinor * Math.max(1, refund.payouts.length),
  );
  return Math.max(0, order.paidMinor - claimedMinor);
}

/** What one method has paid towards an order, less what has gone back by it. */
export function heldByMinor({ payments, refunds }: Order, methodId: string): number {
  const totalOf = (movements: readonly Payout[]): number =>
    sumMinor(movements, (each) => (each.methodId === methodId ? each.amountMinor : 0));
  return totalOf(payments) - totalOf(refunds.flatMap((refund) => refund.payouts));
}
