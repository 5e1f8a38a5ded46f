// A refund takes its figures out of what the order's sale entries put in. So no line gives back more
// than it sold, and the refund of the last of the money leaves every figure at exactly zero.

import { shareMinor, sumMinor } from '../money/minor.ts';
import { fromThousandths, sumThousandths } from '../money/quantity.ts';
import { spread } from '../money/spread.ts';
import { discountOf, taxSharesMinor, taxTotals } from '../orders/bill.ts';
import { addedTaxMinorOf, bookedTax } from '../orders/booking.ts';
import type { Portion, PricedLine } from '../orders/line.ts';
import { type MoneyMove, payoutMoves } from '../orders/money-moves.ts';
import type { Order } from '../orders/order.ts';
import type { Refund } from '../orders/refund.ts';
import { type Entry, type LineEntry, moneyEntry } from './entries.ts';
import { costOf, thousandthsOf } from './shares.ts';

/** What the shop still holds of an order. The lists have a place for each line, and then each fee. */
interface Held {
  saleMinor: number;
  /** At menu prices, so without added tax. The fees share the last place. */
  salesMinor: number[];
  netsMinor: number[];
  taxNetsMinor: Map<string, number>;
}

const total = (amounts: readonly number[]): number => sumMinor(amounts, (amount) => amount);

function less(amounts: readonly number[], parts: readonly number[]): number[] {
  return amounts.map((amount, position) => amount - (parts[position] ?? 0));
}

function heldAfter(order: Order, sales: readonly Entry[]): Held {
  const ofLines = (figureOf: (line: LineEntry) => number): number[] =>
    order.lines.map((_, position) =>
      sumMinor(sales, ({ lines }) => figureOf(lines[position] as LineEntry)),
    );
  const feeNets = order.fees.map((_, position) =>
    sumMinor(sales, ({ feeNetsMinor }) => feeNetsMinor[position] ?? 0),
  );
  return {
    saleMinor: order.paidMinor - order.tipMinor,
    salesMinor: [
      ...ofLines((line) => line.grossMinor - line.discountMinor),
      sumMinor(sales, (sale) => sale.feeMinor),
    ],
    netsMinor: [...ofLines((line) => line.netMinor), ...feeNets],
    taxNetsMinor: new Map(
      order.taxes.map(({ id }) => [id, bookedTax(order.bookings, id, 'netMinor')]),
    ),
  };
}

/** Takes an amount from the wanted places as far as they hold it, and the rest from all of them. */
function draw(amountMinor: number, wanted: readonly number[], held: readonly number[]): number[] {
  if (amountMinor === total(held)) return [...held];
  // The same money was refunded on two tills, so there is nothing left to limit it by.
  if (total(held) <= 0)
    return spread(
      amountMinor,
      held.map((_, at) => wanted[at] ?? 0),
    );

  const first = held.map((most, at) => Math.max(0, Math.min(most, wanted[at] ?? 0)));
  if (total(first) >= amountMinor) return spread(amountMinor, first);
  const more = spread(amountMinor - total(first), less(held, first));
  return first.map((part, at) => part + (more[at] ?? 0));
}

/** What a refund's lines came to, in one of each line's figures. */
function wantedOf(order: Order, refund: Refund, figureOf: (line: PricedLine) => number): number[] {
  return order.lines.map((line) => {
    const portions = refund.lines.filter(({ lineId }) => lineId === line.id);
    const refundedMinor = sumMinor(portions, (portion) => portion.amountMinor);
    return shareMinor(figureOf(line), refundedMinor, line.amounts.totalMinor);
  });
}

/**
 * Money that was paid over the bill goes back first. It takes with it only the taxed sales that were
 * booked over the bill's, and the rest of the refund takes its share of the bill's own.
 */
function taxedNetWithExcess(
  held: Held,
  order: Order,
  taxId: string,
  saleMinor: number,
): number | null {
  const billMinor = order.totalMinor - order.tipMinor;
  const excessMinor = held.saleMinor - billMinor;
  if (excessMinor <= 0) return null;
  const billedMinor = taxTotals(order).find(({ tax }) => tax.id === taxId)?.netMinor ?? 0;
  const overMinor = Math.max(0, (held.taxNetsMinor.get(taxId) ?? 0) - billedMinor);
  const ofExcessMinor = Math.min(saleMinor, excessMinor);
  return (
    shareMinor(overMinor, ofExcessMinor, excessMinor) +
    shareMinor(billedMinor, saleMinor - ofExcessMinor, billMinor)
  );
}

