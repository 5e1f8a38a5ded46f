import { unpricedLine } from '../../src-shared/appointments/rebooking.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import { bookedLines, isAppointment, isAwaited } from '../../src-shared/orders/appointment.ts';
import type { Contents } from '../../src-shared/orders/bill.ts';
import type { Booking } from '../../src-shared/orders/booking.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import {
  detailsOf,
  isClosed,
  isUnbooked,
  lacksAddress,
  type Order,
  type OrderDetails,
  type OrderHeader,
} from '../../src-shared/orders/order.ts';
import type { Tender } from '../../src-shared/orders/payment.ts';
import { goesThroughTerminal } from '../../src-shared/payments/next-payment.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';
import { requirePackageRules } from '../accounts/accounts.ts';
import type { ActionContext } from '../ledger/action.ts';
import { findEntity, requireEntity } from '../ledger/records.ts';
import { bookSale } from '../payments/movements.ts';
import { type Offer, requireNoRefundWaiting, tenderFor } from '../payments/tender.ts';
import { limitedIfFree, requireDiscountsAllowed } from './discounts.ts';
import { type Exchanged, settleExchange } from './exchange.ts';
import { isOver, priceCart, type PricedCart } from './price-cart.ts';

type View = PricedCart['view'];

/** `balanceMinor` is what the customer was told. */
export type QuotedOffer = Offer & { balanceMinor: number };

function requireSellable(
  { cart, sentOrder, bill, balanceMinor: dueMinor }: View,
  isPaid: boolean,
): void {
  if (bill.lines.length === 0) throw new Refusal('empty_cart');
  if (sentOrder && isClosed(sentOrder)) throw new Refusal('order_closed');
  if (sentOrder && isOver(sentOrder)) throw new Refusal('already_paid');
  if (dueMinor < 0 && sentOrder) throw new Refusal('void_below_paid');
  if (dueMinor < 0 && !isPaid) throw new Refusal('owed_to_customer');
  if (cart.exchange && bill.totalMinor < 0) throw new Refusal('one_exchange');
  if (!sentOrder && lacksAddress(cart)) throw new Refusal('address_needed');
}

/**
 * The payment for what the customer was told. If another till has changed the order since, cash is
 * refused. A terminal has already taken its money, so that is recorded, and any rest stays due.
 */
async function tenderAsQuoted(
  context: ActionContext,
  { view, settings }: PricedCart,
  offer: QuotedOffer,
): Promise<Tender> {
  const { cart, sentOrder, balanceMinor: dueMinor } = view;
  const customerId = cart.customer?.id;
  if (sentOrder) requireNoRefundWaiting(sentOrder);
  if (offer.balanceMinor !== dueMinor) {
    const method = await findEntity(context, 'paymentMethods', offer.methodId ?? '');
    if (!sentOrder || !method || !goesThroughTerminal(method) || offer.balanceMinor <= 0)
      throw new Refusal('total_changed', { due: formatMoney(dueMinor, settings) });
  }
  // What an exchange leaves over goes back the way that it came, so nothing is left to pay.
  if (cart.exchange && dueMinor < 0) {
    if (offer.methodId || offer.tipMinor) throw new Refusal('exchange_goes_back');
    return tenderFor(context, { balanceMinor: 0, customerId }, {});
  }
  return tenderFor(context, { balanceMinor: offer.balanceMinor, customerId }, offer);
}

interface Sale {
  /** The id to give a new order. */
  newOrderId: string;
  offer?: QuotedOffer;
  /** Books an order that costs nothing at once. A till keeps a free tab open to another round. */
  closesFreeOrder?: boolean;
}

export interface Sold {
  order: Order;
  payment: Tender | null;
  exchanged: Exchanged | null;
}

