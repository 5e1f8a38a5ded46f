import { sumMinor } from '../money/minor.ts';
import type { TaxTotal } from '../orders/bill.ts';
import type { Order } from '../orders/order.ts';
import type { Payout } from '../orders/payment.ts';
import type { Totals } from '../pricing/basket.ts';
import { bookedTax, type Booking } from '../orders/booking.ts';
import { type CashEntry, closingOf, countedMinor, type Shift } from './shift.ts';

export interface NamedAmount {
  name: string;
  amountMinor: number;
}

export interface ShiftReport {
  shift: Shift;
  /** What was paid for in the shift. A bill that is paid over two shifts is shared between them. */
  sales: Totals & { count: number; taxes: TaxTotal[] };
  /** Money in and out by method, tips and rounding included. */
  taken: NamedAmount[];
  refunded: NamedAmount[];
  refundedTaxMinor: number;
  tipsMinor: number;
  roundingMinor: number;
  drawer: {
    cashTakenMinor: number;
    cashRefundedMinor: number;
    paidInMinor: number;
    paidOutMinor: number;
    expectedMinor: number;
    /**
     * This and `overMinor` are null until the drawer is counted. A shortage makes `overMinor`
     * negative.
     */
    countedMinor: number | null;
    overMinor: number | null;
  };
}

/**
 * The report is worked out from the orders each time, so a sale that syncs after closing counts.
 */
export function shiftReport(shift: Shift, orders: readonly Order[]): ShiftReport {
  const isInShift = (movement: Payout | undefined): boolean => movement?.shiftId === shift.id;
  const payments = orders.flatMap((order) => order.payments).filter(isInShift);
  const refunds = orders.flatMap((order) => order.refunds);
  const payouts = refunds.flatMap((refund) => refund.payouts).filter(isInShift);
  const refundedTaxes = refunds.flatMap((refund) =>
    refund.payouts.some(isInShift) ? refund.taxes : [],
  );
  const tipsMinor = sumMinor(payments, (payment) => payment.tipMinor);

  const roundingOf = (movement: Payout): number => movement.roundingMinor;
  return {
    shift,
    sales: salesOf(shift, orders, tipsMinor),
    taken: byMethod(payments),
    refunded: byMethod(payouts),
    refundedTaxMinor: sumMinor(refundedTaxes, (share) => share.amountMinor),
    tipsMinor,
    roundingMinor: sumMinor(payments, roundingOf) - sumMinor(payouts, roundingOf),
    drawer: drawerOf(shift, payments, payouts),
  };
}

/** The money that changed hands. For cash, that is what was handed over less the change. */
function changedHandsMinor(movements: readonly Payout[]): number {
  return sumMinor(movements, (movement) => movement.amountMinor + movement.roundingMinor);
}

function byMethod(movements: readonly Payout[]): NamedAmount[] {
  const groups = Map.groupBy(movements, (movement) => movement.methodName);
  return [...groups].map(([name, group]) => ({ name, amountMinor: changedHandsMinor(group) }));
}

function salesOf(shift: Shift, orders: readonly Order[], tipMinor: number): ShiftReport['sales'] {
  const bookingsOf = (order: Order): Booking[] =>
    order.bookings.filter(({ shiftId }) => shiftId === shift.id);
  const shares = orders
    .flatMap((order) =>
      order.taxes.map((tax) => ({
        tax,
        netMinor: bookedTax(bookingsOf(order), tax.id, 'netMinor'),
        amountMinor: bookedTax(bookingsOf(order), tax.id, 'amountMinor'),
      })),
    )
    .filter(({ netMinor, amountMinor }) => netMinor !== 0 || amountMinor !== 0);
  const taxes = [...Map.groupBy(shares, ({ tax }) => JSON.stringify(tax)).values()].map(
    (group) => ({
      tax: (group[0] as TaxTotal).tax,
      netMinor: sumMinor(group, (each) => each.netMinor),
      amountMinor: sumMinor(group, (each) => each.amountMinor),
    }),
  );

  const bookings = orders.flatMap(bookingsOf);
  const soldMinor = sumMinor(bookings, (booking) => booking.totalMinor);
  const discountMinor = sumMinor(bookings, (booking) => booking.discountMinor);
  const feeMinor = sumMinor(bookings, (booking) => booking.feeMinor);
  const addedTaxMinor = sumMinor(taxes, ({ tax, amountMinor }) =>
    tax.inclusive ? 0 : amountMinor,
  );
  return {
    count: bookings.filter(({ isFirst }) => isFirst).length,
    subtotalMinor: soldMinor + discountMinor - feeMinor - addedTaxMinor,
    discountMinor,
    feeMinor,
    taxMinor: sumMinor(taxes, ({ amountMinor }) => amountMinor),
    tipMinor,
    totalMinor: soldMinor + tipMinor,
    taxes,
  };
}

function drawerOf(
  shift: Shift,
  payments: readonly Payout[],
  payouts: readonly Payout[],
): ShiftReport['drawer'] {
  const cashIn = (movements: readonly Payout[]): number =>
    changedHandsMinor(movements.filter((movement) => movement.kind === 'cash'));
  const entered = (kind: CashEntry['kind']): number =>
    sumMinor(shift.entries, (entry) => (entry.kind === kind ? entry.amountMinor : 0));

  const cashTakenMinor = cashIn(payments);
  const cashRefundedMinor = cashIn(payouts);
  const paidInMinor = entered('paidIn');
  const paidOutMinor = entered('paidOut');
  const expectedMinor =
    shift.floatMinor + cashTakenMinor - cashRefundedMinor + paidInMinor - paidOutMinor;
  const count = closingOf(shift)?.count;
  const counted = count ? countedMinor(count) : null;
  return {
    cashTakenMinor,
    cashRefundedMinor,
    paidInMinor,
    paidOutMinor,
    expectedMinor,
    countedMinor: counted,
    overMinor: counted === null ? null : counted - expectedMinor,
  };
}
