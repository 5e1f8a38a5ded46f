import { t } from '../messages/translate.ts';
import { shareMinor, sumMinor } from '../money/minor.ts';
import { discountsEverGiven } from '../orders/bill.ts';
import { discountLabel } from '../orders/labels.ts';
import { localLineTitle, type PricedLine } from '../orders/line.ts';
import type { Order } from '../orders/order.ts';
import type { LineEntry } from './entries.ts';
import { entriesOf } from './order-entries.ts';
import { averageCosting } from './stock-reports.ts';
import { type Column, type Group, type ReportBuilder, type ReportContext, Tally } from './tally.ts';

type LineFigures = Omit<LineEntry, 'line'>;

const NO_LINES: LineFigures = {
  thousandths: 0,
  returnedThousandths: 0,
  grossMinor: 0,
  discountMinor: 0,
  refundMinor: 0,
  netMinor: 0,
  costMinor: 0,
};

const salesMinorOf = (row: LineFigures): number =>
  row.grossMinor - row.discountMinor - row.refundMinor;

export function itemGroup(line: PricedLine): Group {
  return [`${line.itemId ?? line.name} ${line.variantId}`, localLineTitle(line)];
}

export function linesBy(
  heading: Column<{ label: string }>,
  groupOf: (line: PricedLine) => Group,
): ReportBuilder {
  const tally = new Tally(NO_LINES);
  return {
    add(_order, entries) {
      for (const { lines } of entries)
        for (const entry of lines) tally.add(...groupOf(entry.line), entry);
    },
    table: () =>
      tally.table(
        [
          heading,
          ['sold', 'quantity', (row) => row.thousandths],
          ['returned', 'quantity', (row) => row.returnedThousandths],
          ['gross', 'money', (row) => row.grossMinor],
          ['discounts', 'money', (row) => -row.discountMinor],
          ['refunds', 'money', (row) => -row.refundMinor, 'refundedGoods'],
          ['netSales', 'money', salesMinorOf],
        ],
        salesMinorOf,
      ),
  };
}

/**
 * Sales of items that had no cost at the time get their own column, and are left out of the margin.
 */
export function marginReport(context: ReportContext): ReportBuilder {
  let withCosts: ((order: Order) => Order) | undefined;
  const tally = new Tally({ thousandths: 0, netMinor: 0, costMinor: 0, uncostedMinor: 0 });
  const marginOf = (row: typeof tally.total): number => row.netMinor - row.costMinor;
  const ifCosted = (row: typeof tally.total, value: number): number | null =>
    row.netMinor === 0 && row.costMinor === 0 ? null : value;
  return {
    async load() {
      withCosts = await averageCosting(context);
    },
    add(order) {
      const entries = entriesOf(withCosts?.(order) ?? order).filter(({ at }) =>
        context.days.holds(at),
      );
      for (const { line, thousandths, returnedThousandths, netMinor, costMinor } of entries.flatMap(
        ({ lines }) => lines,
      )) {
        const money =
          line.costMinor === null ? { uncostedMinor: netMinor } : { netMinor, costMinor };
        tally.add(...itemGroup(line), { thousandths: thousandths - returnedThousandths, ...money });
      }
    },
    table: () =>
      tally.table(
        [
          ['item', 'text', (row) => row.label],
          ['sold', 'quantity', (row) => row.thousandths],
          ['beforeTax', 'money', (row) => row.netMinor + row.uncostedMinor],
          ['uncosted', 'money', (row) => row.uncostedMinor || null],
          ['cost', 'money', (row) => ifCosted(row, row.costMinor)],
          ['margin', 'money', (row) => ifCosted(row, marginOf(row))],
          [
            'marginPercent',
            'percent',
            (row) => (row.netMinor > 0 ? shareMinor(1000, marginOf(row), row.netMinor) : null),
          ],
        ],
        marginOf,
      ),
  };
}

export function discountsReport({ locale }: ReportContext): ReportBuilder {
  const tally = new Tally({ count: 0, amountMinor: 0 });
  return {
    add(order, entries) {
      // A discount that was removed may be in an earlier part payment, which a later one evens out.
      for (const discount of discountsEverGiven(order)) {
        const label = discount.isRemoved
          ? t('auditKinds.discountRemoved')
          : discountLabel(discount, locale);
        for (const { discounts, orderCount } of entries) {
          const amountMinor = sumMinor(discounts, (share) =>
            share.discountId === discount.id ? share.amountMinor : 0,
          );
          tally.add(label, label, { count: discount.isRemoved ? 0 : orderCount, amountMinor });
        }
      }
    },
    table: () =>
      tally.table(
        [
          ['discount', 'text', (row) => row.label],
          ['given', 'count', (row) => row.count],
          ['amount', 'money', (row) => row.amountMinor],
        ],
        (row) => row.amountMinor,
      ),
  };
}
