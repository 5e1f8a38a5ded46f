import type { Booking } from '../orders/booking.ts';
import type { PricedLine } from '../orders/line.ts';
import { figuresOfMove, type MoneyMove } from '../orders/money-moves.ts';
import type { Order } from '../orders/order.ts';
import type { DiscountShare } from '../pricing/basket.ts';
import { type Act, actOf } from '../staff/act.ts';
import { NO_SALES, type SalesFigures } from './report.ts';

// Reports see an order as entries: one for what each payment sold, one for what each payout gave
// back, and two for each correction. Each entry counts on its own day. Sales come from the same
// bookings as Z reports, and money from the same moves, so the two always agree.

export interface LineEntry {
  line: PricedLine;
  /** The quantity sold, in the units of its stock. It is counted once, when the bill is settled. */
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
  /** It is null if no money moved, as when a bill came to zero or was written off. */
  move: MoneyMove | null;
  /** The sale or the refund without any tax or tip. */
  netMinor: number;
  /** Each fee's part of `netMinor`, in the order of the order's fees. */
  feeNetsMinor: number[];
  taxes: Booking['taxes'];
  /** Each discount's part of `discountMinor`. */
  discounts: DiscountShare[];
  lines: LineEntry[];
}

/** An entry that sells nothing. It has only the figures of its move, if it has one. */
export function moneyEntry(order: Order, act: Act, move: MoneyMove | null): Entry {
  const { takenMinor: _taken, ...money } = move ? figuresOfMove(move) : { takenMinor: 0 };
  return {
    ...actOf(act),
    ...NO_SALES,
    ...money,
    order,
    move,
    netMinor: 0,
    feeNetsMinor: [],
    taxes: [],
    discounts: [],
    lines: [],
  };
}
