// A phone sends a round or a payment until it hears back, perhaps long after it was taken. So each
// has an id that makes a repeat harmless, and each finds its own way if the bill has changed.

import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { isAppointment, isOpenBill } from '../../src-shared/orders/appointment.ts';
import { emptyCart } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Tender } from '../../src-shared/orders/payment.ts';
import { sellCart } from '../carts/checkout.ts';
import { catalogLine, withLine } from '../carts/lines.ts';
import type { ActionContext } from '../ledger/action.ts';
import { idsWithKey, roundLookup } from '../ledger/lookups.ts';
import { requireEntity } from '../ledger/records.ts';
import { billAndSuccessors } from '../orders/merged-bills.ts';
import { addPayment } from '../payments/actions.ts';
import { tenderFor } from '../payments/tender.ts';
import { openBillBeside, openTab, seatParty } from './parties.ts';

async function billForRound(
  context: ActionContext,
  round: CheckedInputOf<'tables.sendRound'>,
): Promise<string> {
  const { orderId, table, tabName, guests } = round;
  const latest = orderId === null ? undefined : (await billAndSuccessors(context, orderId)).at(-1);
  if (latest && isOpenBill(latest)) return latest.id;
  // Whoever sits there now may be another party, so the round gets a bill of its own.
  if (latest) return openBillBeside(context, latest);
  if (table) return seatParty(context, { table, guests: Math.max(1, guests) });
  if (!tabName) throw new Refusal('order_not_found');
  return openTab(context, { tabName });
}

export async function sendRound(
  context: ActionContext,
  round: CheckedInputOf<'tables.sendRound'>,
): Promise<string> {
  const { roundId, dishes } = round;
  const [holderId] = await idsWithKey(context, roundLookup(roundId));
  if (holderId) return holderId;

  let lines: Line[] = [];
  for (const dish of dishes)
    lines = withLine(lines, { ...(await catalogLine(context, dish)), roundId });
  const orderId = await billForRound(context, round);
  await sellCart(
    context,
    { ...emptyCart(context.newId()), orderId, lines },
    { newOrderId: orderId },
  );
  return orderId;
}

/**
 * The waiter already has the money, so it is recorded even if the bill has been settled elsewhere.
 * The order is then flagged as overpaid. Returns null for a repeat.
 */
export async function recordTablePayment(
  context: ActionContext,
  { paymentId, orderId, ...offer }: CheckedInputOf<'tables.pay'>,
): Promise<{ order: Order; payment: Tender } | null> {
  const bills = await billAndSuccessors(context, orderId);
  if (bills.some(({ payments }) => payments.some(({ id }) => id === paymentId))) return null;
  const order = bills.at(-1) as Order;
  if (isAppointment(order)) throw new Refusal('order_closed');
  if (offer.amountMinor === 0 && order.totalMinor > 0) throw new Refusal('nothing_to_pay_for');

  const tender = await tenderFor(
    context,
    { balanceMinor: offer.amountMinor, customerId: undefined },
    offer,
  );
  const payment = { ...tender, id: paymentId, isAtTable: true as const };
  await addPayment(context, order, payment);
  return { order: await requireEntity(context, 'orders', order.id), payment };
}