/** Takes a refund out of what is held, and returns its parts. */
function takeFrom(
  held: Held,
  order: Order,
  refund: Refund,
  saleMinor: number,
): Pick<Entry, 'netMinor' | 'taxes'> & Pick<Held, 'salesMinor' | 'netsMinor'> {
  const netMinor = saleMinor - sumMinor(refund.taxes, (tax) => tax.amountMinor);
  const salesMinor = draw(
    saleMinor - addedTaxMinorOf(order, refund.taxes),
    wantedOf(order, refund, (line) => line.amounts.grossMinor - discountOf(line)),
    held.salesMinor,
  );
  const netsMinor = draw(
    netMinor,
    wantedOf(order, refund, (line) => line.amounts.netMinor),
    held.netsMinor,
  );

  const parts = [...order.lines, ...order.fees];
  const taxes = order.taxes.map(({ id: taxId }) => {
    const heldNetMinor = held.taxNetsMinor.get(taxId) ?? 0;
    const taxedMinor = total(netsMinor.filter((_, at) => parts[at]?.taxIds.includes(taxId)));
    const overMinor =
      refund.lines.length > 0 ? null : taxedNetWithExcess(held, order, taxId, saleMinor);
    const taxNetMinor = saleMinor === held.saleMinor ? heldNetMinor : (overMinor ?? taxedMinor);
    held.taxNetsMinor.set(taxId, heldNetMinor - taxNetMinor);
    return { taxId, netMinor: -taxNetMinor, amountMinor: -taxSharesMinor(refund.taxes, taxId) };
  });
  held.saleMinor -= saleMinor;
  held.salesMinor = less(held.salesMinor, salesMinor);
  held.netsMinor = less(held.netsMinor, netsMinor);
  return { netMinor, taxes, salesMinor, netsMinor };
}

/** The quantities that came back. `earlier` holds the portions of the refunds before this one. */
function quantitiesOf(
  line: PricedLine,
  refund: Refund,
  { earlier, isRestocked }: { earlier: readonly Portion[]; isRestocked: boolean },
): Pick<LineEntry, 'thousandths' | 'returnedThousandths' | 'costMinor'> {
  const isOwn = ({ lineId }: Portion): boolean => lineId === line.id;
  const before = sumThousandths(earlier.filter(isOwn));
  const now = sumThousandths(refund.lines.filter(isOwn));
  const thousandths = thousandthsOf(line, fromThousandths(now), before);
  const costMinor =
    costOf(line, fromThousandths(before)) - costOf(line, fromThousandths(before + now));
  return {
    thousandths: 0,
    // Undoing a sale hands back out whatever the customer had returned with it.
    returnedThousandths: line.returned ? -thousandths : thousandths,
    // Goods that are not put back in stock still count as a cost to the shop.
    costMinor: isRestocked || refund.restock ? costMinor : 0,
  };
}

/** The payouts of one refund, twice over if two tills both paid it. */
function roundsOf(refund: Refund, tipMinor: number): MoneyMove[][] {
  const rounds = Map.groupBy(refund.payouts, ({ tillId, at }) => `${tillId} ${at}`);
  return Array.from(rounds.values(), (payouts) => payoutMoves({ ...refund, payouts }, tipMinor));
}

export function refundEntries(order: Order, sales: readonly Entry[]): Entry[] {
  const held = heldAfter(order, sales);
  const wasCounted = sales.some(({ lines }) => lines.some((line) => line.thousandths !== 0));
  const earlier: Portion[] = [];
  let heldTipMinor = order.tipMinor;

  return order.refunds.flatMap((refund) => {
    // A refund of release 1 does not say how much of it was a tip.
    const beyondSaleMinor = Math.max(0, refund.amountMinor - Math.max(0, held.saleMinor));
    const tipMinor = refund.tipMinor ?? Math.min(beyondSaleMinor, Math.max(0, heldTipMinor));

    return roundsOf(refund, tipMinor).flatMap((moves, round) => {
      const taken = takeFrom(held, order, refund, refund.amountMinor - tipMinor);
      heldTipMinor -= tipMinor;
      // Refunding a part payment returns no quantity, because it never counted one as sold.
      const returned = wasCounted && round === 0 ? refund : { ...refund, lines: [] };
      const lines = order.lines.map((line, position): LineEntry => ({
        line,
        ...quantitiesOf(line, returned, { earlier, isRestocked: order.isRestocked }),
        grossMinor: 0,
        discountMinor: 0,
        refundMinor: taken.salesMinor[position] ?? 0,
        netMinor: 0 - (taken.netsMinor[position] ?? 0),
      }));
      earlier.push(...returned.lines);

      const goods = {
        netMinor: 0 - taken.netMinor,
        feeNetsMinor: taken.netsMinor.slice(lines.length).map((netMinor) => 0 - netMinor),
        taxes: taken.taxes,
        lines,
      };
      return moves.map((move, index) => ({
        ...moneyEntry(order, move, move),
        ...(index === 0 && goods),
      }));
    });
  });
}
