import { sumMinor } from '../money/minor.ts';
import { spread } from '../money/spread.ts';
import { standingWriteOffs } from '../orders/amendment.ts';
import { appointmentStateOf } from '../orders/appointment.ts';
import { discountOf } from '../orders/bill.ts';
import { bookedFigures, type Booking } from '../orders/booking.ts';
import { paymentMove } from '../orders/money-moves.ts';
import { balanceMinor, type Order, writtenOffMinor } from '../orders/order.ts';
import type { Payment } from '../orders/payment.ts';
import type { Act } from '../staff/act.ts';
import { type Entry, type LineEntry, moneyEntry } from './entries.ts';
import { costOf, thousandthsOf } from './shares.ts';

/**
 * Returns a function that splits each payment across some totals, in proportion to what is left of
 * each. Over all the payments, the parts add up to each total exactly.
 */
function drawingOn(totals: readonly number[]): (amountMinor: number) => number[] {
  let left = [...totals];
  const partsOf = (amountMinor: number): number[] => {
    const leftMinor = sumMinor(left, (amount) => amount);
    if (amountMinor === leftMinor) return left;
    if (amountMinor < 0) {
      const drawn = totals.map((total, index) => total - (left[index] ?? 0));
      return spread(-amountMinor, drawn).map((part) => 0 - part);
    }
    // If two tills both took payment for the bill, nothing is left, so the full totals are used.
    return spread(amountMinor, leftMinor > 0 ? left : totals);
  };
  return (amountMinor) => {
    const parts = partsOf(amountMinor);
    left = left.map((amount, index) => amount - (parts[index] ?? 0));
    return parts;
  };
}

/** A moment at which some of an order was sold. */
interface Sale {
  act: Act;
  payment: Payment | null;
  bookings: Booking[];
}

/**
 * Pairs each payment with the bookings that were made with it. A void's booking is added to the
 * previous payment.
 */
function paidSales(order: Order, bookings: readonly Booking[]): Sale[] {
  const sales = order.payments.map((payment): Sale => ({ act: payment, payment, bookings: [] }));
  if (sales.length === 0)
    return bookings.length > 0
      ? [{ act: order.placed, payment: null, bookings: [...bookings] }]
      : [];

  let latest = sales[0];
  for (const booking of bookings) {
    const own = sales.find(
      (sale) =>
        sale.payment?.shiftId === booking.shiftId &&
        sale.payment.amountMinor - sale.payment.tipMinor === booking.totalMinor &&
        !sale.bookings.some((other) => other.totalMinor === booking.totalMinor),
    );
    latest = own ?? latest;
    latest?.bookings.push(booking);
  }
  return sales;
}

/** An amendment that settles a bill counts when it is made, and so does a write-off. */
function salesOf(order: Order): Sale[] {
  if (!order.amendments) return paidSales(order, order.bookings);
  const [writeOff] = writtenOffMinor(order) > 0 ? standingWriteOffs(order) : [];
  const settling = order.amendments.filter((each) => each.bookings.length > 0 || each === writeOff);
  const ownIds = settling.flatMap(({ bookings }) => bookings.map(({ id }) => id));
  const others = order.bookings.filter(({ id }) => !ownIds.includes(id));
  return [
    ...paidSales(order, others),
    ...settling.map((each) => ({ act: each, payment: null, bookings: each.bookings })),
  ];
}

/** The sale with which the order's quantities count. There is none while the bill is open. */
function settlingSale(order: Order, sales: readonly Sale[]): Sale | undefined {
  if (writtenOffMinor(order) > 0) return balanceMinor(order) === 0 ? sales.at(-1) : undefined;
  const isAwaitingCheckout = ({ payment }: Sale): boolean =>
    payment?.isDeposit === true &&
    (payment !== order.payments.at(-1) ||
      !['COMPLETED', 'NO_SHOW'].includes(appointmentStateOf(order)));
  const lastReversal = sales.findLastIndex(({ payment }) => payment?.reversesId);
  const lastAmendment = sales.findLastIndex(({ payment }) => !payment);

  let paidMinor = 0;
  return sales.find((sale, index) => {
    paidMinor += sale.payment ? sale.payment.amountMinor - sale.payment.tipMinor : 0;
    const isFinal = index > lastReversal && index >= lastAmendment && !isAwaitingCheckout(sale);
    return isFinal && paidMinor >= order.totalMinor - order.tipMinor;
  });
}

export function saleEntries(order: Order): Entry[] {
  const { lines } = order;
  const shares = lines.flatMap((line, position) =>
    line.amounts.discounts.map((share) => ({ ...share, position })),
  );
  const drawDiscounts = drawingOn(shares.map((share) => share.amountMinor));
  const drawSales = drawingOn(lines.map((line) => line.amounts.grossMinor - discountOf(line)));
  const drawNet = drawingOn([...lines, ...order.fees].map(({ amounts }) => amounts.netMinor));
  const sales = salesOf(order);
  const settling = settlingSale(order, sales);
  const first = sales.find(({ payment, bookings }) => payment ?? bookings.length > 0);

  return sales.map((sale) => {
    const { act, payment, bookings } = sale;
    const soldMinor = payment ? payment.amountMinor - payment.tipMinor : 0;
    const taxes = bookings.flatMap((booking) => booking.taxes);
    const figures = bookedFigures(order, bookings, soldMinor);
    const netMinor = soldMinor - sumMinor(taxes, (tax) => tax.amountMinor);

    const discountParts = drawDiscounts(figures.discountMinor);
    const discounts = shares.map((share, at) => ({
      ...share,
      amountMinor: discountParts[at] ?? 0,
    }));
    const lineSales = drawSales(figures.grossMinor - figures.discountMinor);
    const nets = drawNet(netMinor);

    const lineEntries = lines.map((line, position): LineEntry => {
      const discountMinor = sumMinor(discounts, (share) =>
        share.position === position ? share.amountMinor : 0,
      );
      const thousandths = sale === settling ? thousandthsOf(line, line.quantity) : 0;
      return {
        line,
        thousandths: line.returned ? 0 : thousandths,
        returnedThousandths: line.returned ? thousandths : 0,
        grossMinor: (lineSales[position] ?? 0) + discountMinor,
        discountMinor,
        refundMinor: 0,
        netMinor: nets[position] ?? 0,
        costMinor: sale === settling ? costOf(line) : 0,
      };
    });

    return {
      ...moneyEntry(order, act, payment && paymentMove(payment)),
      ...figures,
      orderCount: sale === first ? 1 : 0,
      netMinor,
      feeNetsMinor: nets.slice(lines.length),
      taxes,
      discounts,
      lines: lineEntries,
    };
  });
}
