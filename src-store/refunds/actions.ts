import { usedVisits } from '../../src-shared/accounts/account.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { isAwaited } from '../../src-shared/orders/appointment.ts';
import { isPayable, type Order } from '../../src-shared/orders/order.ts';
import type { Payout } from '../../src-shared/orders/payment.ts';
import { isUndecided, type Refund, type RefundRequest } from '../../src-shared/orders/refund.ts';
import { unclaimedMinor } from '../../src-shared/orders/refundable.ts';
import { partsAsPaid } from '../../src-shared/refunds/holdings.ts';
import {
  type RefundExtent,
  type RefundFigures,
  refundFigures,
} from '../../src-shared/refunds/refund-figures.ts';
import type { Person } from '../../src-shared/staff/act.ts';
import type { Need } from '../../src-shared/staff/permissions.ts';
import { packagesSoldBy } from '../accounts/accounts.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity } from '../ledger/records.ts';
import { requireRight } from '../ledger/rights.ts';
import { payoutsFor, type PayoutWay, recordPayouts } from './payouts.ts';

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
}

/** Asking again with the same id changes nothing. */
export async function requestRefund(context: ActionContext, input: WantedRefund): Promise<void> {
  const { refundId, extent, reason, reasonText, restock, breakdown } = input;
  const order = await requireEntity(context, 'orders', input.orderId);
  if (order.refunds.some(({ id }) => id === input.refundId)) return;
  const isForAll =
    extent.by === 'everything' ||
    (extent.by === 'amount' && extent.amountMinor === unclaimedMinor(order));
  // Refunding all that was paid on a part-paid bill also cancels it.
  if (!isForAll) requireSettledBill(order);
  if (reason === 'OTHER' && !reasonText && !input.mayOmitReason) throw new Refusal('reason_needed');
  if (restock && extent.by === 'amount') throw new Refusal('restock_needs_lines');

  const figures = await figuresOfRefund(context, order, extent);
  const grounds = { reason, reasonText, restock: restock && figures.lines.length > 0 };
  const refund = { id: refundId, ...grounds, ...figures, ...(breakdown && { breakdown }) };
  await context.apply({ type: 'refund.request', entityId: order.id, payload: { refund } });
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

interface WantedPayout extends RefundRef {
  payout: PayoutWay;
}

/** A role's limit is on all that an order gives back, so several small refunds do not get round it. */
export function requireRefundRight(
  context: ActionContext,
  order: Order,
  amountMinor: number,
): Promise<Person> {
  const extent: Need['extent'] = ['refundMinor', order.refundedMinor + amountMinor];
  return requireRight(context, { permission: 'approveRefund', extent });
}

export async function payRefund(context: ActionContext, input: WantedPayout): Promise<Payout[]> {
  const { order, refund } = await requireRefund(context, input);
  if (!isUndecided(refund)) throw new Refusal('refund_finished');
  if (refund.status === 'PENDING') throw new Refusal('refund_not_approved');
  // Two tills may each have asked for the same money. Only what is still held can go back.
  const heldMinor = order.paidMinor - order.refundedMinor;
  if (refund.amountMinor > heldMinor) throw new Refusal('more_than_paid');
  if (refund.amountMinor < heldMinor) requireSettledBill(order);
  await requireRefundRight(context, order, refund.amountMinor);

  const payouts = await payoutsFor(context, order, input.payout, refund.amountMinor);
  await recordPayouts(context, order, refund.id, payouts);
  return payouts;
}

/** Requests, approves and pays a refund. There are no payouts if it had already been paid. */
export async function refundNow(
  context: ActionContext,
  input: WantedRefund & WantedPayout,
): Promise<Payout[]> {
  await requestRefund(context, input);
  if ((await requireRefund(context, input)).refund.status === 'PROCESSED') return [];
  await decideRefund(context, { ...input, status: 'APPROVED' });
  return payRefund(context, input);
}

/**
 * Gives back all that can be, for the API's status REFUNDED. It makes one refund for each method,
 * because a program written for release 1 reads only one method from a refund.
 */
export async function refundEverything(
  context: ActionContext,
  order: Order,
  reasonText: string,
): Promise<void> {
  if (order.refunds.some(isUndecided)) throw new Refusal('refund_waiting');
  const all = await figuresOfRefund(context, order, { by: 'everything' });
  const firstParts = partsAsPaid(order, all.amountMinor).slice(0, -1);
  const extents = firstParts.map(({ amountMinor }): RefundExtent => ({
    by: 'amount',
    amountMinor,
  }));

  for (const extent of [...extents, { by: 'everything' } as const]) {
    await refundNow(context, {
      orderId: order.id,
      refundId: context.newId(),
      extent,
      reason: 'OTHER',
      reasonText,
      mayOmitReason: true,
      restock: false,
      payout: {},
    });
  }
}
