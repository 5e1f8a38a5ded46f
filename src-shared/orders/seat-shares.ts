import { sumMinor } from '../money/minor.ts';
import { spread } from '../money/spread.ts';
import type { OwedBill } from './cart.ts';
import { isReversed, standingPayments } from './correction.ts';
import type { Order } from './order.ts';
import type { Payment } from './payment.ts';

export interface SeatShare {
  seat: number;
  /** What is left to pay of its share. */
  dueMinor: number;
}

/** The seats that have paid something, and have not had it handed back. */
export function paymentsBySeat(order: Order | null): Payment[] {
  if (!order) return [];
  return standingPayments(order).filter(
    ({ id, seat }) => seat !== undefined && !isReversed(order, id),
  );
}

/**
 * Splits a bill among the seats that have a dish. A shared dish, and one for the whole table, is
 * split evenly. Fees follow the dishes, and the last seat to pay takes whatever is left.
 */
export function seatShares(view: OwedBill): SeatShare[] {
  const { bill, balanceMinor: leftMinor } = view;
  const lines = bill.lines.filter(({ quantity }) => quantity !== '0');
  const seats = [...new Set(lines.flatMap((line) => line.seats ?? []))].toSorted((a, b) => a - b);
  const eatenMinor = new Map(seats.map((seat) => [seat, 0]));
  for (const { amounts, seats: sharers = seats } of lines) {
    const parts = spread(
      amounts.totalMinor,
      sharers.map(() => 1),
    );
    for (const [position, seat] of sharers.entries())
      eatenMinor.set(seat, (eatenMinor.get(seat) ?? 0) + (parts[position] ?? 0));
  }

  const shares = spread(bill.totalMinor - bill.tipMinor, [...eatenMinor.values()]);
  const payments = paymentsBySeat(view.sentOrder);
  const owing = seats
    .map((seat, position) => {
      const own = payments.filter((payment) => payment.seat === seat);
      const paidMinor = sumMinor(own, ({ amountMinor, tipMinor }) => amountMinor - tipMinor);
      return { seat, dueMinor: Math.min(leftMinor, (shares[position] ?? 0) - paidMinor) };
    })
    .filter(({ dueMinor }) => dueMinor > 0);
  return owing.length === 1 ? owing.map(({ seat }) => ({ seat, dueMinor: leftMinor })) : owing;
}
