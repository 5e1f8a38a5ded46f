import { t } from '../messages/translate.ts';
import { taxLabel } from '../orders/labels.ts';
import type { Entry } from './entries.ts';
import { NO_SALES, type ReportTable, type SalesFigures, takenMinor } from './report.ts';
import {
  type Column,
  type Group,
  type Labelled,
  type ReportBuilder,
  type ReportContext,
  staffGroup,
  tableOfRows,
  Tally,
} from './tally.ts';

const FIGURE_COLUMNS: ReadonlyArray<Column<SalesFigures>> = [
  ['gross', 'money', (sales) => sales.grossMinor],
  ['discounts', 'money', (sales) => -sales.discountMinor],
  ['refunds', 'money', (sales) => -sales.refundMinor],
  ['fees', 'money', (sales) => sales.feeMinor],
  ['addedTax', 'money', (sales) => sales.addedTaxMinor],
  ['tips', 'money', (sales) => sales.tipMinor],
  ['rounding', 'money', (sales) => sales.roundingMinor],
  ['credit', 'money', (sales) => -sales.creditMinor],
];

/** The steps from gross sales to the money taken. */
export function summaryTable(sales: SalesFigures): ReportTable {
  const {
    columns,
    rows: [figures = []],
  } = tableOfRows(
    FIGURE_COLUMNS.filter(([name]) => name !== 'credit' || sales.creditMinor !== 0),
    [sales],
  );
  return {
    columns: [
      { name: 'figure', label: t('reportNames.summary'), kind: 'text' },
      { name: 'amount', label: t('columns.amount'), kind: 'money' },
    ],
    rows: columns.map(({ label }, position) => [label, figures[position] ?? 0]),
    total: [t('columns.taken'), takenMinor(sales)],
    hiddenCount: 0,
  };
}

export function summaryReport(): ReportBuilder {
  const tally = new Tally(NO_SALES);
  return {
    add: (_order, entries) => entries.forEach((entry) => tally.add('', '', entry)),
    table: () => summaryTable(tally.total),
  };
}

/** Every figure of the summary, for each day, till or whatever else entries are grouped by. */
export function salesBy(
  heading: Column<{ label: string }>,
  groupOf: (entry: Entry) => Group,
): ReportBuilder {
  const tally = new Tally(NO_SALES);
  const columns = [
    heading,
    ['orders', 'count', (sales) => sales.orderCount],
    ...FIGURE_COLUMNS,
    ['taken', 'money', takenMinor],
  ] satisfies Array<Column<Labelled<SalesFigures>>>;
  return {
    add: (_order, entries) => entries.forEach((entry) => tally.add(...groupOf(entry), entry)),
    table: () => tally.table(columns, (row) => (heading[1] === 'text' ? takenMinor(row) : 0)),
  };
}

/** Straight from the payments and payouts, so that it is a check on the summary. Store credit is no money. */
export function methodsReport(): ReportBuilder {
  const tally = new Tally({ count: 0, inMinor: 0, outMinor: 0 });
  return {
    add(_order, entries) {
      for (const { movement, refund } of entries) {
        if (!movement || movement.customerId || movement.amountMinor === 0) continue;
        const amountMinor = movement.amountMinor + movement.roundingMinor;
        tally.add(
          movement.methodId,
          movement.methodName,
          refund ? { outMinor: amountMinor } : { count: 1, inMinor: amountMinor },
        );
      }
    },
    table: () =>
      tally.table(
        [
          ['method', 'text', (row) => row.label],
          ['payments', 'count', (row) => row.count],
          ['received', 'money', (row) => row.inMinor],
          ['refunds', 'money', (row) => -row.outMinor],
          ['taken', 'money', (row) => row.inMinor - row.outMinor],
        ],
        (row) => row.inMinor,
      ),
  };
}

export function taxesReport({ locale }: ReportContext): ReportBuilder {
  const tally = new Tally({ netMinor: 0, chargedMinor: 0, refundedMinor: 0 });
  return {
    add(order, entries) {
      for (const { taxes, refund } of entries) {
        for (const { taxId, netMinor, amountMinor } of taxes) {
          const tax = order.taxes.find(({ id }) => id === taxId);
          const label = tax ? taxLabel(tax, locale) : '';
          tally.add(label, label, {
            netMinor,
            [refund ? 'refundedMinor' : 'chargedMinor']: amountMinor,
          });
        }
      }
    },
    table: () =>
      tally.table(
        [
          ['tax', 'text', (row) => row.label],
          // A sale with two taxes is under both, so these do not add up to anything.
          ['taxable', 'money', (row) => (row === tally.total ? null : row.netMinor)],
          ['charged', 'money', (row) => row.chargedMinor],
          ['refunds', 'money', (row) => row.refundedMinor],
          ['taxDue', 'money', (row) => row.chargedMinor + row.refundedMinor],
        ],
        (row) => row.chargedMinor,
      ),
  };
}

export function tipsReport(context: ReportContext): ReportBuilder {
  const tally = new Tally({ count: 0, cashMinor: 0, otherMinor: 0 });
  return {
    add(_order, entries) {
      for (const entry of entries.filter(({ tipMinor }) => tipMinor > 0))
        tally.add(...staffGroup(entry, context), {
          count: 1,
          [entry.movement?.kind === 'cash' ? 'cashMinor' : 'otherMinor']: entry.tipMinor,
        });
    },
    table: () =>
      tally.table(
        [
          ['staff', 'text', (row) => row.label],
          ['payments', 'count', (row) => row.count],
          ['inCash', 'money', (row) => row.cashMinor],
          ['byOther', 'money', (row) => row.otherMinor],
          ['tips', 'money', (row) => row.cashMinor + row.otherMinor],
        ],
        (row) => row.cashMinor + row.otherMinor,
      ),
  };
}
