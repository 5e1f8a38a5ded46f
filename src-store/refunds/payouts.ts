import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Payout } from '../../src-shared/orders/payment.ts';
import { cashBackMinor, holdingOf, partsAsPaid } from '../../src-shared/refunds/holdings.ts';
import type { ActionContext } from '../ledger/action.ts';
import { lastCounter } from '../ledger/lookups.ts';
import { requireRight } from '../ledger/rights.ts';
import { sellerFor } from '../ledger/seller.ts';
import {
  cashRoundingOf,
  type Method,
  methodFor,
  movementOf,
  type Way,
} from '../payments/movements.ts';

/** `customerId` says who gets store credit, where the order has no customer. */
export type PayoutWay = Way & { customerId?: string };

async function payoutOf(
  context: ActionContext,
  order: Order,
  { method, way, amountMinor }: { method: Method; way: Way; amountMinor: number },
): Promise<Payout> {
  const payout = await movementOf(context, method, way, amountMinor);
  if (method.kind !== 'cash') return payout;
  const cashMinor = cashBackMinor(order, amountMinor, await cashRoundingOf(context));
  return { ...payout, roundingMinor: cashMinor - amountMinor };
}

/** Each method gets its own money back, even one that has since been switched off. */
async function payoutsAsPaid(
  context: ActionContext,
  order: Order,
  way: Way,
  amountMinor: number,
): Promise<Payout[]> {
  const payouts: Payout[] = [];
  for (const part of partsAsPaid(order, amountMinor)) {
    const { methodId, methodName, kind, customerId, provider, cardBrand, last4 } = part.payment;
    payouts.push(
      await payoutOf(context, order, {
        method: { methodId, methodName, kind, customerId },
        way: { provider, cardBrand, last4, ...withoutUndefined(way) },
        amountMinor: part.amountMinor,
      }),
    );
  }
  return payouts;
}

/** The payouts for an amount. If no method is named, it goes back the way that it came. */
export async function payoutsFor(
  context: ActionContext,
  order: Order,
  way: PayoutWay,
  amountMinor: number,
): Promise<Payout[]> {
  if (!way.methodId && amountMinor > 0) return payoutsAsPaid(context, order, way, amountMinor);

  const customerId = order.customer?.id ?? way.customerId;
  if (way.customerId && way.customerId !== customerId) throw new Refusal('credit_of_another');
  const method = await methodFor(context, way, { customerId, spentMinor: 0 });
  const heldMinor = Math.max(0, holdingOf(order, method)?.heldMinor ?? 0);
  if (amountMinor > heldMinor && !method.customerId)
    await requireRight(context, { permission: 'refundOtherWay' });
  return [await payoutOf(context, order, { method, way, amountMinor })];
}

/** Pays a refund out. If the order has an invoice, the refund gets the next credit note's number. */
export async function recordPayouts(
  context: ActionContext,
  order: Order,
  refundId: string,
  [first, ...morePayouts]: readonly Payout[],
): Promise<void> {
  if (!first) throw new Refusal('nothing_to_refund');
  const payout = { ...first };
  if (order.invoices.length > 0) {
    const prefix = await context.place.prefix();
    const counter = (await lastCounter(context, 'creditNote', prefix)) + 1;
    payout.creditNote = { prefix, counter, seller: await sellerFor(context, order) };
  }
  const payload = { refundId, payout, ...(morePayouts.length > 0 && { morePayouts }) };
  await context.apply({ type: 'refund.pay', entityId: order.id, payload });
}
