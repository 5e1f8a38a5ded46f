import { t } from '../messages/translate.ts';
import { sumMinor } from '../money/minor.ts';
import { taxLabel } from '../orders/labels.ts';
import type { Order } from '../orders/order.ts';
import type { Entry } from './entries.ts';
import { type ReportBuilder, type ReportContext, Tally } from './tally.ts';

/** What an entry's taxes count more than once, because a line or a fee has several taxes. */
function overlapMinor({ order, lines, feeNetsMinor }: Entry): number {
  const extraCount = ({ taxIds }: { taxIds: string[] }): number => Math.max(0, taxIds.length - 1);
  return (
    sumMinor(lines, ({ line, netMinor }) => netMinor * extraCount(line)) +
    sumMinor(order.fees, (fee) => (feeNetsMinor[order.fees.indexOf(fee)] ?? 0) * extraCount(fee))
  );
}

/** The row for what no tax was charged on. Null if everything on the order was taxed. */
function untaxedLabelOf(order: Order): string | null {
  if (order.customer?.taxExempt) return t('reports.exempt');
  const isAllTaxed = [...order.lines, ...order.fees].every(({ taxIds }) => taxIds.length > 0);
  return isAllTaxed ? null : t('reports.untaxed');
}

/** Every sale is in a row, taxed or not, so the report adds up to the sales without tax. */
export function taxesReport({ locale }: ReportContext): ReportBuilder {
  const tally = new Tally({ netMinor: 0, chargedMinor: 0, refundedMinor: 0 });
  let salesMinor = 0;

  const add = (entry: Entry): void => {
    const { order, taxes, move } = entry;
    const labelOf = (taxId: string | undefined): string => {
      const tax = order.taxes.find(({ id }) => id === taxId);
      return tax ? taxLabel(tax, locale) : t('reports.untaxed');
    };
    for (const { taxId, netMinor, amountMinor } of taxes) {
      const figures = { netMinor, [move?.refund ? 'refundedMinor' : 'chargedMinor']: amountMinor };
      tally.add(labelOf(taxId), labelOf(taxId), figures);
    }
    // With nothing untaxed, the rest is a part payment's rounding, which the last part evens out.
    const label = untaxedLabelOf(order) ?? labelOf(order.lines[0]?.taxIds[0]);
    const taxedMinor = sumMinor(taxes, (tax) => tax.netMinor) - overlapMinor(entry);
    tally.add(label, label, { netMinor: entry.netMinor - taxedMinor });
    salesMinor += entry.netMinor;
  };

  return {
    add: (_order, entries) => entries.forEach(add),
    table: () =>
      tally.table(
        [
          ['tax', 'text', (row) => row.label],
          // A sale with two taxes is in two rows, and in the total once.
          [
            'taxable',
            'money',
            (row) => (row === tally.total ? salesMinor : row.netMinor),
            'beforeTax',
          ],
          ['charged', 'money', (row) => row.chargedMinor],
          ['refunds', 'money', (row) => row.refundedMinor, 'refundedTax'],
          ['taxDue', 'money', (row) => row.chargedMinor + row.refundedMinor],
        ],
        (row) => row.chargedMinor,
      ),
  };
}
