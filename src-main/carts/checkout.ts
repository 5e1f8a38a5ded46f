import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { type Cart, type Checkout, emptyCart, owedOn } from '../../src-shared/orders/cart.ts';
import { chargingAfterPart } from '../../src-shared/orders/charging.ts';
import { movesCash } from '../../src-shared/orders/money-moves.ts';
import { balanceMinor, isPayable } from '../../src-shared/orders/order.ts';
import { creditNoteOf } from '../../src-shared/orders/refund.ts';
import { seatShares } from '../../src-shared/orders/seat-shares.ts';
import { changedHandsMinor } from '../../src-shared/refunds/holdings.ts';
import { type QuotedOffer, sellCart } from '../../src-store/carts/checkout.ts';
import type { Exchanged } from '../../src-store/carts/exchange.ts';
import { billAndSuccessors } from '../../src-store/orders/merged-bills.ts';
import { requireRefund } from '../../src-store/refunds/actions.ts';
import type { TillAction } from '../actions/till-action.ts';
import { readCallerState, writeCallerState } from '../callers/caller-state.ts';
import type { Caller } from '../callers/caller.ts';
import { queueAfterPayment, queueDrawerPulse, queuePrintout } from '../printing/printouts.ts';
import { currentCart } from './cart-view.ts';

/**
 * Sells a caller's cart, with a payment if one is offered. The order, its number, its outbox row,
 * its print job and the next cart all commit together or not at all.
 */
export async function checkOut(
  context: TillAction,
  caller: Caller,
  { cartId, offer: offered }: { cartId: string; offer?: QuotedOffer },
): Promise<Checkout> {
  const previous = await readCallerState(context, caller, 'lastCheckout');
  const isRepeat = previous?.cartId === cartId && !previous.payment === !offered;
  if (isRepeat) return previous;

  const inHand = await currentCart(context, caller);
  if (inHand.id !== cartId) throw new Refusal('cart_changed');
  const { cart, offer } = await followingMerge(context, inHand, offered);
  // The order gets a new id and not the cart's, because a restore can bring back a cart that was
  // sold.
  const newOrderId = context.newId();
  const { order, payment, exchanged } = await sellCart(context, cart, { newOrderId, offer });
  if (payment) await queueAfterPayment(context, order, payment);
  if (exchanged) await queueAfterExchange(context, exchanged);
  const paidBack = exchanged?.paidBack.map((payout) => ({
    name: payout.methodName,
    amountMinor: changedHandsMinor(payout),
  }));

  const { id: orderId, number, callNumber, totalMinor } = order;
  const lastCheckout = {
    cartId,
    orderId,
    number,
    callNumber,
    totalMinor,
    balanceMinor: balanceMinor(order),
    payment,
    ...(paidBack?.length && { paidBack }),
  };
  const next = emptyCart(context.newId());
  // A part payment is recorded at once. The rest is asked for by a new cart on the same order.
  const isSplit = payment !== null && isPayable(order);
  const nextCart = isSplit
    ? {
        ...next,
        orderId,
        charging: chargingAfterPart(cart.charging, seatShares(owedOn(order))[0]?.seat),
      }
    : next;
  await writeCallerState(context, caller, { cart: nextCart, lastCheckout });
  context.changed('cart');
  return lastCheckout;
}

/** The new sale's receipt shows the exchange. The refund prints only if it is a credit note, or paid for nothing. */
async function queueAfterExchange(context: TillAction, exchanged: Exchanged): Promise<void> {
  const { refund } = await requireRefund(context, exchanged.refund);
  if (exchanged.paidBack.some(movesCash)) await queueDrawerPulse(context);
  if (exchanged.tenders.length === 0 || creditNoteOf(refund))
    await queuePrintout(context, { type: 'refund', ...exchanged.refund });
}

/** A terminal may have taken the money for a bill that has since been merged. It then pays part of the merged bill. */
async function followingMerge(
  context: TillAction,
  cart: Cart,
  offer: QuotedOffer | undefined,
): Promise<{ cart: Cart; offer: QuotedOffer | undefined }> {
  if (!offer || cart.orderId === null) return { cart, offer };
  const [, ...successors] = await billAndSuccessors(context, cart.orderId);
  const orderId = successors.at(-1)?.id;
  if (!orderId) return { cart, offer };
  // The merged bill has other lines and seats than those that were chosen.
  return { cart: { ...cart, orderId }, offer: { ...offer, covers: undefined, seat: undefined } };
}
