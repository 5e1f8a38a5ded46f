// An exchange refunds the returned goods on their own order, and pays the new order with that money.
// Each method that paid the first order now holds its share of the second, so a later refund still
// goes back the way that the money came.

import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { NO_NAME, withoutCardDigits } from '../../src-shared/customers/erasure.ts';
import { isOpenBill } from '../../src-shared/orders/appointment.ts';
import type { Cart, Exchange } from '../../src-shared/orders/cart.ts';
import type { Payout, Tender } from '../../src-shared/orders/payment.ts';
import { changedHandsMinor } from '../../src-shared/refunds/holdings.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity } from '../ledger/records.ts';
import { roundingMinorOf } from '../payments/movements.ts';
import {
  decideRefund,
  figuresOfRefund,
  type RefundRef,
  requestRefund,
  requireRefund,
  requireRefundRight,
} from '../refunds/actions.ts';
import { payoutsFor, recordPayouts } from '../refunds/payouts.ts';

const MAX_TEXT_LENGTH = 1000;

export async function withExchange(
  context: ActionContext,
  cart: Cart,
  wanted: CheckedInputOf<'cart.exchange'>,
): Promise<Cart> {
  const order = await requireEntity(context, 'orders', wanted.orderId);
  if (cart.exchange && cart.exchange.orderId !== order.id) throw new Refusal('one_exchange');
  if (isOpenBill(order)) throw new Refusal('refund_of_open_bill');
  if (wanted.reason === 'OTHER' && !wanted.reasonText) throw new Refusal('reason_needed');

  const extent = { by: 'lines', portions: wanted.portions } as const;
  const { amountMinor } = await figuresOfRefund(context, order, extent);
  const by = await requireRefundRight(context, order, amountMinor);
  const keepsCustomer = order.customer?.name !== NO_NAME;
  const customer = cart.customer ?? (keepsCustomer ? order.customer : null);
  return { ...cart, customer, exchange: { ...wanted, by, amountMinor } };
}

/** Splits a payout into the part that pays the new order, and the part that is really handed over. */
async function splitPayout(
  context: ActionContext,
  payout: Payout,
  { carriedMinor, exchangedWith }: { carriedMinor: number; exchangedWith: string },
): Promise<Payout[]> {
  if (carriedMinor === payout.amountMinor) return [{ ...payout, exchangedWith }];
  if (carriedMinor === 0) return [payout];

  const amountMinor = payout.amountMinor - carriedMinor;
  const dueMinor = amountMinor + (await roundingMinorOf(context, { ...payout, amountMinor }));
  const roundingMinor = Math.min(dueMinor, changedHandsMinor(payout)) - amountMinor;
  const carried = {
    amountMinor: carriedMinor,
    roundingMinor: payout.roundingMinor - roundingMinor,
  };
  return [
    { ...payout, ...carried, exchangedWith },
    { ...payout, id: context.newId(), amountMinor, roundingMinor },
  ];
}

export interface Exchanged {
  refund: RefundRef;
  /** What pays the new order. */
  tenders: Tender[];
  /** What was left over, and went back to the customer. */
  paidBack: Payout[];
}

/** Refunds an exchange's goods, towards a new order with this number and total. */
export async function settleExchange(
  context: ActionContext,
  { by, amountMinor, portions, ...grounds }: Exchange,
  sale: { number: string; totalMinor: number; returnedText: string },
): Promise<Exchanged> {
  const { actor } = context;
  const earlierApprover = actor.approver;
  actor.approver = by.id === actor.id ? null : by;

  const ref = { orderId: grounds.orderId, refundId: context.newId() };
  await requestRefund(context, { ...grounds, ...ref, extent: { by: 'lines', portions } });
  await decideRefund(context, { ...ref, status: 'APPROVED' });
  const { order, refund } = await requireRefund(context, ref);
  // Another till may have refunded some of the order since the customer was told the amount.
  if (refund.amountMinor !== amountMinor) throw new Refusal('exchange_changed');

  const payouts: Payout[] = [];
  let leftMinor = sale.totalMinor;
  for (const payout of await payoutsFor(context, order, {}, amountMinor)) {
    const carriedMinor = Math.min(leftMinor, payout.amountMinor);
    leftMinor -= carriedMinor;
    payouts.push(
      ...(await splitPayout(context, payout, { carriedMinor, exchangedWith: sale.number })),
    );
  }
  await recordPayouts(context, order, ref.refundId, payouts);
  actor.approver = earlierApprover;

  const paidBack = payouts.filter(({ exchangedWith }) => !exchangedWith);
  const returned = {
    text: sale.returnedText.slice(0, MAX_TEXT_LENGTH),
    paidBack: paidBack.map((payout) => ({
      methodName: payout.methodName,
      amountMinor: payout.amountMinor,
      roundingMinor: payout.roundingMinor,
    })),
  };
  const tenders = payouts
    .filter((payout) => payout.exchangedWith && payout.amountMinor > 0)
    .map((payout, index) => ({
      ...withoutCardDigits(payout),
      id: context.newId(),
      exchangedWith: order.number,
      ...(index === 0 && { returned }),
      tipMinor: 0,
      tenderedMinor: changedHandsMinor(payout),
      changeMinor: 0,
      covers: [],
    }));
  return { refund: ref, tenders, paidBack };
}
