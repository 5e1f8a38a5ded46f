import type { Bill } from '../../src-shared/orders/bill.ts';
import { type Booking, bookingFor } from '../../src-shared/shifts/booking.ts';
import type { Actor } from '../core/commit.ts';
import type { Write } from '../core/till-database.ts';
import { ensureShift } from './current-shift.ts';

/** Puts part of a sale in this till's shift. A part of nothing books what a void or a discount settled. */
export async function bookSale(
  write: Write,
  actor: Actor,
  sale: { bill: Bill; earlier: readonly Booking[]; partMinor: number },
): Promise<Booking> {
  return {
    id: write.environment.newId(),
    shiftId: await ensureShift(write, actor),
    ...bookingFor(sale.bill, sale.earlier, sale.partMinor),
  };
}
