import { shareMinor, sumMinor } from '../money/minor.ts';
import { taxTotals } from '../orders/bill.ts';
import { bookedTax } from '../orders/booking.ts';
import { balanceMinor, type Order } from '../orders/order.ts';
import type { Refund } from '../orders/refund.ts';

// What was paid over the bill, by a deposit that was too large or by two tills, is what goes back
// first. It takes with it only the tax that was booked over the bill's.

/** The part of an excess that one refund gives back. */
export interface Excess {
  amountMinor: number;
  taxMinor(taxId: string): number;
}

function beyondLinesMinor(refund: Refund): number {
  return Math.max(0, refund.amountMinor - sumMinor(refund.lines, (line) => line.amountMinor));
}

/** As much of `wantedMinor` as the earlier refunds have left of the excess. */
export function excessIn(order: Order, earlier: readonly Refund[], wantedMinor: number): Excess {
  const wholeMinor = Math.max(0, -balanceMinor(order));
  const takenMinor = Math.min(wholeMinor, sumMinor(earlier, beyondLinesMinor));
  const amountMinor = Math.min(wantedMinor, wholeMinor - takenMinor);
  return {
    amountMinor,
    taxMinor(taxId) {
      if (amountMinor === 0) return 0;
      const billed = taxTotals(order).find(({ tax }) => tax.id === taxId);
      const overMinor =
        bookedTax(order.bookings, taxId, 'amountMinor') - (billed?.amountMinor ?? 0);
      const upTo = (partMinor: number): number => shareMinor(overMinor, partMinor, wholeMinor);
      return upTo(takenMinor + amountMinor) - upTo(takenMinor);
    },
  };
}