/** Places the cart as an order, or adds it to the order that it belongs to. It is paid if there is an offer. */
export async function sellCart(context: ActionContext, cart: Cart, sale: Sale): Promise<Sold> {
  const priced = await priceCart(context, cart);
  const { view } = priced;
  const entityId = cart.orderId ?? sale.newOrderId;
  requireSellable(view, sale.offer !== undefined);
  await requirePackageRules(context, view, cart.lines);
  await requireDiscountsAllowed(context, view);

  const payment = sale.offer ? await tenderAsQuoted(context, priced, sale.offer) : null;
  const header =
    cart.orderId === null ? await headerFor(context, view.cart, priced.settings) : null;
  const exchanged =
    header && cart.exchange
      ? await settleExchange(context, cart.exchange, {
          number: header.number,
          totalMinor: view.bill.totalMinor,
          returnedText: view.returned?.text ?? '',
        })
      : null;

  const payments = [...(exchanged?.tenders ?? []), ...(payment ? [payment] : [])];
  const isTab = payments.length === 0 && !sale.closesFreeOrder;
  const contents = isTab ? contentsOfTab(priced) : priced.contents;
  const addition = {
    ...contents,
    lines: contents.lines.map((line) => withOwnPackageOf(line, cart.id, entityId)),
    payments,
    bookings: isTab && staysFree(view) ? [] : await bookingsFor(context, view, payments),
  };

  if (header) {
    const payload = { header, addition, totalMinor: view.bill.totalMinor };
    await context.apply({ type: 'order.place', entityId, payload });
  } else {
    const payload = { addition, services: payment ? servicesOn(view) : undefined };
    await context.apply({ type: 'order.add', entityId, payload });
  }
  return { order: await requireEntity(context, 'orders', entityId), payment, exchanged };
}

/** A visit from a package on the same cart has named the cart, because the order had no id yet. */
function withOwnPackageOf(line: Line, cartId: string, orderId: string): Line {
  const { redemption } = line;
  return redemption?.orderId === cartId
    ? { ...line, redemption: { ...redemption, orderId } }
    : line;
}

/** Whether an unpaid bill is free and still open: a table's, or a tab that discounts have made free. */
function staysFree({ cart, bill, sentOrder }: View): boolean {
  const isKeptOpen = bill.discountMinor > 0 || cart.guests !== undefined;
  return (!sentOrder || isUnbooked(sentOrder)) && bill.totalMinor === 0 && isKeptOpen;
}

/** The discounts that make a tab free name their lines, which is also what keeps the tab open. */
function contentsOfTab({ view, contents }: PricedCart): Contents {
  const discounts = contents.discounts.map((discount) => limitedIfFree(discount, view.bill));
  if (!staysFree(view)) return { ...contents, discounts };
  const lines = contents.lines.map((line) => ({
    ...line,
    discounts: line.discounts.map((discount) => ({ ...discount, lineIds: [line.id] })),
  }));
  return { ...contents, lines, discounts };
}

function servicesOn({ sentOrder }: View): Line[] | undefined {
  return sentOrder && isAwaited(sentOrder) ? bookedLines(sentOrder).map(unpricedLine) : undefined;
}

async function bookingsFor(
  context: ActionContext,
  { sentOrder, bill, balanceMinor: dueMinor }: View,
  payments: readonly Tender[],
): Promise<Booking[]> {
  if (payments.length === 0 && (dueMinor > 0 || isAppointment(bill))) return [];
  const parts = payments.map(({ amountMinor, tipMinor }) => amountMinor - tipMinor);

  const bookings: Booking[] = [];
  for (const partMinor of parts.length > 0 ? parts : [0]) {
    const earlier = [...(sentOrder?.bookings ?? []), ...bookings];
    const settles = sentOrder !== null && partMinor === dueMinor && bill.totalMinor > 0;
    bookings.push(await bookSale(context, { bill, earlier, partMinor, settles }));
  }
  return bookings;
}

export async function headerFor(
  { place }: ActionContext,
  cart: OrderDetails,
  settings: Settings,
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
