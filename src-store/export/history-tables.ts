import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { toThousandths } from '../../src-shared/money/quantity.ts';
import { discountOf } from '../../src-shared/orders/bill.ts';
import { type PricedLine, signedQuantity } from '../../src-shared/orders/line.ts';
import { moneyMovesOf } from '../../src-shared/orders/money-moves.ts';
import { type Order, writtenOffMinor } from '../../src-shared/orders/order.ts';
import type { Entry } from '../../src-shared/reports/entries.ts';
import { takenMinor } from '../../src-shared/reports/report.ts';
import {
  type Column,
  type ReportBuilder,
  type ReportContext,
  tableOfRows,
} from '../../src-shared/reports/tally.ts';

/** Turns each order into its rows at once, so that the orders themselves need not be kept. */
function listing<Row>(
  columns: ReadonlyArray<Column<Row>>,
  rowsOf: (order: Order, entries: readonly Entry[]) => Row[],
): ReportBuilder {
  const table = tableOfRows(columns, []);
  return {
    add(order, entries) {
      for (const row of rowsOf(order, entries))
        table.rows.push(columns.map(([, , valueOf]) => valueOf(row)));
    },
    table: () => table,
  };
}

function ordersTable({ days }: ReportContext): ReportBuilder {
  return listing<Order>(
    [
      ['order', 'text', (order) => order.number],
      ['time', 'time', (order) => order.placed.at],
      ['day', 'day', (order) => days.dayOf(order.placed.at)],
      ['status', 'text', (order) => t(`status.${order.status}`)],
      ['fulfillment', 'text', (order) => t(`fulfillment.${order.fulfillmentType}`)],
      ['staff', 'text', (order) => order.placed.staffName],
      ['customer', 'text', (order) => order.customer?.name ?? ''],
      ['gross', 'money', (order) => order.subtotalMinor],
      ['discounts', 'money', (order) => -order.discountMinor],
      ['fees', 'money', (order) => order.feeMinor],
      ['tax', 'money', (order) => order.taxMinor],
      ['tips', 'money', (order) => order.tipMinor],
      ['total', 'money', (order) => order.totalMinor],
      ['paid', 'money', (order) => order.paidMinor],
      ['refunds', 'money', (order) => -order.refundedMinor],
      ['note', 'text', (order) => order.note],
      [
        'refundedTips',
        'money',
        (order) => -sumMinor(moneyMovesOf(order), (move) => (move.refund ? move.tipMinor : 0)),
      ],
      ['writtenOff', 'money', writtenOffMinor],
    ],
    (order) => (days.holds(order.placed.at) ? [order] : []),
  );
}

function linesTable({ days, names }: ReportContext): ReportBuilder {
  return listing<{ order: Order; line: PricedLine }>(
    [
      ['order', 'text', ({ order }) => order.number],
      ['time', 'time', ({ order }) => order.placed.at],
      ['day', 'day', ({ order }) => days.dayOf(order.placed.at)],
      ['status', 'text', ({ order }) => t(`status.${order.status}`)],
      ['item', 'text', ({ line }) => line.name],
      ['variant', 'text', ({ line }) => line.variantName],
      ['options', 'text', ({ line }) => line.options.map(({ name }) => name).join(', ')],
      ['sku', 'text', ({ line }) => line.sku],
      ['category', 'text', ({ line }) => names.get(line.categoryId ?? '') ?? ''],
      ['provider', 'text', ({ line }) => line.providers?.map(({ name }) => name).join(', ') ?? ''],
      ['quantity', 'quantity', ({ line }) => toThousandths(signedQuantity(line))],
      ['unitPrice', 'money', ({ line }) => line.unitPriceMinor],
      ['gross', 'money', ({ line }) => line.amounts.grossMinor],
      ['discounts', 'money', ({ line }) => -discountOf(line)],
      ['tax', 'money', ({ line }) => line.amounts.totalMinor - line.amounts.netMinor],
      ['total', 'money', ({ line }) => line.amounts.totalMinor],
      ['unitCost', 'money', ({ line }) => line.costMinor],
      ['note', 'text', ({ line }) => line.note],
    ],
    (order) => (days.holds(order.placed.at) ? order.lines.map((line) => ({ order, line })) : []),
  );
}

/**
 * Refunds are among them, below zero, and a correction is two rows. So the last column adds up to
 * the money taken.
 */
function paymentsTable({ days, names }: ReportContext): ReportBuilder {
  return listing<Entry>(
    [
      ['order', 'text', ({ order }) => order.number],
      ['time', 'time', ({ at }) => at],
      ['day', 'day', ({ at }) => days.dayOf(at)],
      ['till', 'text', ({ tillId }) => names.get(tillId) ?? ''],
      ['staff', 'text', ({ staffName }) => staffName],
      ['method', 'text', ({ move }) => move?.movement.methodName ?? ''],
      ['reference', 'text', ({ move }) => move?.movement.reference ?? ''],
      [
        'amount',
        'money',
        (entry) => takenMinor(entry) + entry.creditMinor - entry.tipMinor - entry.roundingMinor,
      ],
      ['tips', 'money', ({ tipMinor }) => tipMinor],
      ['rounding', 'money', ({ roundingMinor }) => roundingMinor],
      ['taken', 'money', takenMinor],
    ],
    (_order, entries) => entries.filter(({ move }) => move !== null),
  );
}

export const HISTORY_TABLES = { orders: ordersTable, lines: linesTable, payments: paymentsTable };
