import { sumMinor } from '../money/minor.ts';
import { fromThousandths } from '../money/quantity.ts';
import { spread } from '../money/spread.ts';
import type { OwedBill } from './cart.ts';
import { isReversed, standingPayments } from './correction.ts';
import { amountsOfPortion, leftOf, type Portion, type PricedLine } from './line.ts';
import type { Order } from './order.ts';
import type { Payment } from './payment.ts';

export interface SeatShare {
  seat: number;
  /** What is left to pay of its share. */
  dueMinor: number;
}

/** The payments that have not been handed back. */
export function keptPayments(order: Order | null): Payment[] {
  return order ? standingPayments(order).filter(({ id }) => !isReversed(order, id)) : [];
}

export function paymentsBySeat(order: Order | null): Payment[] {
  return keptPayments(order).filter(({ seat }) => seat !== undefined);
}

function unpaidMinor(line: PricedLine, covered: readonly Portion[]): number {
  const quantity = fromThousandths(leftOf(line, covered));
  if (quantity === line.quantity) return line.amounts.totalMinor;
  return quantity === '0'
    ? 0
    : amountsOfPortion([line], { lineId: line.id, quantity }, []).totalMinor;
}

function withoutTipsMinor(payments: readonly Payment[]): number {
  return sumMinor(payments, ({ amountMinor, tipMinor }) => amountMinor - tipMinor);
}

/**
 * Splits a bill among the seats that have a dish. A shared dish, and one for the whole table, is
 * split evenly. What was paid by item is left out. Fees follow the dishes, and the last seat to pay takes whatever is left.
 */
export function seatShares(view: OwedBill): SeatShare[] {
  const { bill, balanceMinor: leftMinor } = view;
  const lines = bill.lines.filter(({ quantity }) => quantity !== '0');
  const seats = [...new Set(lines.flatMap((line) => line.seats ?? []))].toSorted((a, b) => a - b);
  const eatenMinor = new Map(seats.map((seat) => [seat, 0]));
  const byItem = keptPayments(view.sentOrder).filter(({ covers }) => covers.length > 0);
  const covered = byItem.flatMap(({ covers }) => covers);
  for (const line of lines) {
    const { seats: sharers = seats } = line;
    const parts = spread(
      unpaidMinor(line, covered),
      sharers.map(() => 1),
    );
    for (const [position, seat] of sharers.entries())
      eatenMinor.set(seat, (eatenMinor.get(seat) ?? 0) + (parts[position] ?? 0));
  }

  const shares = spread(Math.max(0, bill.totalMinor - bill.tipMinor - withoutTipsMinor(byItem)), [
    ...eatenMinor.values(),
  ]);
  const payments = paymentsBySeat(view.sentOrder);
  const owing = seats
    .map((seat, position) => {
      const own = payments.filter((payment) => payment.seat === seat);
      const paidMinor = withoutTipsMinor(own);
      return { seat, dueMinor: Math.min(leftMinor, (shares[position] ?? 0) - paidMinor) };
    })
    .filter(({ dueMinor }) => dueMinor > 0);
  return owing.length === 1 ? owing.map(({ seat }) => ({ seat, dueMinor: leftMinor })) : owing;
}
