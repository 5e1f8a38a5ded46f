import { appointmentStateOf } from '../appointments/appointment.ts';
import { apportion } from '../money/apportion.ts';
import { ratio } from '../money/fraction.ts';
import { shareMinor } from '../money/minor.ts';
import { fromThousandths, sumThousandths, toThousandths } from '../money/quantity.ts';
import { taxSharesMinor, taxTotals } from '../orders/bill.ts';
import type { PricedLine } from '../orders/line.ts';
import { balanceMinor, type Order, type OrderTax } from '../orders/order.ts';
import type { Payment, Payout } from '../orders/payment.ts';
import type { DiscountShare } from '../pricing/basket.ts';
import type { Refund } from '../refunds/refund.ts';
import type { Booking } from '../shifts/booking.ts';
import { type Act, actOf } from '../staff/act.ts';
import { NO_SALES, type SalesFigures } from './report.ts';

// An order as the books see it: what each payment sold and each payout gave back, on its own day.
// Sales are the bookings that Z reports are made of, so the two always agree.

export interface LineEntry {
  line: PricedLine;
  /** Counted once, with the payment that settles the bill. */
  thousandths: number;
  returnedThousandths: number;
  grossMinor: number;
  discountMinor: number;
  /** At the prices on the menu, so without added tax. */
  refundMinor: number;
  /** After discounts and refunds, without any tax. */
  netMinor: number;
  costMinor: number;
}

export interface Entry extends SalesFigures, Pick<Act, 'at' | 'staffId' | 'staffName' | 'tillId'> {
  order: Order;
  /** Null for a bill that came to nothing. */
  movement: Payout | null;
  refund: Refund | null;
  taxes: Booking['taxes'];
  /** Each discount's part of `discountMinor`. */
  discounts: DiscountShare[];
  lines: LineEntry[];
}

/** Shares an amount out in proportion to some weights, to the minor unit. */
export function spread(amountMinor: number, weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (total === amountMinor) return [...weights];
  if (total <= 0) return weights.map((_, index) => (index === 0 ? amountMinor : 0));
  const exact = new Map(
    weights.map((weight, index) => [
      index,
      ratio(BigInt(amountMinor) * BigInt(weight), BigInt(total)),
    ]),
  );
  return [...apportion(BigInt(amountMinor), exact, (left, right) => left - right).values()].map(
    Number,
  );
}

/** Hands out parts of some totals, one payment after another, so that the parts add up to each total. */
function drawingOn(totals: readonly number[]): (amountMinor: number) => number[] {
  let left = [...totals];
  return (amountMinor) => {
    const owed = left.map((amount) => Math.max(0, amount));
    // A bill that two tills both took payment for has nothing left to draw on.
    const parts = spread(amountMinor, owed.some(Boolean) ? owed : totals);
    left = left.map((amount, index) => amount - (parts[index] ?? 0));
    return parts;
  };
}

const total = <Row>(rows: readonly Row[], amountOf: (row: Row) => number): number =>
  rows.reduce((sum, row) => sum + amountOf(row), 0);

export const discountOf = ({ amounts }: PricedLine): number =>
  total(amounts.discounts, (share) => share.amountMinor);

function costOf(line: PricedLine, quantity = line.quantity): number {
  return shareMinor(line.costMinor ?? 0, toThousandths(quantity), 1000);
}

/** Each payment with the bookings that were made with it. One made with no payment joins the one before. */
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

