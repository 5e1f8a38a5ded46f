// Every figure about money is a sum over these moves, on a Z report and in every other report.

import { type Act, actOf } from '../staff/act.ts';
import { type Correction, correctionSteps } from './correction.ts';
import type { Order } from './order.ts';
import type { Payment, Payout } from './payment.ts';
import type { Refund } from './refund.ts';

/** One way in which money counts: a payment, a payout, or one half of a correction. */
export interface MoneyMove extends Act {
  /** 1 for money that comes in, and -1 for money that goes out or is taken off the books. */
  sign: 1 | -1;
  movement: Payout;
  /** The part of the movement's amount that is a tip. */
  tipMinor: number;
  /** The shift in which it was recorded. */
  shiftId: string;
  refund?: Refund;
  correction?: Correction;
}

export function paymentMove(payment: Payment): MoneyMove {
  const { tipMinor, shiftId } = payment;
  return { ...actOf(payment), sign: 1, movement: payment, tipMinor, shiftId };
}

/** A correction takes the payment off the books as it was, and enters it as it should have been. */
export function correctionMoves(order: Order): MoneyMove[] {
  return correctionSteps(order).flatMap(({ correction, before, after }): MoneyMove[] => {
    const { shiftId } = correction;
    // It is the takings of the till whose shift counts it, wherever it was made.
    const { tillId } = shiftId === before.shiftId ? before : correction;
    const made = { ...actOf(correction), tillId, shiftId, correction };
    return [
      { ...paymentMove(before), ...made, sign: -1 },
      { ...paymentMove(after), ...made },
    ];
  });
}

/** A refund's tip goes with its last payouts, since a refund takes from a tip last. */
export function payoutMoves(refund: Refund, tipMinor = refund.tipMinor ?? 0): MoneyMove[] {
  const saleMinor = refund.amountMinor - tipMinor;
  const tipUpTo = (paidMinor: number): number =>
    Math.min(tipMinor, Math.max(0, paidMinor - saleMinor));
  let paidMinor = 0;
  return refund.payouts.map((payout) => {
    const earlierTipMinor = tipUpTo(paidMinor);
    paidMinor += payout.amountMinor;
    return {
      ...actOf(payout),
      sign: -1,
      movement: payout,
      tipMinor: tipUpTo(paidMinor) - earlierTipMinor,
      shiftId: payout.shiftId,
      refund,
    };
  });
}

export function moneyMovesOf(order: Order): MoneyMove[] {
  return [
    ...order.payments.map(paymentMove),
    ...correctionMoves(order),
    ...order.refunds.flatMap((refund) => payoutMoves(refund)),
  ];
}

export interface MoneyFigures {
  /** Money that came in, less money that went out. Store credit is not money. */
  takenMinor: number;
  /** Tips that were given, less tips that were refunded. */
  tipMinor: number;
  roundingMinor: number;
  /** Store credit that was spent, less what was refunded to it. */
  creditMinor: number;
  /** What refunds gave back, with its tax but without tips. */
  refundMinor: number;
}

export function figuresOfMove({ sign, movement, tipMinor, refund }: MoneyMove): MoneyFigures {
  const { amountMinor, roundingMinor, customerId } = movement;
  // Adding 0 turns a negative zero into a plain zero.
  const signed = (figureMinor: number): number => sign * figureMinor + 0;
  return {
    takenMinor: customerId ? 0 : signed(amountMinor + roundingMinor),
    tipMinor: signed(tipMinor),
    roundingMinor: signed(roundingMinor),
    creditMinor: customerId ? signed(amountMinor) : 0,
    refundMinor: refund ? amountMinor - tipMinor : 0,
  };
}

/** Which of a method's two sums a move belongs in. Null if no money changed hands. */
export function directionOf({ movement, refund }: MoneyMove): 'in' | 'out' | null {
  if (movement.customerId || movement.exchangedWith) return null;
  return refund || movement.amountMinor < 0 ? 'out' : 'in';
}

/** Whether the drawer has to open. It stays shut for a sale of nothing, whatever is handed over. */
export function movesCash(movement: Payout): boolean {
  return movement.kind === 'cash' && movement.amountMinor !== 0 && !movement.exchangedWith;
}
