import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { toThousandths } from '../../src-shared/money/quantity.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';
import { flagKey, openFlags } from '../../src-shared/orders/flags.ts';
import { invoicedContents, isInvoiceable } from '../../src-shared/orders/invoice.ts';
import { type Line, lineTitle, type Portion } from '../../src-shared/orders/line.ts';
import { moveIntent } from '../../src-shared/orders/move.ts';
import { billWithout } from '../../src-shared/orders/order-changes.ts';
import { isPayable, type Order } from '../../src-shared/orders/order.ts';
import { canMove, type OrderStatus } from '../../src-shared/orders/status.ts';
import { readOrderSearch } from '../../src-shared/orders/typed-search.ts';
import { isPastCancelling } from '../../src-shared/refunds/refund.ts';
import { businessSpan } from '../../src-shared/reports/business-days.ts';
import { lastInvoiceCounter } from '../../src-store/ledger/lookups.ts';
import { requireEntity, requireSettings } from '../../src-store/ledger/records.ts';
import { listOrders, tallyOrders } from '../../src-store/orders/orders.ts';
import type { CommandContext, Handlers } from '../commands/handler.ts';
import { commit } from '../core/commit.ts';
import { requireState } from '../core/till-state.ts';
import { queuePrintout } from '../printing/printouts.ts';
import { bookSale } from '../shifts/book-sale.ts';

export const orderHandlers: Handlers<'orders'> = {
  async 'orders.list'({ database }, { limit, offset, day, ...filter }) {
    const settings = await requireSettings(database);
    const query = {
      ...filter,
      span: day === null ? null : businessSpan(day, day, settings),
      ...readOrderSearch(filter.search, settings),
    };
    const orders = await listOrders(database, query, { limit, offset });
    return { orders, ...(await tallyOrders(database, query)) };
  },

  'orders.get': ({ database }, { orderId }) => requireEntity(database, 'orders', orderId),

  'orders.move': (context, { orderId, status, note }) =>
    changeOrder(context, orderId, (order) => {
      if (order.status === status) return null;
      requireMove(order, status, note);
      return moveIntent(order, status, note);
    }),

  'orders.void': ({ database, staff }, { orderId, reason, ...portion }) =>
    database.write(async (write) => {
      const order = await requireEntity(write, 'orders', orderId);
      const line = voidableLine(order, portion);
      const bill = billWithout(order, portion);
      if (bill.totalMinor < order.paidMinor) throw new Refusal('void_below_paid');

      const settles = order.paidMinor > 0 && bill.totalMinor === order.paidMinor;
      const bookings = settles
        ? [await bookSale(write, staff, { bill, earlier: order.bookings, partMinor: 0 })]
        : [];
      const amountMinor = order.totalMinor - bill.totalMinor;
      const payload = { ...portion, title: lineTitle(line), amountMinor, reason, bookings };
      await commit(write, staff, { type: 'order.void', entityId: orderId, payload });
      return null;
    }),

  'orders.invoice': ({ database, staff }, { orderId, buyer }) =>
    database.write(async (write) => {
      const order = await requireEntity(write, 'orders', orderId);
      if (order.invoices.length > 0) throw new Refusal('already_invoiced');
      if (!isInvoiceable(order)) throw new Refusal('not_invoiceable');

      const { prefix } = await requireState(write, 'identity');
      const counter = (await lastInvoiceCounter(write, prefix)) + 1;
      const payload = { prefix, counter, buyer, contents: invoicedContents(order) };
      await commit(write, staff, { type: 'order.invoice', entityId: orderId, payload });
      await queuePrintout(write, { type: 'invoice', orderId });
      return null;
    }),

  'orders.review': (context, { orderId }) =>
    changeOrder(context, orderId, (order) => ({
      type: 'order.review',
      entityId: orderId,
      payload: { flagKeys: openFlags(order).map(flagKey) },
    })),
};

function changeOrder(
  { database, staff }: CommandContext,
  orderId: string,
  intentFor: (order: Order) => Intent | null,
): Promise<null> {
  return database.write(async (write) => {
    const intent = intentFor(await requireEntity(write, 'orders', orderId));
    if (intent) await commit(write, staff, intent);
    return null;
  });
}

export function requireMove(order: Order, status: OrderStatus, reason: string): void {
  // An order is refunded by giving money back, never by changing its label.
  if (!canMove(order.status, status) || status === 'REFUNDED') {
    throw new Refusal('invalid_move', {
      from: t(`status.${order.status}`),
      to: t(`status.${status}`),
    });
  }
  if (status !== 'CANCELLED') return;
  if (!reason) throw new Refusal('reason_needed');
  if (isPastCancelling(order)) throw new Refusal('too_late_to_cancel');
}

function voidableLine(order: Order, { lineId, quantity }: Portion): Line {
  if (!isPayable(order)) throw new Refusal('order_closed');
  const line = order.lines.find(({ id }) => id === lineId);
  const thousandths = toThousandths(quantity);
  if (!line || thousandths === 0 || thousandths > toThousandths(line.quantity))
    throw new Refusal('cart_changed');
  return line;
}
