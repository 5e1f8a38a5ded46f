import { z } from 'zod';
import { visitsIn } from '../accounts/account.ts';
import { Refusal } from '../contracts/refusal.ts';
import { amountSchema } from '../contracts/values.ts';
import { shareMinor, sumMinor } from '../money/minor.ts';
import { fromThousandths, sumThousandths, toThousandths } from '../money/quantity.ts';
import { isAwaited } from '../orders/appointment.ts';
import { taxSharesMinor } from '../orders/bill.ts';
import { bookedTax } from '../orders/booking.ts';
import { amountsOfPortion, leftOf, type Portion, portionSchema } from '../orders/line.ts';
import type { Order } from '../orders/order.ts';
import type { RefundRequest } from '../orders/refund.ts';
import {
  returnedPortions,
  standingRefunds,
  unclaimedMinor,
  wasSold,
} from '../orders/refundable.ts';
import type { TaxShare } from '../pricing/basket.ts';
import { excessIn } from './excess.ts';

export const refundExtentSchema = z.discriminatedUnion('by', [
  z.strictObject({ by: z.literal('everything') }),
  z.strictObject({ by: z.literal('lines'), portions: z.array(portionSchema).max(5000) }),
  z.strictObject({ by: z.literal('amount'), amountMinor: amountSchema }),
]);
export type RefundExtent = z.output<typeof refundExtentSchema>;

export type RefundFigures = Pick<
  RefundRequest,
  'type' | 'amountMinor' | 'tipMinor' | 'lines' | 'taxes'
>;

/**
 * What a refund would give back. All of an order's refunds add up to exactly what was paid.
 * `used` is how many visits of each package have been used, by its line's id.
 */
export function refundFigures(
  order: Order,
  extent: RefundExtent,
  used: Readonly<Record<string, number>> = {},
): RefundFigures {
  // What is left to pay takes no account of refunds, so a deposit is handed back as a payment.
  if (isAwaited(order)) throw new Refusal('refund_of_appointment');
  const figures = lessUsedVisits(order, figuresOf(order, extent), used);
  if (figures.amountMinor > unclaimedMinor(order)) {
    const isPaidInGoods = extent.by === 'lines' && order.lines.some(({ returned }) => returned);
    throw new Refusal(isPaidInGoods ? 'paid_with_return' : 'more_than_paid');
  }
  const returnsFreeLine = figures.lines.some(({ lineId }) =>
    order.lines.some(
      ({ id, redemption, amounts }) => id === lineId && (redemption || amounts.totalMinor === 0),
    ),
  );
  // The goods can still come back after all of the money has, as by a refund of an amount.
  const returnsGoods = figures.type === 'FULL' && figures.lines.length > 0 && wasSold(order);
  if (figures.amountMinor < 0 || (figures.amountMinor === 0 && !returnsFreeLine && !returnsGoods))
    throw new Refusal('nothing_to_refund');
  const tipMinor = figures.amountMinor - Math.min(figures.amountMinor, unclaimedSaleMinor(order));
  return tipMinor > 0 ? { ...figures, tipMinor } : figures;
}

/** What is left to refund, apart from tips. A refund takes from a tip only once this has gone. */
function unclaimedSaleMinor(order: Order): number {
  const refundedTipMinor = sumMinor(standingRefunds(order), (refund) => refund.tipMinor ?? 0);
  return Math.max(0, unclaimedMinor(order) - Math.max(0, order.tipMinor - refundedTipMinor));
}

/** A package that comes back ends, and the visits that were used stay paid for. */
function lessUsedVisits(
  order: Order,
  figures: RefundFigures,
  used: Readonly<Record<string, number>>,
): RefundFigures {
  const lines = figures.lines.map((portion) => {
    const line = order.lines.find(({ id }) => id === portion.lineId);
    if (!line || !used[line.id]) return portion;
    const returned = visitsIn({ ...line, quantity: portion.quantity });
    const kept = visitsIn({
      ...line,
      quantity: fromThousandths(leftOf(line, [...returnedPortions(order), portion])),
    });
    const usedUp = Math.min(returned, Math.max(0, (used[line.id] ?? 0) - kept));
    return {
      ...portion,
      amountMinor: shareMinor(portion.amountMinor, returned - usedUp, returned),
    };
  });
  const keptMinor =
    sumMinor(figures.lines, (line) => line.amountMinor) -
    sumMinor(lines, (line) => line.amountMinor) +
    (figures.type === 'FULL' ? keptEarlierMinor(order, used) : 0);
  if (keptMinor === 0) return figures;
  const amountMinor = Math.max(0, figures.amountMinor - keptMinor);
  const taxes = figures.taxes.map((tax) => ({
    ...tax,
    amountMinor: shareMinor(tax.amountMinor, amountMinor, figures.amountMinor),
  }));
  return { type: 'PARTIAL', amountMinor, lines, taxes };
}

/** What used visits have held back from the packages that were refunded before. */
function keptEarlierMinor(order: Order, used: Readonly<Record<string, number>>): number {
  const refunded = standingRefunds(order).flatMap((refund) => refund.lines);
  return sumMinor(
    order.lines.filter(({ id }) => used[id]),
    (line) => {
      const portions = refunded.filter(({ lineId }) => lineId === line.id);
      const fullMinor = shareMinor(
        line.amounts.totalMinor,
        sumThousandths(portions),
        toThousandths(line.quantity),
      );
      return Math.max(0, fullMinor - sumMinor(portions, (portion) => portion.amountMinor));
    },
  );
}

function figuresOf(order: Order, extent: RefundExtent): RefundFigures {
  if (extent.by === 'lines') {
    const figures = ofPortions(order, extent.portions);
    if (figures.lines.some(({ amountMinor }) => amountMinor < 0))
      throw new Refusal('refund_of_return');
    return { type: 'PARTIAL', ...figures };
  }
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
    amountMinor > 0 && amountMinor >= unclaimedSaleMinor(order)
      ? heldTaxMinor(order, taxId)
      : Math.max(0, Math.min(taxSharesMinor(shares, taxId), heldTaxMinor(order, taxId)));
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

/** The excess goes first. The rest takes its share of the bill's tax. */
function taxesIn(order: Order, refundMinor: number): TaxShare[] {
  const earlier = standingRefunds(order);
  const leftMinor = unclaimedSaleMinor(order);
  const amountMinor = Math.min(refundMinor, leftMinor);
  if (amountMinor === leftMinor)
    return order.taxes.map(({ id }) => ({ taxId: id, amountMinor: heldTaxMinor(order, id) }));

  const own = excessIn(order, earlier, amountMinor);
  const all = excessIn(order, earlier, leftMinor);
  return order.taxes.map(({ id }) => {
    const ofBillMinor = shareMinor(
      heldTaxMinor(order, id) - all.taxMinor(id),
      amountMinor - own.amountMinor,
      leftMinor - all.amountMinor,
    );
    return { taxId: id, amountMinor: own.taxMinor(id) + ofBillMinor };
  });
}
