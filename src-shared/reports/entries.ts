import type { PricedLine } from '../orders/line.ts';
import type { Order } from '../orders/order.ts';
import type { Payout } from '../orders/payment.ts';
import type { DiscountShare } from '../pricing/basket.ts';
import type { Refund } from '../orders/refund.ts';
import type { Booking } from '../orders/booking.ts';
import type { Act } from '../staff/act.ts';
import type { SalesFigures } from './report.ts';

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
