import { t } from '../messages/translate.ts';
import { shareMinor, sumMinor } from '../money/minor.ts';
import { isVacated, tableTitle } from '../orders/order.ts';
import { tableKey } from '../tables/room.ts';
import { soldMinor } from './report.ts';
import { type Group, type ReportBuilder, type ReportContext, Tally } from './tally.ts';

/** Guests count on the day that they sat down, and money on the day that it was taken. */
export function tablesReport({ days }: ReportContext): ReportBuilder {
  const tally = new Tally({ partyCount: 0, guests: 0, salesMinor: 0 });
  return {
    add(order, entries) {
      if (order.guests === undefined) return;
      const group: Group = [tableKey(order.table), tableTitle(order) || t('tables.tabs')];
      const hasStayed = order.status !== 'CANCELLED' && !isVacated(order);
      if (hasStayed && order.guests > 0 && days.holds(order.placed.at))
        tally.add(...group, { partyCount: 1, guests: order.guests });
      tally.add(...group, { salesMinor: sumMinor(entries, soldMinor) });
    },
    table: () =>
      tally.table(
        [
          ['table', 'text', (row) => row.label],
          ['parties', 'count', (row) => row.partyCount],
          ['covers', 'count', (row) => row.guests],
          ['sales', 'money', (row) => row.salesMinor],
          [
            'perCover',
            'money',
            (row) => (row.guests > 0 ? shareMinor(row.salesMinor, 1, row.guests) : null),
          ],
        ],
        (row) => row.salesMinor,
      ),
  };
}