function saleEntries(order: Order): Entry[] {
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
    (payment !== order.payments.at(-1) || appointmentStateOf(order) !== 'COMPLETED');

  return bookedPayments(order).map(({ payment, bookings }, index) => {
    const soldMinor = payment ? payment.amountMinor - payment.tipMinor : 0;
    const taxes = bookings.flatMap((booking) => booking.taxes);
    const discountMinor = total(bookings, (booking) => booking.discountMinor);
    const feeMinor = total(bookings, (booking) => booking.feeMinor);
    const addedTaxMinor = total(taxes, (tax) => (isAdded(tax.taxId) ? tax.amountMinor : 0));
    const salesMinor = soldMinor - feeMinor - addedTaxMinor;
    const discountParts = drawDiscounts(discountMinor);
    const discounts = shares.map((share, at) => ({
      ...share,
      amountMinor: discountParts[at] ?? 0,
    }));
    const sales = drawSales(salesMinor);
    const nets = drawNet(soldMinor - total(taxes, (tax) => tax.amountMinor));
    paidMinor += soldMinor;
    const settles =
      !isSettled && paidMinor >= order.totalMinor - order.tipMinor && !isAwaitingCheckout(payment);
    isSettled ||= settles;

    const lineEntries = lines.map((line, position): LineEntry => {
      const lineDiscountMinor = total(discounts, (share) =>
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

/** How much of a refund gives back what was paid over the bill, as with a deposit that was too large. */
function excessIn(order: Order, refund: Refund): number {
  const beyondLinesMinor = (each: Refund): number =>
    Math.max(0, each.amountMinor - total(each.lines, (line) => line.amountMinor));
  const earlier = order.refunds
    .slice(0, order.refunds.indexOf(refund))
    .filter(({ payouts }) => payouts.length > 0);
  const leftMinor = -balanceMinor(order) - total(earlier, beyondLinesMinor);
  return Math.max(0, Math.min(leftMinor, beyondLinesMinor(refund)));
}

/** An excess was counted among the sales of the lines, and comes off them again. */
function excessByLine(
  order: Order,
  refund: Refund,
  excessMinor: number,
): Array<{ salesMinor: number; netMinor: number }> {
  const less = (isTakenOff: (tax: OrderTax) => boolean): number[] => {
    const taxMinor = total(order.taxes.filter(isTakenOff), ({ id }) =>
      taxSharesMinor(refund.taxes, id),
    );
    const weights = order.lines.map((line) => line.amounts.grossMinor - discountOf(line));
    return spread(excessMinor - shareMinor(taxMinor, excessMinor, refund.amountMinor), weights);
  };
  const nets = less(() => true);
  return less(({ inclusive }) => !inclusive).map((salesMinor, position) => ({
    salesMinor,
    netMinor: nets[position] ?? 0,
  }));
}

/** A refund by amount is spread over the whole bill, of which the lines are a part. */
function refundedLines(order: Order, refund: Refund): LineEntry[] {
  const portionsOf = (line: PricedLine): Refund['lines'] =>
    refund.lines.filter(({ lineId }) => lineId === line.id);
  const isByLine = refund.lines.length > 0;
  const weights = order.lines.map((line) =>
    isByLine ? total(portionsOf(line), (portion) => portion.amountMinor) : line.amounts.totalMinor,
  );
  const linesMinor = total(weights, (weight) => weight);
  const excessMinor = excessIn(order, refund);
  const excess = excessByLine(order, refund, excessMinor);
  const billedMinor = refund.amountMinor - excessMinor;
  const goodsMinor = isByLine
    ? Math.min(billedMinor, linesMinor)
    : shareMinor(billedMinor, linesMinor, order.totalMinor);
  const parts = spread(goodsMinor, weights);
  return order.lines.map((line, position) => {
    const partOf = (amountMinor: number): number =>
      shareMinor(amountMinor, parts[position] ?? 0, line.amounts.totalMinor);
    // A deposit that goes back was never counted as anything sold.
    const returnedThousandths = balanceMinor(order) > 0 ? 0 : sumThousandths(portionsOf(line));
    return {
      line,
      thousandths: 0,
      returnedThousandths,
      grossMinor: 0,
      discountMinor: 0,
      refundMinor:
        partOf(line.amounts.grossMinor - discountOf(line)) + (excess[position]?.salesMinor ?? 0),
      netMinor: -partOf(line.amounts.netMinor) - (excess[position]?.netMinor ?? 0),
      // What is not put back on the shelf has still cost the shop its price.
      costMinor: refund.restock ? -costOf(line, fromThousandths(returnedThousandths)) : 0,
    };
  });
}

function refundEntries(order: Order, refund: Refund): Entry[] {
  const charged = taxTotals(order);
  const taxes = refund.taxes.map(({ taxId, amountMinor }) => {
    const { netMinor = 0, amountMinor: chargedMinor = 0 } =
      charged.find(({ tax }) => tax.id === taxId) ?? {};
    const returnedNet = total(refundedLines(order, refund), (entry) =>
      entry.line.taxIds.includes(taxId) ? -entry.netMinor : 0,
    );
    const isOnFees = order.fees.some((fee) => fee.taxIds.includes(taxId)) && chargedMinor !== 0;
    return {
      taxId,
      amountMinor: -amountMinor,
      netMinor: -(isOnFees ? shareMinor(netMinor, amountMinor, chargedMinor) : returnedNet),
    };
  });
  return refund.payouts.map((payout) => ({
    ...actOf(payout),
    ...NO_SALES,
    order,
    movement: payout,
    refund,
    refundMinor: payout.amountMinor,
    roundingMinor: -payout.roundingMinor,
    creditMinor: payout.customerId ? -payout.amountMinor : 0,
    taxes,
    discounts: [],
    lines: refundedLines(order, refund),
  }));
}

export function entriesOf(order: Order): Entry[] {
  const paidOut = order.refunds.filter(({ payouts }) => payouts.length > 0);
  return [...saleEntries(order), ...paidOut.flatMap((refund) => refundEntries(order, refund))];
}
