// A payment is never edited. A correction names it, and sets its method or its tip from then on.

import { z } from 'zod';
import {
  amountSchema,
  idSchema,
  shortTextSchema,
  signedAmountSchema,
} from '../contracts/values.ts';
import { sumMinor } from '../money/minor.ts';
import type { Act } from '../staff/act.ts';
import { type Payment, tenderSchema } from './payment.ts';

export const correctionSchema = z.strictObject({
  paymentId: idSchema,
  /** The payment's shift if that was still open, or else the shift of whoever corrected it. */
  shiftId: idSchema,
  reason: shortTextSchema,
  method: tenderSchema
    .pick({ methodId: true, methodName: true, kind: true, reference: true })
    .optional(),
  tipMinor: amountSchema.optional(),
  /** The payment's cash rounding afterwards. */
  roundingMinor: signedAmountSchema,
});
export type Correction = z.output<typeof correctionSchema> & Act & { id: string };

interface Corrected {
  payments: readonly Payment[];
  corrections?: readonly Correction[];
}

export function afterCorrection(
  payment: Payment,
  correction: z.output<typeof correctionSchema>,
): Payment {
  const { method, tipMinor = payment.tipMinor } = correction;
  const { customerId: _credit, provider: _by, cardBrand: _brand, last4: _card, ...bare } = payment;
  const paid = method ? { ...bare, ...method } : payment;
  const amountMinor = payment.amountMinor - payment.tipMinor + tipMinor;
  const roundingMinor = paid.kind === 'cash' ? correction.roundingMinor : 0;
  const tenderedMinor = amountMinor + roundingMinor;
  return { ...paid, amountMinor, tipMinor, roundingMinor, tenderedMinor, changeMinor: 0 };
}

function termsOf({ methodId, reference, tipMinor }: Payment): string {
  return JSON.stringify([methodId, reference, tipMinor]);
}

/** What one correction did to its payment. */
export interface CorrectionStep {
  correction: Correction;
  before: Payment;
  after: Payment;
}

/** If two devices correct one payment, the later to reach the server starts from the earlier. */
export function correctionSteps({ payments, corrections = [] }: Corrected): CorrectionStep[] {
  const steps: CorrectionStep[] = [];
  for (const correction of corrections) {
    const before =
      steps.findLast(({ after }) => after.id === correction.paymentId)?.after ??
      payments.find(({ id }) => id === correction.paymentId);
    if (!before) continue;
    const after = afterCorrection(before, correction);
    // Another device may have made the same correction first.
    if (termsOf(after) !== termsOf(before)) steps.push({ correction, before, after });
  }
  return steps;
}

/** An order's payments with their corrections made. */
export function standingPayments(order: Corrected): readonly Payment[] {
  if (!order.corrections) return order.payments;
  const latest = new Map(correctionSteps(order).map(({ after }) => [after.id, after]));
  return order.payments.map((payment) => latest.get(payment.id) ?? payment);
}

export function paidFigures(order: Corrected): { paidMinor: number; tipMinor: number } {
  const payments = standingPayments(order);
  return {
    paidMinor: sumMinor(payments, (payment) => payment.amountMinor),
    tipMinor: sumMinor(payments, (payment) => payment.tipMinor),
  };
}

export function isReversed({ payments }: Corrected, paymentId: string): boolean {
  return payments.some(({ reversesId }) => reversesId === paymentId);
}

/** Whether a payment is money that came in and is still the order's, so that it can be put right. */
export function isCorrectable(order: Corrected, payment: Payment): boolean {
  return payment.amountMinor >= 0 && !payment.exchangedWith && !isReversed(order, payment.id);
}
