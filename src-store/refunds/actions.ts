import { usedVisits } from '../../src-shared/accounts/account.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { isAwaited } from '../../src-shared/orders/appointment.ts';
import { isPayable, type Order } from '../../src-shared/orders/order.ts';
import type { Payment, Payout } from '../../src-shared/orders/payment.ts';
import { isUndecided, type Refund, type RefundRequest } from '../../src-shared/orders/refund.ts';
import { heldByMinor, unclaimedMinor } from '../../src-shared/orders/refundable.ts';
import {
  type RefundExtent,
  type RefundFigures,
  refundFigures,
} from '../../src-shared/refunds/refund-figures.ts';
import { packagesSoldBy } from '../accounts/accounts.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity } from '../ledger/records.ts';
import { methodFor, movementOf, type Way } from '../payments/movements.ts';

export interface RefundRef {
  orderId: string;
  refundId: string;
}

type Grounds = Pick<RefundRequest, 'reason' | 'reasonText' | 'restock' | 'breakdown'>;

export async function requireRefund(
  scope: StoreScope,
  { orderId, refundId }: RefundRef,
): Promise<{ order: Order; refund: Refund }> {
  const order = await requireEntity(scope, 'orders', orderId);
  const refund = order.refunds.find(({ id }) => id === refundId);
  if (!refund) throw new Refusal('record_not_found');
  return { order, refund };
}

/** What a refund would give back now. The visits that were used from a package stay paid for. */
export async function figuresOfRefund(
  scope: StoreScope,
  order: Order,
  extent: RefundExtent,
): Promise<RefundFigures> {
  return refundFigures(order, extent, usedVisits(await packagesSoldBy(scope, order)));
}

/**
 * The amount left to pay ignores refunds. If a part-paid bill could be partly refunded, it would
 * later close with too little money.
 */
function requireSettledBill(order: Order): void {
  if (isPayable(order) && !isAwaited(order)) throw new Refusal('refund_of_open_bill');
}

interface WantedRefund extends RefundRef, Grounds {
  extent: RefundExtent;
  /** Lets the reason be OTHER with no text. */
  mayOmitReason?: boolean;
  /**
   * Allows refunding all that was paid on a part-paid bill, which also cancels it. A till cancels
   * the bill first instead.
   */
  mayEndOpenBill?: boolean;
}

/** Asking again with the same id changes nothing. */
export async function requestRefund(context: ActionContext, input: WantedRefund): Promise<void> {
  const { extent, reason, reasonText } = input;
  const order = await requireEntity(context, 'orders', input.orderId);
  if (order.refunds.some(({ id }) => id === input.refundId)) return;
  const isForAll =
    extent.by === 'everything' ||
    (extent.by === 'amount' && extent.amountMinor === unclaimedMinor(order));
  if (!(isForAll && input.mayEndOpenBill)) requireSettledBill(order);
  if (reason === 'OTHER' && !reasonText && !input.mayOmitReason) throw new Refusal('reason_needed');
  await recordRequest(context, order, input);
}

async function recordRequest(
  context: ActionContext,
  order: Order,
  input: WantedRefund,
): Promise<void> {
  const { refundId, extent, reason, reasonText, breakdown } = input;
  const figures = await figuresOfRefund(context, order, extent);
  const restock = input.restock && figures.lines.length > 0;
  const refund = { id: refundId, reason, reasonText, restock, ...figures };
  const payload = { refund: breakdown ? { ...refund, breakdown } : refund };
  await context.apply({ type: 'refund.request', entityId: order.id, payload });
}

export async function decideRefund(
  context: ActionContext,
  input: RefundRef & { status: 'APPROVED' | 'REJECTED' },
): Promise<void> {
  const { orderId, refundId, status } = input;
  const { refund } = await requireRefund(context, input);
  if (refund.status === status) return;
  if (!isUndecided(refund)) throw new Refusal('refund_finished');
  await context.apply({ type: 'refund.decide', entityId: orderId, payload: { refundId, status } });
}

