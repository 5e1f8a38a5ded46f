import {
  bookedLines,
  isAppointment,
  isAwaited,
  isOpenBill,
} from '../../src-shared/orders/appointment.ts';
import { unpricedLine } from '../../src-shared/appointments/rebooking.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import {
  detailsOf,
  isClosed,
  type Order,
  type OrderDetails,
  type OrderHeader,
} from '../../src-shared/orders/order.ts';
import type { Tender } from '../../src-shared/orders/payment.ts';
import type { Booking } from '../../src-shared/orders/booking.ts';
import { requirePackageRules } from '../accounts/accounts.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity } from '../ledger/records.ts';
import { bookSale } from '../payments/movements.ts';
import { type Offer, requireNoRefundWaiting, tenderFor } from '../payments/tender.ts';
import { priceCart, type PricedCart } from './price-cart.ts';

export function lacksAddress({
  fulfillmentType,
  deliveryAddress,
}: Pick<OrderDetails, 'fulfillmentType' | 'deliveryAddress'>): boolean {
  return fulfillmentType === 'DELIVERY' && !deliveryAddress?.street;
}

function requireSellable({
  cart,
  sentOrder,
  bill,
  balanceMinor: dueMinor,
}: PricedCart['view']): void {
  if (bill.lines.length === 0) throw new Refusal('empty_cart');
  if (sentOrder && isClosed(sentOrder)) throw new Refusal('order_closed');
  if (sentOrder && sentOrder.paidMinor > 0 && !isOpenBill(sentOrder))
    throw new Refusal('already_paid');
  if (dueMinor < 0) throw new Refusal('void_below_paid');
  if (!sentOrder && lacksAddress(cart)) throw new Refusal('address_needed');
}

interface Sale {
  /** The id to give a new order. */
  newOrderId: string;
  /** `balanceMinor` is what the customer was told. If the order has changed since, nothing is charged. */
  offer?: Offer & { balanceMinor: number };
}

/** Places the cart as an order, or adds it to the order that it belongs to. It is paid if there is an offer. */
export async function sellCart(
  context: ActionContext,
  cart: Cart,
  { newOrderId, offer }: Sale,
): Promise<{ order: Order; payment: Tender | null }> {
  const priced = await priceCart(context, cart);
  const { view, contents, settings } = priced;
  const customerId = view.cart.customer?.id;
  requireSellable(view);
  await requirePackageRules(context, cart.lines, customerId);
  if (offer && offer.balanceMinor !== view.balanceMinor)
    throw new Refusal('total_changed', { due: formatMoney(view.balanceMinor, settings) });

  if (offer && view.sentOrder) requireNoRefundWaiting(view.sentOrder);
  const payment = offer
    ? await tenderFor(context, { balanceMinor: view.balanceMinor, customerId }, offer)
    : null;
  const bookings = await bookingsFor(context, view, payment);
  const addition = { ...contents, payments: payment ? [payment] : [], bookings };
  const entityId = cart.orderId ?? newOrderId;
  if (cart.orderId === null) {
    const payload = {
      header: await headerFor(context, priced),
      addition,
      totalMinor: view.bill.totalMinor,
    };
    await context.apply({ type: 'order.place', entityId, payload });
  } else {
    const payload = { addition, services: payment ? servicesOn(view) : undefined };
    await context.apply({ type: 'order.add', entityId, payload });
  }
  return { order: await requireEntity(context, 'orders', entityId), payment };
}

function servicesOn({ sentOrder }: PricedCart['view']): Line[] | undefined {
  return sentOrder && isAwaited(sentOrder) ? bookedLines(sentOrder).map(unpricedLine) : undefined;
}

async function bookingsFor(
  context: ActionContext,
  view: PricedCart['view'],
  payment: Tender | null,
): Promise<Booking[]> {
  if (!payment && (view.balanceMinor > 0 || isAppointment(view.bill))) return [];
  const partMinor = payment ? payment.amountMinor - payment.tipMinor : 0;
  const { sentOrder, bill } = view;
  const earlier = sentOrder?.bookings ?? [];
  // A tab that has cost nothing so far stays open to a second round.
  const settles = sentOrder !== null && partMinor === view.balanceMinor && bill.totalMinor > 0;
  return [await bookSale(context, { bill, earlier, partMinor, settles })];
}

async function headerFor(
  { place }: ActionContext,
  { view: { cart }, settings }: PricedCart,
): Promise<OrderHeader> {
  const { currency, taxRounding, roundingMode } = settings;
  return {
    ...(await place.takeOrderNumbers()),
    branchId: await place.branchId(),
    currency,
    taxRounding,
    roundingMode,
    ...detailsOf(cart),
    ...(cart.fulfillmentType !== 'DELIVERY' && {
      deliveryAddress: null,
      deliveryDetails: undefined,
    }),
  };
}
