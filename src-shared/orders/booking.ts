import { z } from 'zod';
import { idSchema, signedAmountSchema } from '../contracts/values.ts';
import { shareMinor, sumMinor } from '../money/minor.ts';
import type { TaxShare } from '../pricing/basket.ts';
import { type Bill, taxSharesMinor, taxTotals } from './bill.ts';

/**
 * The part of an order's sale that one shift answers for. The till works it out when it takes the
 * money, and it never changes, so neither does a Z report. An order's bookings add up to its bill.
 */
export const bookingSchema = z.strictObject({
  id: idSchema,
  shiftId: idSchema,
  /** An order counts as one sale, in the shift that books the first of it. */
  isFirst: z.boolean(),
  /** Without tips. */
  totalMinor: signedAmountSchema,
  discountMinor: signedAmountSchema,
  feeMinor: signedAmountSchema,
  taxes: z
    .array(
      z.strictObject({
        taxId: idSchema,
        netMinor: signedAmountSchema,
        amountMinor: signedAmountSchema,
      }),
    )
    .max(1000),
});
export type Booking = z.output<typeof bookingSchema>;

// The booking that settles an open bill says so in its id. A field would do it more plainly, but a
// server of release 1 would refuse the sale for it.
const SETTLING_SUFFIX = '_settles';

export function asSettling(booking: Booking): Booking {
  return { ...booking, id: booking.id + SETTLING_SUFFIX };
}

/** Whether the till that made this booking saw nothing left to pay afterwards. */
export function isSettling({ id }: Booking): boolean {
  return id.endsWith(SETTLING_SUFFIX);
}

export function bookedTax(
  bookings: readonly Booking[],
  taxId: string,
  figure: 'netMinor' | 'amountMinor',
): number {
  const shares = bookings.flatMap((booking) => booking.taxes);
  return sumMinor(shares, (share) => (share.taxId === taxId ? share[figure] : 0));
}

/** Books `partMinor` of the bill, with its share of everything that is not booked yet. */
export function bookingFor(
  bill: Bill,
  earlier: readonly Booking[],
  partMinor: number,
): Omit<Booking, 'id' | 'shiftId'> {
  const unbooked = (figure: 'totalMinor' | 'discountMinor' | 'feeMinor'): number =>
    bill[figure] - sumMinor(earlier, (booking) => booking[figure]);
  const leftMinor = unbooked('totalMinor') - bill.tipMinor;
  const shareOf = (amountMinor: number): number =>
    partMinor >= leftMinor ? amountMinor : shareMinor(amountMinor, partMinor, leftMinor);

  return {
    isFirst: earlier.length === 0,
    totalMinor: partMinor,
    discountMinor: shareOf(unbooked('discountMinor')),
    feeMinor: shareOf(unbooked('feeMinor')),
    taxes: taxTotals(bill).map(({ tax, netMinor, amountMinor }) => ({
      taxId: tax.id,
      netMinor: shareOf(netMinor - bookedTax(earlier, tax.id, 'netMinor')),
      amountMinor: shareOf(amountMinor - bookedTax(earlier, tax.id, 'amountMinor')),
    })),
  };
}

/** Takes `partMinor` out of what is booked, with its share of every figure. */
export function reversalFor(
  bill: Bill,
  earlier: readonly Booking[],
  partMinor: number,
): Omit<Booking, 'id' | 'shiftId'> {
  const booked = (figure: 'totalMinor' | 'discountMinor' | 'feeMinor'): number =>
    sumMinor(earlier, (booking) => booking[figure]);
  const shareOf = (amountMinor: number): number =>
    shareMinor(amountMinor, -partMinor, booked('totalMinor'));
  return {
    isFirst: false,
    totalMinor: 0 - partMinor,
    discountMinor: shareOf(booked('discountMinor')),
    feeMinor: shareOf(booked('feeMinor')),
    taxes: bill.taxes.map(({ id: taxId }) => ({
      taxId,
      netMinor: shareOf(bookedTax(earlier, taxId, 'netMinor')),
      amountMinor: shareOf(bookedTax(earlier, taxId, 'amountMinor')),
    })),
  };
}

/** How much of some tax shares is added to the price, and not included in it. */
export function addedTaxMinorOf(bill: Bill, shares: readonly TaxShare[]): number {
  const added = bill.taxes.filter(({ inclusive }) => !inclusive);
  return sumMinor(added, ({ id }) => taxSharesMinor(shares, id));
}

/** The sales figures in some of a bill's bookings, which together sold `soldMinor`. */
export function bookedFigures(
  bill: Bill,
  bookings: readonly Booking[],
  soldMinor = sumMinor(bookings, (booking) => booking.totalMinor),
): { grossMinor: number; discountMinor: number; feeMinor: number; addedTaxMinor: number } {
  const discountMinor = sumMinor(bookings, (booking) => booking.discountMinor);
  const feeMinor = sumMinor(bookings, (booking) => booking.feeMinor);
  const addedTaxMinor = addedTaxMinorOf(
    bill,
    bookings.flatMap((booking) => booking.taxes),
  );
  const grossMinor = soldMinor + discountMinor - feeMinor - addedTaxMinor;
  return { grossMinor, discountMinor, feeMinor, addedTaxMinor };
}
