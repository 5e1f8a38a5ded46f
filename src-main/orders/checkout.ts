import {
  bookedLines,
  isAppointment,
  isAwaited,
  isOpenBill,
} from '../../src-shared/appointments/appointment.ts';
import { unpricedLine } from '../../src-shared/appointments/rebooking.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Settings } from '../../src-shared/operations/entities.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';
import { type CartView, type Checkout, emptyCart } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { receiptNumber } from '../../src-shared/orders/numbers.ts';
import {
  type Addition,
  balanceMinor,
  detailsOf,
  isClosed,
  isPayable,
} from '../../src-shared/orders/order.ts';
import type { Tender } from '../../src-shared/orders/payment.ts';
import { businessDayOf } from '../../src-shared/reports/business-days.ts';
import type { Booking } from '../../src-shared/shifts/booking.ts';
import { requirePackageRules } from '../../src-store/accounts/accounts.ts';
import { requireEntity } from '../../src-store/ledger/records.ts';
import { type Actor, commit } from '../core/commit.ts';
import type { Write } from '../core/till-database.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';
import { queueAfterPayment } from '../printing/printouts.ts';
import { branchIdOf } from '../settings/branch.ts';
import { bookSale } from '../shifts/book-sale.ts';
import { currentCart, priceCart, type PricedCart } from './cart-view.ts';
import { type Offer, tenderFor } from './tender.ts';

/**
 * Turns the cart into an operation, with a payment if one is offered. The order, its number, its
 * outbox row, its print job and the next cart all commit together or not at all.
 */
export async function checkOut(
  write: Write,
  staff: Actor,
  request: { cartId: string; offer: Offer | null },
): Promise<Checkout> {
  const previous = await readState(write, 'lastCheckout');
  const isRepeat = previous?.cartId === request.cartId && !previous.payment === !request.offer;
  if (isRepeat) return previous;

  const cart = await currentCart(write);
  if (cart.id !== request.cartId) throw new Refusal('cart_changed');
  const priced = await priceCart(write, cart);
  requireSellable(priced);
  await requirePackageRules(write, cart.lines, priced.view.cart.customer?.id);

  const payment = request.offer && (await tenderFor(write, staff, priced, request.offer));
  const bookings = await bookingsFor(write, staff, priced.view, payment);
  const addition = { ...priced.contents, payments: payment ? [payment] : [], bookings };
  const intent: Intent = cart.orderId
    ? {
        type: 'order.add',
        entityId: cart.orderId,
        payload: { addition, services: payment ? servicesOn(priced.view) : undefined },
      }
    : // Not the cart's id: a till restored from a backup gets back a cart whose id has been used.
      await placement(write, priced, addition, write.environment.newId());
  await commit(write, staff, intent);

  const order = await requireEntity(write, 'orders', intent.entityId);
  if (payment) await queueAfterPayment(write, order, payment);

  const { id: orderId, number, callNumber, totalMinor } = order;
  const checkout = {
    cartId: cart.id,
    orderId,
    number,
    callNumber,
    totalMinor,
    balanceMinor: balanceMinor(order),
    payment,
  };
  // A part payment is a fact at once. The rest is asked of a new cart on the same order.
  const isSplit = payment !== null && isPayable(order);
  await writeState(write, 'cart', {
    ...emptyCart(write.environment.newId()),
    orderId: isSplit ? orderId : null,
  });
  await writeState(write, 'lastCheckout', checkout);
  write.changed('cart');
  return checkout;
}

function servicesOn({ sentOrder }: CartView): Line[] | undefined {
  return sentOrder && isAwaited(sentOrder) ? bookedLines(sentOrder).map(unpricedLine) : undefined;
}

async function bookingsFor(
  write: Write,
  staff: Actor,
  view: CartView,
  payment: Tender | null,
): Promise<Booking[]> {
  if (!payment && (view.balanceMinor > 0 || isAppointment(view.bill))) return [];
  const partMinor = payment ? payment.amountMinor - payment.tipMinor : 0;
  return [
    await bookSale(write, staff, {
      bill: view.bill,
      earlier: view.sentOrder?.bookings ?? [],
      partMinor,
    }),
  ];
}

function requireSellable({ view }: PricedCart): void {
  const { cart, sentOrder, bill } = view;
  if (bill.lines.length === 0) throw new Refusal('empty_cart');
  if (sentOrder && isClosed(sentOrder)) throw new Refusal('order_closed');
  if (sentOrder && sentOrder.paidMinor > 0 && !isOpenBill(sentOrder))
    throw new Refusal('already_paid');
  if (view.balanceMinor < 0) throw new Refusal('void_below_paid');
  if (!sentOrder && cart.fulfillmentType === 'DELIVERY' && !cart.deliveryAddress?.street) {
    throw new Refusal('address_needed');
  }
}

export async function placement(
  write: Write,
  priced: PricedCart,
  addition: Addition,
  entityId: string,
): Promise<Intent> {
  const { cart, bill } = priced.view;
  const { currency, taxRounding, roundingMode } = priced.settings;

  const header = {
    ...(await takeNumbers(write, priced.settings)),
    branchId: await branchIdOf(write),
    currency,
    taxRounding,
    roundingMode,
    ...detailsOf(cart),
    deliveryAddress: cart.fulfillmentType === 'DELIVERY' ? cart.deliveryAddress : null,
  };
  const payload = { header, addition, totalMinor: bill.totalMinor };
  return { type: 'order.place', entityId, payload };
}

async function takeNumbers(
  write: Write,
  settings: Settings,
): Promise<{ number: string; callNumber: string }> {
  const { prefix } = await requireState(write, 'identity');
  const counters = await requireState(write, 'counters');
  const callDay = businessDayOf(write.now, settings);
  const call = counters.callDay === callDay ? counters.call + 1 : 1;
  const receipt = counters.receipt + 1;
  await writeState(write, 'counters', { ...counters, receipt, callDay, call });

  // The prefix tells two tills' calls apart. A till on its own has no need of it.
  const hasCompany = (await readState(write, 'link')) !== null;
  return {
    number: receiptNumber(prefix, receipt),
    callNumber: `${hasCompany ? prefix : ''}${call}`,
  };
}
