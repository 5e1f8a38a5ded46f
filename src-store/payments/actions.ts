import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { storedName } from '../../src-shared/messages/translate.ts';
import { isAwaited, isOpenBill } from '../../src-shared/orders/appointment.ts';
import { reversalFor } from '../../src-shared/orders/booking.ts';
import {
  balanceMinor,
  isClosed,
  NOTHING_ADDED,
  type Order,
} from '../../src-shared/orders/order.ts';
import { PAID_ELSEWHERE_METHOD_ID, type Tender } from '../../src-shared/orders/payment.ts';
import { standingRefunds } from '../../src-shared/orders/refundable.ts';
import { changedHandsMinor } from '../../src-shared/refunds/holdings.ts';
import { type ActionContext, SERVER_TILL_ID } from '../ledger/action.ts';
import { requireEntity } from '../ledger/records.ts';
import { requireRight } from '../ledger/rights.ts';
import { requireCorrectable } from './corrections.ts';
import { bookSale, movementOf } from './movements.ts';
import { type Offer, requireNoRefundWaiting, tenderFor } from './tender.ts';

/**
 * Takes a payment for an order as it stands. On an appointment that is still awaited it is a deposit,
 * since only a checkout or a change of status ends one.
 */
export async function takePayment(
  context: ActionContext,
  order: Order,
  offer: Offer & { paymentId?: string },
): Promise<Tender> {
  if (isClosed(order)) throw new Refusal('order_closed');
  requireNoRefundWaiting(order);
  const owed = { balanceMinor: balanceMinor(order), customerId: order.customer?.id };
  if (owed.balanceMinor <= 0) throw new Refusal('already_paid');

  const tender = await tenderFor(context, owed, offer);
  const payment = {
    ...tender,
    id: offer.paymentId ?? tender.id,
    ...(isAwaited(order) && { isDeposit: true as const }),
  };
  await addPayment(context, order, payment);
  return payment;
}

/**
 * A program that takes its money elsewhere may complete an order and never record a payment. So that
 * such an order can be refunded, its total is recorded as paid elsewhere, which flags it for a manager.
 */
export async function recordPaidElsewhere(context: ActionContext, order: Order): Promise<void> {
  const isUnrecorded =
    order.placed.tillId === SERVER_TILL_ID &&
    order.status === 'COMPLETED' &&
    order.payments.length === 0 &&
    order.totalMinor > 0;
  if (!isUnrecorded) return;
  const method = {
    methodId: PAID_ELSEWHERE_METHOD_ID,
    methodName: storedName('bill.paidElsewhere'),
    kind: 'other',
  } as const;
  const { totalMinor } = order;
  const movement = await movementOf(context, method, {}, totalMinor);
  await addPayment(context, order, {
    ...movement,
    tipMinor: 0,
    tenderedMinor: totalMinor,
    changeMinor: 0,
    covers: [],
  });
}

export async function addPayment(
  context: ActionContext,
  order: Order,
  payment: Tender,
): Promise<void> {
  const partMinor = payment.amountMinor - payment.tipMinor;
  const settles = partMinor === balanceMinor(order) && !payment.isDeposit;
  const booking = await bookSale(context, {
    bill: order,
    earlier: order.bookings,
    partMinor,
    settles,
  });
  const addition = { ...NOTHING_ADDED, payments: [payment], bookings: [booking] };
  await context.apply({ type: 'order.add', entityId: order.id, payload: { addition } });
}

/** Hands back a payment on a bill that is still open, such as a deposit. The bill stays open. */
export async function handBackPayment(
  context: ActionContext,
  { orderId, paymentId, reason }: CheckedInputOf<'payments.handBack'>,
): Promise<Tender> {
  const order = await requireEntity(context, 'orders', orderId);
  const payment = requireCorrectable(order, paymentId);
  if (!isOpenBill(order) || standingRefunds(order).length > 0 || payment.amountMinor === 0)
    throw new Refusal('not_handed_back');
  await requireRight(context, {
    permission: 'approveRefund',
    extent: ['refundMinor', payment.amountMinor],
  });

  const { methodId, methodName, kind, customerId, reference, isDeposit } = payment;
  const shiftId = await context.place.shiftId();
  const reversal: Tender = {
    id: context.newId(),
    shiftId,
    ...withoutUndefined({ methodId, methodName, kind, customerId, reference, isDeposit }),
    amountMinor: 0 - payment.amountMinor,
    roundingMinor: 0 - payment.roundingMinor,
    tipMinor: 0 - payment.tipMinor,
    tenderedMinor: 0 - changedHandsMinor(payment),
    changeMinor: 0,
    covers: [],
    note: reason,
    reversesId: paymentId,
  };
  const partMinor = payment.amountMinor - payment.tipMinor;
  const booking = {
    id: context.newId(),
    shiftId,
    ...reversalFor(order, order.bookings, partMinor),
  };
  const addition = { ...NOTHING_ADDED, payments: [reversal], bookings: [booking] };
  await context.apply({ type: 'order.add', entityId: orderId, payload: { addition } });
  return reversal;
}
