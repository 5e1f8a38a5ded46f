import { sumMinor } from '../money/minor.ts';
import type { TaxTotal } from '../orders/bill.ts';
import { bookedFigures, bookedTax, type Booking } from '../orders/booking.ts';
import { directionOf, type MoneyMove, moneyMovesOf } from '../orders/money-moves.ts';
import type { Order } from '../orders/order.ts';
import { storeTaxId } from '../orders/tax-versions.ts';
import type { Totals } from '../pricing/basket.ts';
import {
  cashBesideSalesMinor,
  type CashEntry,
  closingOf,
  countedMinor,
  isOfReleaseOne,
  type Shift,
} from './shift.ts';
import {
  byMethod,
  cashMinorOf,
  type Corrected,
  type NamedAmount,
  sumOfMoves,
  sumsByName,
} from './takings.ts';

export interface ShiftReport {
  shift: Shift;
  /** What was paid for in the shift. A bill that is paid over two shifts is shared between them. */
  sales: Totals & { count: number; taxes: TaxTotal[] };
  /** Money in and out by method, with tips, rounding and corrections. */
  taken: NamedAmount[];
  refunded: NamedAmount[];
  takenMinor: number;
  /** What refunds gave back, with its tax but without tips. */
  refundMinor: number;
  refundedTaxMinor: number;
  /** Tips that were given, less tips that were refunded. */
  tipsMinor: number;
  roundingMinor: number;
  /** Store credit that was spent, less what was refunded to it. */
  creditMinor: number;
  correctionCount: number;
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
 * `corrected` is what the shift's corrections come to.
 */
export function shiftReport(
  shift: Shift,
  orders: readonly Order[],
  corrected: Corrected,
): ShiftReport {
  const moves = orders
    .flatMap(moneyMovesOf)
    .filter(({ shiftId, correction }) => shiftId === shift.id && !correction);
  const payments = moves.filter(({ refund }) => !refund);
  const refunds = new Set(moves.flatMap(({ refund }) => refund ?? []));
  const refundedTaxes = [...refunds].flatMap((refund) => refund.taxes);

  const isOld = isOfReleaseOne(shift);
  const sideOf = isOld ? sideInReleaseOne : directionOf;
  const movedIn = moves.filter((move) => sideOf(move) === 'in');
  const movedOut = moves.filter((move) => sideOf(move) === 'out');
  const isUnused = ({ name, amountMinor }: NamedAmount): boolean =>
    amountMinor === 0 && corrected.methods.some((method) => method.name === name);
  const taken = sumsByName([...byMethod(movedIn), ...corrected.methods]);
  const refunded = byMethod(movedOut).map((row) => ({ ...row, amountMinor: 0 - row.amountMinor }));

  return {
    shift,
    sales: salesOf(shift, orders, sumOfMoves(payments, 'tipMinor') + corrected.tipMinor),
    taken: taken.filter((row) => !isUnused(row)),
    refunded,
    takenMinor: totalOf(taken) - totalOf(refunded),
    refundMinor: sumOfMoves(moves, 'refundMinor'),
    refundedTaxMinor: sumMinor(refundedTaxes, (share) => share.amountMinor),
    tipsMinor: sumOfMoves(isOld ? payments : moves, 'tipMinor') + corrected.tipMinor,
    roundingMinor: sumOfMoves(moves, 'roundingMinor') + corrected.roundingMinor,
    creditMinor: isOld ? 0 : sumOfMoves(moves, 'creditMinor') + corrected.creditMinor,
    correctionCount: corrected.ids.length,
    drawer: drawerOf(shift, {
      cashTakenMinor: cashMinorOf(movedIn) + corrected.drawerMinor,
      cashRefundedMinor: 0 - cashMinorOf(movedOut),
    }),
  };
}

function totalOf(rows: readonly NamedAmount[]): number {
  return sumMinor(rows, (row) => row.amountMinor);
}

/** Release 1 listed store credit among the methods. */
function sideInReleaseOne({ refund }: MoneyMove): 'in' | 'out' {
  return refund ? 'out' : 'in';
}

function salesOf(shift: Shift, orders: readonly Order[], tipMinor: number): ShiftReport['sales'] {
  const bookingsOf = (order: Order): Booking[] =>
    order.bookings.filter(({ shiftId }) => shiftId === shift.id);
  const shares = orders
    .flatMap((order) =>
      order.taxes.map((tax) => ({
        tax: { ...tax, id: storeTaxId(tax.id) },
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
  const figures = orders.map((order) => bookedFigures(order, bookingsOf(order)));
  return {
    count: bookings.filter(({ isFirst }) => isFirst).length,
    subtotalMinor: sumMinor(figures, (each) => each.grossMinor),
    discountMinor: sumMinor(figures, (each) => each.discountMinor),
    feeMinor: sumMinor(figures, (each) => each.feeMinor),
    taxMinor: sumMinor(taxes, ({ amountMinor }) => amountMinor),
    tipMinor,
    totalMinor: soldMinor + tipMinor,
    taxes,
  };
}

function drawerOf(
  shift: Shift,
  cash: { cashTakenMinor: number; cashRefundedMinor: number },
): ShiftReport['drawer'] {
  const entered = (kind: CashEntry['kind']): number =>
    sumMinor(shift.entries, (entry) => (entry.kind === kind ? entry.amountMinor : 0));
  const expectedMinor = cashBesideSalesMinor(shift) + cash.cashTakenMinor - cash.cashRefundedMinor;
  const count = closingOf(shift)?.count;
  const counted = count ? countedMinor(count) : null;

  return {
    ...cash,
    paidInMinor: entered('paidIn'),
    paidOutMinor: entered('paidOut'),
    expectedMinor,
    countedMinor: counted,
    overMinor: counted === null ? null : counted - expectedMinor,
  };
}
