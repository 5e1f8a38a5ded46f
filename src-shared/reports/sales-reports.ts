import { t } from '../messages/translate.ts';
import { directionOf, figuresOfMove } from '../orders/money-moves.ts';
import type { Entry } from './entries.ts';
import { NO_SALES, type ReportTable, type SalesFigures, takenMinor } from './report.ts';
import {
  type Column,
  type Group,
  type Labelled,
  type ReportBuilder,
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
  partsOf: (entry: Entry) => Entry[] = (entry) => [entry],
): ReportBuilder {
  const tally = new Tally(NO_SALES);
  const columns = [
    heading,
    ['orders', 'count', (sales) => sales.orderCount],
    ...FIGURE_COLUMNS,
    ['taken', 'money', takenMinor],
  ] satisfies Array<Column<Labelled<SalesFigures>>>;
  return {
    add: (_order, entries) =>
      entries.flatMap(partsOf).forEach((entry) => tally.add(...groupOf(entry), entry)),
    table: () => tally.table(columns, (row) => (heading[1] === 'text' ? takenMinor(row) : 0)),
  };
}

/**
 * This report is made straight from the payments and payouts, so it is a check on the summary.
 * Store credit is left out, because no money changes hands.
 */
export function methodsReport(): ReportBuilder {
  const tally = new Tally({ count: 0, inMinor: 0, outMinor: 0 });
  return {
    add(_order, entries) {
      for (const { move } of entries) {
        const direction = move && directionOf(move);
        if (!direction || move.movement.amountMinor === 0) continue;
        const amountMinor = figuresOfMove(move).takenMinor;
        tally.add(
          move.movement.methodId,
          move.movement.methodName,
          direction === 'out'
            ? { outMinor: -amountMinor }
            : { count: move.sign, inMinor: amountMinor },
        );
      }
    },
    table: () =>
      tally.table(
        [
          ['method', 'text', (row) => row.label],
          ['payments', 'count', (row) => row.count],
          ['received', 'money', (row) => row.inMinor],
          ['refunds', 'money', (row) => -row.outMinor, 'paidBack'],
          ['taken', 'money', (row) => row.inMinor - row.outMinor],
        ],
        (row) => row.inMinor,
      ),
  };
}
