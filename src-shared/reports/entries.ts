import type { PricedLine } from '../orders/line.ts';
import type { Order } from '../orders/order.ts';
import type { Payout } from '../orders/payment.ts';
import type { DiscountShare } from '../pricing/basket.ts';
import type { Refund } from '../orders/refund.ts';
import type { Booking } from '../orders/booking.ts';
import type { Act } from '../staff/act.ts';
import type { SalesFigures } from './report.ts';

// Reports see an order as entries: one for what each payment sold, and one for what each payout
// gave back. Each entry counts on its own day. Sales come from the same bookings as Z reports, so
// the two always agree.

export interface LineEntry {
  line: PricedLine;
  /** The quantity sold. It is counted once, with the payment that settles the bill. */
  thousandths: number;
  returnedThousandths: number;
  grossMinor: number;
  discountMinor: number;
  /** The refund at menu prices, so without added tax. */
  refundMinor: number;
  /** After discounts and refunds, without any tax. */
  netMinor: number;
  costMinor: number;
}

export interface Entry extends SalesFigures, Pick<Act, 'at' | 'staffId' | 'staffName' | 'tillId'> {
  order: Order;
  /** The payment or payout. It is null for a bill whose total was zero. */
  movement: Payout | null;
  refund: Refund | null;
  taxes: Booking['taxes'];
  /** Each discount's part of `discountMinor`. */
  discounts: DiscountShare[];
  lines: LineEntry[];
}
