import { creditMovementsOf, movementOfEntry } from '../accounts/account.ts';
import { t } from '../messages/translate.ts';
import { sumMinor } from '../money/minor.ts';
import { spread } from '../money/spread.ts';
import type { Line } from '../orders/line.ts';
import { actorText } from '../staff/act.ts';
import { type Group, type ReportBuilder, type ReportContext, tableOfRows, Tally } from './tally.ts';

function providersIn(line: Line, { names }: ReportContext): Group[] {
  const people = line.providers ?? (line.providerId ? [{ id: line.providerId, name: '' }] : []);
  return people.length > 0
    ? people.map(({ id, name }) => [id, names.get(id) ?? name])
    : [['', t('reports.noProvider')]];
}

/**
 * Providers who work on a line together share it equally. A tip is shared among the order's
 * providers, in proportion to the price of their work. A visit from a package has its own columns,
 * because it counted as a sale when the package was sold.
 */
export function providersReport(context: ReportContext): ReportBuilder {
  const tally = new Tally({
    thousandths: 0,
    salesMinor: 0,
    visitThousandths: 0,
    visitMinor: 0,
    tipMinor: 0,
  });
  const share = (line: Line, figures: Partial<Omit<typeof tally.total, 'label'>>): void => {
    const groups = providersIn(line, context);
    for (const [name, amount] of Object.entries(figures))
      for (const [index, part] of spread(
        amount,
        groups.map(() => 1),
      ).entries())
        tally.add(...(groups[index] as Group), { [name]: part });
  };
  return {
    add(order, entries) {
      const performed = order.lines.filter((line) => line.providerId && line.quantity !== '0');
      const tipped = performed.length > 0 ? performed : order.lines.slice(0, 1);
      const worth = tipped.map(
        (line) =>
          1 +
          line.amounts.grossMinor +
          (line.redemption?.priceMinor ?? 0) * Math.round(Number(line.quantity)),
      );
      for (const entry of entries) {
        for (const [index, tipMinor] of spread(entry.tipMinor, worth).entries())
          share(tipped[index] as Line, { tipMinor });
        for (const {
          line,
          thousandths,
          returnedThousandths,
          grossMinor,
          discountMinor,
          refundMinor,
        } of entry.lines) {
          const count = line.isNoShowFee ? 0 : thousandths - returnedThousandths;
          const visits = line.redemption && {
            visitThousandths: count,
            visitMinor: (line.redemption.visitMinor * count) / 1000,
          };
          share(line, {
            thousandths: count,
            salesMinor: grossMinor - discountMinor - refundMinor,
            ...visits,
          });
        }
      }
    },
    table: () =>
      tally.table(
        [
          ['provider', 'text', (row) => row.label],
          ['sold', 'quantity', (row) => row.thousandths],
          ['netSales', 'money', (row) => row.salesMinor],
          ['packageVisits', 'quantity', (row) => row.visitThousandths],
          ['packageValue', 'money', (row) => row.visitMinor],
          ['tips', 'money', (row) => row.tipMinor],
        ],
        (row) => row.salesMinor + row.visitMinor,
      ),
  };
}

/** Lists changes to store credit, newest first. The total is the change in what the store owes. */
export function creditReport({ days, creditEntries }: ReportContext): ReportBuilder {
  const rows = creditEntries.map(({ entry, customerName }) => ({
    ...movementOfEntry(entry),
    customerName,
  }));
  return {
    add(order) {
      const movements = creditMovementsOf(order).filter(({ at }) => days.holds(at));
      const nameOf = (customerId: string): string =>
        order.customer?.id === customerId ? order.customer.name : '';
      rows.push(
        ...movements.map((movement) => ({
          ...movement,
          customerName: nameOf(movement.customerId),
        })),
      );
    },
    table() {
      const [first] = rows;
      return tableOfRows<(typeof rows)[number]>(
        [
          ['time', 'time', (row) => row.at],
          ['customer', 'text', (row) => (row.id ? row.customerName : '')],
          [
            'what',
            'text',
            (row) => (row.id ? `${t(`creditKinds.${row.kind}`)} · ${row.note}` : ''),
          ],
          ['staff', 'text', (row) => (row.id ? actorText(row) : '')],
          ['amount', 'money', (row) => row.changeMinor],
        ],
        rows.toSorted((left, right) => right.at.localeCompare(left.at)),
        first && { ...first, id: '', changeMinor: sumMinor(rows, (row) => row.changeMinor) },
      );
    },
  };
}
