import { visitsIn } from '../../src-shared/accounts/account.ts';
import { localName } from '../../src-shared/catalog/catalog.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { storedName, t } from '../../src-shared/messages/translate.ts';
import { sumThousandths, toThousandths } from '../../src-shared/money/quantity.ts';
import { moveIntent } from '../../src-shared/operations/intents.ts';
import { isAppointment, isOpenBill } from '../../src-shared/orders/appointment.ts';
import type { Bill } from '../../src-shared/orders/bill.ts';
import { flagKey, openFlags } from '../../src-shared/orders/flags.ts';
import { invoicedContents, isInvoiceable } from '../../src-shared/orders/invoice.ts';
import { type Line, lineTitle, type Portion } from '../../src-shared/orders/line.ts';
import { billWithout } from '../../src-shared/orders/order-changes.ts';
import { standingFees } from '../../src-shared/orders/order-charges.ts';
import {
  type Invoice,
  isExempt,
  isPayable,
  lacksAddress,
  type Order,
  type OrderDetails,
} from '../../src-shared/orders/order.ts';
import { isPastCancelling } from '../../src-shared/orders/refundable.ts';
import { canMove, type OrderStatus } from '../../src-shared/orders/status.ts';
import { waiveFee } from '../bills/actions.ts';
import { retaxBill } from '../bills/retax.ts';
import type { ActionContext } from '../ledger/action.ts';
import { lastCounter } from '../ledger/lookups.ts';
import { requireEntity } from '../ledger/records.ts';
import { sellerFor } from '../ledger/seller.ts';
import { bookingsIfSettled } from '../payments/movements.ts';
import { refundEverything } from '../refunds/actions.ts';

const MAX_REASON_LENGTH = 200;

export interface Move {
  status: OrderStatus;
  note: string;
  /** Lets an order be cancelled with no note. */
  mayOmitReason?: boolean;
  /** Allows the status REFUNDED, which refunds all the money that the order still holds. */
  mayRefund?: boolean;
}

export function requireMove(order: Order, { status, note, mayOmitReason, mayRefund }: Move): void {
  if (!canMove(order.status, status) || (status === 'REFUNDED' && !mayRefund)) {
    throw new Refusal('invalid_move', {
      from: t(`status.${order.status}`),
      to: t(`status.${status}`),
    });
  }
  if (status !== 'CANCELLED') return;
  if (!note && !mayOmitReason) throw new Refusal('reason_needed');
  if (isPastCancelling(order)) throw new Refusal('too_late_to_cancel');
}

/** Asking for the status that the order already has changes nothing. */
export async function moveOrderTo(
  context: ActionContext,
  input: Move & { orderId: string },
): Promise<void> {
  const { orderId, status, note } = input;
  const order = await requireEntity(context, 'orders', orderId);
  if (order.status === status) return;
  requireMove(order, input);
  // An order must not be marked refunded while it still holds money.
  if (status === 'REFUNDED' && order.paidMinor > order.refundedMinor)
    await refundEverything(context, order, note.slice(0, MAX_REASON_LENGTH));
  else await context.apply(moveIntent(order, status, note));
}

function voidableLine(order: Order, { lineId, quantity }: Portion): Line {
  if (!isPayable(order)) throw new Refusal('order_closed');
  const line = order.lines.find(({ id }) => id === lineId);
  const thousandths = toThousandths(quantity);
  if (!line || thousandths === 0 || thousandths > toThousandths(line.quantity))
    throw new Refusal('cart_changed');
  return line;
}

/** A package cannot leave a bill while it is paying for a service on it. */
function requireOwnVisitsCovered(bill: Bill): void {
  for (const line of bill.lines.filter(({ contents }) => contents)) {
    const visits = bill.lines.filter(({ redemption }) => redemption?.packageId === line.id);
    if (sumThousandths(visits) > visitsIn(line) * 1000)
      throw new Refusal('package_in_use', { name: localName(line) });
  }
}

export async function voidPortion(
  context: ActionContext,
  { orderId, reason, ...portion }: Portion & { orderId: string; reason: string },
): Promise<void> {
  const order = await requireEntity(context, 'orders', orderId);
  const line = voidableLine(order, portion);
  const bill = billWithout(order, portion);
  if (bill.totalMinor < order.paidMinor) throw new Refusal('void_below_paid');

  requireOwnVisitsCovered(bill);
  const bookings = await bookingsIfSettled(context, { ...order, ...bill });
  const amountMinor = order.totalMinor - bill.totalMinor;
  const payload = { ...portion, title: lineTitle(line), amountMinor, reason, bookings };
  await context.apply({ type: 'order.void', entityId: orderId, payload });
}

export async function invoiceOrder(
  context: ActionContext,
  { orderId, buyer }: { orderId: string; buyer: Invoice['buyer'] },
): Promise<void> {
  const order = await requireEntity(context, 'orders', orderId);
  if (order.invoices.length > 0) throw new Refusal('already_invoiced');
  if (!isInvoiceable(order)) throw new Refusal('not_invoiceable');

  const prefix = await context.place.prefix();
  const counter = (await lastCounter(context, 'invoice', prefix)) + 1;
  const seller = await sellerFor(context, order);
  const payload = { prefix, counter, buyer, seller, contents: invoicedContents(order) };
  await context.apply({ type: 'order.invoice', entityId: orderId, payload });
}

export async function reviewFlags(
  context: ActionContext,
  { orderId }: { orderId: string },
): Promise<void> {
  const flagKeys = openFlags(await requireEntity(context, 'orders', orderId)).map(flagKey);
  await context.apply({ type: 'order.review', entityId: orderId, payload: { flagKeys } });
}

/** Edits an order's details. If they change which taxes are due, its bill follows. */
export async function editOrderDetails(
  context: ActionContext,
  order: Order,
  details: Partial<OrderDetails>,
): Promise<void> {
  if (Object.keys(details).length === 0) return;
  const edited = { ...order, ...details };
  const isServedOtherwise = edited.fulfillmentType !== order.fulfillmentType;
  const changesTax = isServedOtherwise || isExempt(edited) !== isExempt(order);
  if (changesTax && !isOpenBill(order)) throw new Refusal('order_closed');
  if (isServedOtherwise && lacksAddress(edited)) throw new Refusal('address_needed');
  if (isAppointment(order) && edited.scheduledAt !== order.scheduledAt)
    throw new Refusal('move_in_calendar');
  const holdsPackage = order.lines.some((line) => line.contents ?? line.redemption);
  if (holdsPackage && edited.customer?.id !== order.customer?.id)
    throw new Refusal('package_keeps_customer');
  await context.apply({ type: 'order.edit', entityId: order.id, payload: { details } });
  if (changesTax) await retaxBill(context, order, edited);

  const deliveryFee = standingFees(order).find(({ kind }) => kind === 'delivery');
  if (deliveryFee && isServedOtherwise && order.fulfillmentType === 'DELIVERY') {
    const reason = storedName(`fulfillment.${edited.fulfillmentType}`);
    await waiveFee(context, { orderId: order.id, feeId: deliveryFee.id, reason });
  }
}