/** A payment by the method that still holds the most of an order's money, and how much that is. */
function largestHolding(order: Order): { payment: Payment; heldMinor: number } {
  return order.payments
    .map((payment) => ({ payment, heldMinor: heldByMinor(order, payment.methodId) }))
    .reduce((largest, each) => (each.heldMinor > largest.heldMinor ? each : largest));
}

/**
 * Pays a refund by the method that holds most of the order's money, even if that method has since
 * been switched off.
 */
function payoutAsPaid(
  context: ActionContext,
  order: Order,
  way: Way,
  amountMinor: number,
): Promise<Payout> {
  const { methodId, methodName, kind, customerId, provider, cardBrand, last4 } =
    largestHolding(order).payment;
  const method = { methodId, methodName, kind, customerId };
  return movementOf(
    context,
    method,
    { provider, cardBrand, last4, ...withoutUndefined(way) },
    amountMinor,
  );
}

interface WantedPayout extends RefundRef {
  /** `customerId` says who gets store credit, where the order has no customer. */
  payout: Way & { customerId?: string };
  /** If no method is named, the refund uses the original payment method instead of cash. */
  defaultsToOriginalMethod?: boolean;
}

export async function payRefund(context: ActionContext, input: WantedPayout): Promise<Payout> {
  const { order, refund } = await requireRefund(context, input);
  if (!isUndecided(refund)) throw new Refusal('refund_finished');
  if (refund.status === 'PENDING') throw new Refusal('refund_not_approved');
  // Two tills may each have asked for the same money. Only what is still held can go back.
  const heldMinor = order.paidMinor - order.refundedMinor;
  if (refund.amountMinor > heldMinor) throw new Refusal('more_than_paid');
  if (refund.amountMinor < heldMinor) requireSettledBill(order);
  return recordPayout(context, input);
}

async function recordPayout(context: ActionContext, input: WantedPayout): Promise<Payout> {
  const { orderId, refundId, payout: way } = input;
  const { order, refund } = await requireRefund(context, input);
  const credit = { customerId: order.customer?.id ?? way.customerId, spentMinor: 0 };
  const payout =
    !way.methodId && input.defaultsToOriginalMethod
      ? await payoutAsPaid(context, order, way, refund.amountMinor)
      : await movementOf(context, await methodFor(context, way, credit), way, refund.amountMinor);
  await context.apply({ type: 'refund.pay', entityId: orderId, payload: { refundId, payout } });
  return payout;
}

/** Requests, approves and pays a refund. Null if that refund had already been paid. */
export async function refundNow(
  context: ActionContext,
  input: WantedRefund & WantedPayout,
): Promise<Payout | null> {
  await requestRefund(context, input);
  if ((await requireRefund(context, input)).refund.status === 'PROCESSED') return null;
  await decideRefund(context, { ...input, status: 'APPROVED' });
  return payRefund(context, input);
}

/** Gives back all that can be, with one refund for each way that the order was paid. */
export async function refundEverything(
  context: ActionContext,
  orderId: string,
  reasonText: string,
): Promise<void> {
  const grounds = { reason: 'OTHER', reasonText, restock: false } as const;
  for (let isLast = false; !isLast;) {
    const order = await requireEntity(context, 'orders', orderId);
    if (order.refunds.some(isUndecided)) throw new Refusal('refund_waiting');
    const { amountMinor: leftMinor } = await figuresOfRefund(context, order, { by: 'everything' });
    const { heldMinor } = largestHolding(order);
    isLast = leftMinor <= heldMinor;
    const extent: RefundExtent = isLast
      ? { by: 'everything' }
      : { by: 'amount', amountMinor: heldMinor };
    const ref = { orderId, refundId: context.newId() };
    await recordRequest(context, order, { ...ref, ...grounds, extent });
    await decideRefund(context, { ...ref, status: 'APPROVED' });
    await recordPayout(context, { ...ref, payout: {}, defaultsToOriginalMethod: true });
  }
}
