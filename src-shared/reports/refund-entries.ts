import { shareMinor, sumMinor } from '../money/minor.ts';
import { fromThousandths, sumThousandths } from '../money/quantity.ts';
import { taxTotals } from '../orders/bill.ts';
import type { PricedLine } from '../orders/line.ts';
import type { OrderTax } from '../orders/order-charges.ts';
import { balanceMinor, type Order } from '../orders/order.ts';
import type { Refund } from '../orders/refund.ts';
import { beyondLinesMinor, type Excess, excessIn } from '../refunds/excess.ts';
import { actOf } from '../staff/act.ts';
import type { Entry, LineEntry } from './entries.ts';
import { NO_SALES } from './report.ts';
import { costOf, discountOf, spread } from './shares.ts';

function excessOf(order: Order, refund: Refund): Excess {
  const earlier = order.refunds
    .slice(0, order.refunds.indexOf(refund))
    .filter(({ payouts }) => payouts.length > 0);
  return excessIn(order, earlier, beyondLinesMinor(refund));
}

/**
 * An overpayment was counted in the lines' sales, so refunding it takes it off those lines again.
 */
function excessByLine(
  order: Order,
  excess: Excess,
): Array<{ salesMinor: number; netMinor: number }> {
  const less = (isTakenOff: (tax: OrderTax) => boolean): number[] => {
    const taxMinor = sumMinor(order.taxes.filter(isTakenOff), ({ id }) =>
      excess.taxMinor(id, 'amountMinor'),
    );
    const weights = order.lines.map((line) => line.amounts.grossMinor - discountOf(line));
    return spread(excess.amountMinor - taxMinor, weights);
  };
  const nets = less(() => true);
  return less(({ inclusive }) => !inclusive).map((salesMinor, position) => ({
    salesMinor,
    netMinor: nets[position] ?? 0,
  }));
}

/** A refund by amount is spread over the whole bill, so the lines get only their share of it. */
function refundedLines(order: Order, refund: Refund, excessMinor: number): LineEntry[] {
  const portionsOf = (line: PricedLine): Refund['lines'] =>
    refund.lines.filter(({ lineId }) => lineId === line.id);
  const isByLine = refund.lines.length > 0;
  const weights = order.lines.map((line) =>
    isByLine
      ? sumMinor(portionsOf(line), (portion) => portion.amountMinor)
      : line.amounts.totalMinor,
  );
  const linesMinor = sumMinor(weights, (weight) => weight);
  const billedMinor = refund.amountMinor - excessMinor;
  const goodsMinor = isByLine
    ? Math.min(billedMinor, linesMinor)
    : shareMinor(billedMinor, linesMinor, order.totalMinor);
  const parts = spread(goodsMinor, weights);
  return order.lines.map((line, position) => {
    const partOf = (amountMinor: number): number =>
      shareMinor(amountMinor, parts[position] ?? 0, line.amounts.totalMinor);
    // Refunding a deposit returns no quantity, because the deposit never counted one as sold.
    const returnedThousandths = balanceMinor(order) > 0 ? 0 : sumThousandths(portionsOf(line));
    return {
      line,
      thousandths: 0,
      returnedThousandths,
      grossMinor: 0,
      discountMinor: 0,
      refundMinor: partOf(line.amounts.grossMinor - discountOf(line)),
      netMinor: -partOf(line.amounts.netMinor),
      // Goods that are not put back in stock still count as a cost to the shop.
      costMinor: refund.restock ? -costOf(line, fromThousandths(returnedThousandths)) : 0,
    };
  });
}

export function refundEntries(order: Order, refund: Refund): Entry[] {
  const charged = taxTotals(order);
  const excess = excessOf(order, refund);
  const billedLines = refundedLines(order, refund, excess.amountMinor);
  const excessParts = excessByLine(order, excess);
  const lines = billedLines.map((entry, position) => ({
    ...entry,
    refundMinor: entry.refundMinor + (excessParts[position]?.salesMinor ?? 0),
    netMinor: entry.netMinor - (excessParts[position]?.netMinor ?? 0),
  }));
  const taxes = refund.taxes.map(({ taxId, amountMinor }) => {
    const { netMinor = 0, amountMinor: chargedMinor = 0 } =
      charged.find(({ tax }) => tax.id === taxId) ?? {};
    const isOnFees = order.fees.some((fee) => fee.taxIds.includes(taxId)) && chargedMinor !== 0;
    const billedNetMinor = isOnFees
      ? shareMinor(netMinor, amountMinor - excess.taxMinor(taxId, 'amountMinor'), chargedMinor)
      : sumMinor(billedLines, (entry) => (entry.line.taxIds.includes(taxId) ? -entry.netMinor : 0));
    return {
      taxId,
      amountMinor: -amountMinor,
      netMinor: -(billedNetMinor + excess.taxMinor(taxId, 'netMinor')),
    };
  });
  return refund.payouts.map((payout) => ({
    ...actOf(payout),
    ...NO_SALES,
    order,
    movement: payout,
    refund,
    refundMinor: payout.amountMinor,
    roundingMinor: -payout.roundingMinor,
    creditMinor: payout.customerId ? -payout.amountMinor : 0,
    taxes,
    discounts: [],
    lines,
  }));
}
