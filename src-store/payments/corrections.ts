import { CREDIT_METHOD_ID } from '../../src-shared/accounts/account.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { storedName } from '../../src-shared/messages/translate.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import { isImplausible } from '../../src-shared/money/cash.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import {
  afterCorrection,
  type Correction,
  isCorrectable,
  standingPayments,
} from '../../src-shared/orders/correction.ts';
import { isClosed, type Order } from '../../src-shared/orders/order.ts';
import type { Payment } from '../../src-shared/orders/payment.ts';
import { standingRefunds, unclaimedMinor } from '../../src-shared/orders/refundable.ts';
import { holdingOf } from '../../src-shared/refunds/holdings.ts';
import { closingOf } from '../../src-shared/shifts/shift.ts';
import type { ActionContext } from '../ledger/action.ts';
import { findEntity, requireEntity, requireSettings } from '../ledger/records.ts';
import { requireRight } from '../ledger/rights.ts';
import { methodFor, roundingMinorOf } from './movements.ts';

interface WantedCorrection extends CheckedInputOf<'payments.correct'> {
  /** Skips the guard against a barcode typed as a tip, for a figure that a program sent. */
  allowsAnyAmount?: boolean;
}

/** Returns a payment as it now stands. */
export function requireCorrectable(order: Order, paymentId: string): Payment {
  const payment = standingPayments(order).find(({ id }) => id === paymentId);
  if (!payment) throw new Refusal('record_not_found');
  if (!isCorrectable(order, payment)) throw new Refusal('not_correctable');
  return payment;
}

async function changedMethod(
  context: ActionContext,
  payment: Payment,
  { methodId = payment.methodId, reference }: WantedCorrection,
): Promise<Correction['method']> {
  const isSame = methodId === payment.methodId;
  if (isSame && (reference ?? payment.reference) === payment.reference) return undefined;
  if (methodId === CREDIT_METHOD_ID) throw new Refusal('correction_to_credit');

  await requireRight(context, { permission: 'correctPayments' });
  const noCredit = { customerId: undefined, spentMinor: 0 };
  const { methodName, kind } = await methodFor(context, { methodId, reference }, noCredit);
  return { methodId, methodName, kind, reference: reference ?? '' };
}

async function changedTipMinor(
  context: ActionContext,
  { order, payment }: { order: Order; payment: Payment },
  { tipMinor, allowsAnyAmount }: WantedCorrection,
): Promise<number | undefined> {
  if (tipMinor === undefined || tipMinor === payment.tipMinor) return undefined;
  if (isClosed(order)) throw new Refusal('tip_on_closed', { number: order.number });

  const settings = await requireSettings(context);
  if (!allowsAnyAmount && isImplausible(tipMinor, payment.amountMinor, settings.currency))
    throw new Refusal('implausible_amount', { amount: formatMoney(tipMinor, settings) });
  await requireRight(context, { permission: 'enterTips' });
  return tipMinor;
}

/** Money that has been refunded by a method, or as a tip, cannot turn out never to have come in. */
function requireRefundsCovered(order: Order, before: Payment, after: Payment): void {
  const tipChangeMinor = after.tipMinor - before.tipMinor;
  const leavingMinor = after.methodId === before.methodId ? -tipChangeMinor : before.amountMinor;
  const refundedTipMinor = sumMinor(standingRefunds(order), (refund) => refund.tipMinor ?? 0);
  const isCovered =
    leavingMinor <= Math.max(0, holdingOf(order, before)?.heldMinor ?? 0) &&
    -tipChangeMinor <= Math.min(unclaimedMinor(order), order.tipMinor - refundedTipMinor);
  if (!isCovered) throw new Refusal('correction_after_refund', { number: order.number });
}

/** The payment's own drawer is the one that is wrong, so its shift follows for as long as it is open. */
async function shiftToCountIn(context: ActionContext, payment: Payment): Promise<string> {
  const shift = await findEntity(context, 'shifts', payment.shiftId);
  return shift && !closingOf(shift) ? shift.id : context.place.shiftId();
}

/** Sets a payment's method or its tip. Asking for what it already has changes nothing. */
export async function correctPayment(
  context: ActionContext,
  input: WantedCorrection,
): Promise<void> {
  const { orderId, paymentId, reason } = input;
  if ([input.methodId, input.reference, input.tipMinor].every((given) => given === undefined))
    throw new Refusal('nothing_to_correct');
  const order = await requireEntity(context, 'orders', orderId);
  const payment = requireCorrectable(order, paymentId);

  const method = await changedMethod(context, payment, input);
  const tipMinor = await changedTipMinor(context, { order, payment }, input);
  if (!method && tipMinor === undefined) return;

  const change = {
    paymentId,
    shiftId: await shiftToCountIn(context, payment),
    reason,
    ...withoutUndefined({ method, tipMinor }),
    roundingMinor: 0,
  };
  const after = afterCorrection(payment, change);
  if (after.customerId) throw new Refusal('correction_to_credit');
  requireRefundsCovered(order, payment, after);

  const { methodName, amountMinor, customerId } = payment;
  const payload = {
    ...change,
    roundingMinor: await roundingMinorOf(context, after),
    was: withoutUndefined({ methodName, amountMinor, customerId }),
  };
  await context.apply({ type: 'payment.correct', entityId: orderId, payload });
}

export async function setTips(
  context: ActionContext,
  { tips }: CheckedInputOf<'payments.setTips'>,
): Promise<void> {
  const reason = storedName('corrections.signedSlip');
  for (const tip of tips) await correctPayment(context, { ...tip, reason });
}
