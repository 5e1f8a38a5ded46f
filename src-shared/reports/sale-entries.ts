import { appointmentStateOf } from '../orders/appointment.ts';
import { sumMinor } from '../money/minor.ts';
import { toThousandths } from '../money/quantity.ts';
import type { Order } from '../orders/order.ts';
import type { Payment } from '../orders/payment.ts';
import type { Booking } from '../orders/booking.ts';
import { actOf } from '../staff/act.ts';
import type { Entry, LineEntry } from './entries.ts';
import { costOf, discountOf, spread } from './shares.ts';

/**
 * Returns a function that splits each payment across some totals, in proportion to what is left of
 * each. Over all the payments, the parts add up to each total exactly.
 */
function drawingOn(totals: readonly number[]): (amountMinor: number) => number[] {
  let left = [...totals];
  return (amountMinor) => {
    const owed = left.map((amount) => Math.max(0, amount));
    // If two tills both took payment for the bill, nothing is left, so the full totals are used.
    const parts = spread(amountMinor, owed.some(Boolean) ? owed : totals);
    left = left.map((amount, index) => amount - (parts[index] ?? 0));
    return parts;
  };
}

/**
 * Pairs each payment with the bookings that were made with it. A booking that was made with no
 * payment is added to the previous payment.
 */
function bookedPayments(order: Order): Array<{ payment: Payment | null; bookings: Booking[] }> {
  const groups = order.payments.map((payment) => ({ payment, bookings: [] as Booking[] }));
  if (groups.length === 0)
    return order.bookings.length > 0 ? [{ payment: null, bookings: order.bookings }] : [];
  let latest = groups[0];
  for (const booking of order.bookings) {
    const own = groups.find(
      ({ payment, bookings }) =>
        payment.shiftId === booking.shiftId &&
        payment.amountMinor - payment.tipMinor === booking.totalMinor &&
        !bookings.some((other) => other.totalMinor === booking.totalMinor),
    );
    latest = own ?? latest;
    latest?.bookings.push(booking);
  }
  return groups;
}

export function saleEntries(order: Order): Entry[] {
  const { lines } = order;
  const shares = lines.flatMap((line, position) =>
    line.amounts.discounts.map((share) => ({ ...share, position })),
  );
  const drawDiscounts = drawingOn(shares.map((share) => share.amountMinor));
  const drawSales = drawingOn(lines.map((line) => line.amounts.grossMinor - discountOf(line)));
  const drawNet = drawingOn([...lines, ...order.fees].map(({ amounts }) => amounts.netMinor));
  const isAdded = (taxId: string): boolean =>
    order.taxes.some(({ id, inclusive }) => id === taxId && !inclusive);
  let paidMinor = 0;
  let isSettled = false;
  const isAwaitingCheckout = (payment: Payment | null): boolean =>
    payment?.isDeposit === true &&
    (payment !== order.payments.at(-1) ||
      !['COMPLETED', 'NO_SHOW'].includes(appointmentStateOf(order)));

  return bookedPayments(order).map(({ payment, bookings }, index) => {
    const soldMinor = payment ? payment.amountMinor - payment.tipMinor : 0;
    const taxes = bookings.flatMap((booking) => booking.taxes);
    const discountMinor = sumMinor(bookings, (booking) => booking.discountMinor);
    const feeMinor = sumMinor(bookings, (booking) => booking.feeMinor);
    const addedTaxMinor = sumMinor(taxes, (tax) => (isAdded(tax.taxId) ? tax.amountMinor : 0));
    const salesMinor = soldMinor - feeMinor - addedTaxMinor;
    const discountParts = drawDiscounts(discountMinor);
    const discounts = shares.map((share, at) => ({
      ...share,
      amountMinor: discountParts[at] ?? 0,
    }));
    const sales = drawSales(salesMinor);
    const nets = drawNet(soldMinor - sumMinor(taxes, (tax) => tax.amountMinor));
    paidMinor += soldMinor;
    const settles =
      !isSettled && paidMinor >= order.totalMinor - order.tipMinor && !isAwaitingCheckout(payment);
    isSettled ||= settles;

    const lineEntries = lines.map((line, position): LineEntry => {
      const lineDiscountMinor = sumMinor(discounts, (share) =>
        share.position === position ? share.amountMinor : 0,
      );
      return {
        line,
        thousandths: settles ? toThousandths(line.quantity) : 0,
        returnedThousandths: 0,
        grossMinor: (sales[position] ?? 0) + lineDiscountMinor,
        discountMinor: lineDiscountMinor,
        refundMinor: 0,
        netMinor: nets[position] ?? 0,
        costMinor: settles ? costOf(line) : 0,
      };
    });
    return {
      ...actOf(payment ?? order.placed),
      order,
      movement: payment,
      refund: null,
      orderCount: index === 0 ? 1 : 0,
      grossMinor: salesMinor + discountMinor,
      discountMinor,
      refundMinor: 0,
      feeMinor,
      addedTaxMinor,
      tipMinor: payment?.tipMinor ?? 0,
      roundingMinor: payment?.roundingMinor ?? 0,
      creditMinor: payment?.customerId ? payment.amountMinor : 0,
      taxes,
      discounts,
      lines: lineEntries,
    };
  });
}
