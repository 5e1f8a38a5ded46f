import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { permissionToAmend } from '../../src-shared/operations/correction-operations.ts';
import { afterChange } from '../../src-shared/orders/amending.ts';
import type { BillChange } from '../../src-shared/orders/amendment.ts';
import { isAwaited, isOpenBill } from '../../src-shared/orders/appointment.ts';
import type { PricedLine } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity } from '../ledger/records.ts';
import { requireRight } from '../ledger/rights.ts';
import { bookingsIfSettled } from '../payments/movements.ts';

export async function requireOpenBill(scope: StoreScope, orderId: string): Promise<Order> {
  const order = await requireEntity(scope, 'orders', orderId);
  if (!isOpenBill(order)) throw new Refusal('order_closed');
  return order;
}

export function requireSentLine(order: Order, lineId: string): PricedLine {
  const line = order.lines.find(({ id, quantity }) => id === lineId && quantity !== '0');
  if (!line) throw new Refusal('cart_changed');
  return line;
}

interface Grounds {
  subject: string;
  reason?: string;
  /** The default is what the change takes off the bill's total. */
  amountMinor?: number;
}

/** Changes what an order charges, once the right to do so has been checked. */
export async function amend(
  context: ActionContext,
  order: Order,
  change: BillChange,
  { subject, reason = '', ...grounds }: Grounds,
): Promise<void> {
  await requireRight(context, { permission: permissionToAmend({ change }) });
  const changed = afterChange(order, change);
  if (!changed) throw new Refusal('cart_changed');
  // An appointment's deposit may be more than its bill, and the rest is given back at checkout.
  if (changed.totalMinor < order.paidMinor && !isAwaited(changed))
    throw new Refusal('void_below_paid');

  const { amountMinor = order.totalMinor - changed.totalMinor } = grounds;
  // An amendment that makes an unpaid tab free leaves it open.
  const bookings = order.paidMinor === 0 ? [] : await bookingsIfSettled(context, changed);
  const payload = { change, subject, amountMinor, reason, bookings };
  await context.apply({ type: 'order.amend', entityId: order.id, payload });
}
