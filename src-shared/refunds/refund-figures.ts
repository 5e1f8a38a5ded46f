import { z } from 'zod';
import { Refusal } from '../contracts/refusal.ts';
import { amountSchema } from '../contracts/values.ts';
import { shareMinor, sumMinor } from '../money/minor.ts';
import { fromThousandths } from '../money/quantity.ts';
import { taxSharesMinor } from '../orders/bill.ts';
import { amountsOfPortion, leftOf, type Portion, portionSchema } from '../orders/line.ts';
import type { Order } from '../orders/order.ts';
import type { TaxShare } from '../pricing/basket.ts';
import { bookedTax } from '../shifts/booking.ts';
import { unclaimedMinor, type RefundRequest, returnedPortions, standingRefunds } from './refund.ts';

export const refundExtentSchema = z.discriminatedUnion('by', [
  z.strictObject({ by: z.literal('everything') }),
  z.strictObject({ by: z.literal('lines'), portions: z.array(portionSchema).max(5000) }),
  z.strictObject({ by: z.literal('amount'), amountMinor: amountSchema }),
]);
export type RefundExtent = z.output<typeof refundExtentSchema>;

export type RefundFigures = Pick<RefundRequest, 'type' | 'amountMinor' | 'lines' | 'taxes'>;

/** What a refund would give back. All of an order's refunds add up to exactly what was paid. */
export function refundFigures(order: Order, extent: RefundExtent): RefundFigures {
  const figures = figuresOf(order, extent);
  if (figures.amountMinor > unclaimedMinor(order)) throw new Refusal('more_than_paid');
  if (figures.amountMinor === 0) throw new Refusal('nothing_to_refund');
  return figures;
}

function figuresOf(order: Order, extent: RefundExtent): RefundFigures {
  if (extent.by === 'lines') return { type: 'PARTIAL', ...ofPortions(order, extent.portions) };
  if (extent.by === 'amount') {
    const { amountMinor } = extent;
    return { type: 'PARTIAL', amountMinor, lines: [], taxes: taxesIn(order, amountMinor) };
  }

  const returned = returnedPortions(order);
  const remaining = order.lines
    .map((line) => ({ lineId: line.id, quantity: fromThousandths(leftOf(line, returned)) }))
    .filter(({ quantity }) => quantity !== '0');
  const amountMinor = unclaimedMinor(order);
  const { lines } = ofPortions(order, remaining);
  return { type: 'FULL', amountMinor, lines, taxes: taxesIn(order, amountMinor) };
}

function ofPortions(order: Order, portions: readonly Portion[]): Omit<RefundFigures, 'type'> {
  const returned = returnedPortions(order);
  const pieces = portions.map((portion, index) => ({
    portion,
    amounts: amountsOfPortion(order.lines, portion, [...returned, ...portions.slice(0, index)]),
  }));
  const shares = pieces.flatMap(({ amounts }) => amounts.taxes);
  const amountMinor = sumMinor(pieces, ({ amounts }) => amounts.totalMinor);
  // An earlier refund by amount has already taken some of these lines' tax.
  const taxOf = (taxId: string): number =>
    amountMinor === unclaimedMinor(order)
      ? heldTaxMinor(order, taxId)
      : Math.min(taxSharesMinor(shares, taxId), heldTaxMinor(order, taxId));
  return {
    amountMinor,
    lines: pieces.map(({ portion, amounts }) => ({ ...portion, amountMinor: amounts.totalMinor })),
    taxes: order.taxes.map(({ id }) => ({ taxId: id, amountMinor: taxOf(id) })),
  };
}

/** What the order's payments brought in of a tax, less what has been refunded. */
function heldTaxMinor(order: Order, taxId: string): number {
  const refunded = standingRefunds(order).flatMap((refund) => refund.taxes);
  return bookedTax(order.bookings, taxId, 'amountMinor') - taxSharesMinor(refunded, taxId);
}

function taxesIn(order: Order, amountMinor: number): TaxShare[] {
  return order.taxes.map(({ id }) => ({
    taxId: id,
    amountMinor: shareMinor(heldTaxMinor(order, id), amountMinor, unclaimedMinor(order)),
  }));
}
