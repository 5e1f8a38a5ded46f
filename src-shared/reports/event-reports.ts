import { localName } from '../catalog/catalog.ts';
import { t } from '../messages/translate.ts';
import { formatDecimal } from '../money/amount-text.ts';
import { sumMinor } from '../money/minor.ts';
import { fromThousandths } from '../money/quantity.ts';
import { localLineTitle } from '../orders/line.ts';
import { balanceMinor, type Order } from '../orders/order.ts';
import { wantedAt } from '../orders/preparation.ts';
import { refundReasonText } from '../orders/refund.ts';
import { cancellationOf } from '../orders/timeline.ts';
import { actorText } from '../staff/act.ts';
import type { Entry } from './entries.ts';
import { type ReportBuilder, type ReportContext, tableOfRows } from './tally.ts';

interface Reversal {
  at: string;
  number: string;
  what: string;
  staffName: string;
  reason: string;
  amountMinor: number;
}

/** Builds a report that lists voids or refunds, newest first. */
function listOf(
  reversalsOf: (order: Order, entries: readonly Entry[]) => Reversal[],
): ReportBuilder {
  const rows: Reversal[] = [];
  return {
    add: (order, entries) => void rows.push(...reversalsOf(order, entries)),
    table: () =>
      tableOfRows<Reversal>(
        [
          ['time', 'time', (row) => row.at],
          ['order', 'text', (row) => row.number],
          ['what', 'text', (row) => row.what],
          ['staff', 'text', (row) => row.staffName],
          ['reason', 'text', (row) => row.reason],
          ['amount', 'money', (row) => row.amountMinor],
        ],
        rows.toSorted((left, right) => right.at.localeCompare(left.at)),
        {
          at: '',
          number: '',
          what: '',
          staffName: '',
          reason: '',
          amountMinor: sumMinor(rows, (row) => row.amountMinor),
        },
      ),
  };
}

/**
 * Lists what was rung up and never paid for. Anything that was paid for is in the refunds report.
 */
export function voidsReport({ days, locale }: ReportContext): ReportBuilder {
  return listOf((order) => {
    const { number } = order;
    const voids = order.voids.map((each) => ({
      ...each,
      number,
      what: `${formatDecimal(each.quantity, locale)} × ${each.title}`,
      staffName: actorText(each),
    }));
    const cancellation = cancellationOf(order);
    const cancelled = cancellation && balanceMinor(order) > 0 ? [cancellation] : [];
    const cancellations = cancelled.map((entry) => ({
      at: entry.at,
      number,
      what: t('reports.cancelledOrder'),
      staffName: actorText(entry),
      reason: entry.note,
      amountMinor: balanceMinor(order),
    }));
    return [...voids, ...cancellations].filter(({ at }) => days.holds(at));
  });
}

export function refundsReport({ locale }: ReportContext): ReportBuilder {
  return listOf(({ number }, entries) =>
    [...Map.groupBy(entries, ({ move }) => move?.refund?.id).values()].flatMap((payouts) => {
      const { move, lines, at, staffName } = payouts[0] as Entry;
      const refund = move?.refund;
      if (!refund) return [];
      const returned = lines
        .filter(({ returnedThousandths }) => returnedThousandths > 0)
        .map(
          ({ line, returnedThousandths }) =>
            `${formatDecimal(fromThousandths(returnedThousandths), locale)} × ${localLineTitle(line)}`,
        );
      const reason = refundReasonText(refund);
      return [
        {
          at,
          number,
          what: returned.join(' · ') || t('refundExtents.amount'),
          staffName,
          reason,
          amountMinor: sumMinor(payouts, (entry) => entry.refundMinor),
        },
      ];
    }),
  );
}

/**
 * Reports the time from ringing a line up to marking it as made. Scheduled orders wait on purpose,
 * so they are left out.
 */
export function preparationReport({ days }: ReportContext): ReportBuilder {
  const byItem = new Map<string, { label: string; seconds: number[] }>();
  const rankOf = (seconds: readonly number[], share: number): number =>
    seconds.toSorted((left, right) => left - right)[Math.ceil(seconds.length * share) - 1] ?? 0;
  return {
    add(order) {
      if (order.scheduledAt !== null || !days.holds(order.placed.at)) return;
      for (const line of order.lines.filter(({ needsPreparation }) => needsPreparation)) {
        const made = order.timeline.find(
          ({ madeIds, isRecalled }) => !isRecalled && madeIds.includes(line.id),
        );
        const waitMs = Date.parse(made?.at ?? '') - Date.parse(wantedAt(order, line));
        // The line is not made yet, or it was timed by two tills whose clocks disagree.
        if (!(waitMs >= 0)) continue;
        const row = byItem.get(line.itemId ?? line.name) ?? { label: localName(line), seconds: [] };
        byItem.set(line.itemId ?? line.name, row);
        row.seconds.push(Math.round(waitMs / 1000));
      }
    },
    table() {
      const rows = [...byItem.values()].toSorted(
        (left, right) => right.seconds.length - left.seconds.length,
      );
      return tableOfRows<(typeof rows)[number]>(
        [
          ['item', 'text', (row) => row.label],
          ['made', 'count', (row) => row.seconds.length],
          ['median', 'seconds', (row) => rankOf(row.seconds, 0.5)],
          ['nineInTen', 'seconds', (row) => rankOf(row.seconds, 0.9)],
          ['longest', 'seconds', (row) => rankOf(row.seconds, 1)],
        ],
        rows,
        { label: '', seconds: rows.flatMap((row) => row.seconds) },
      );
    },
  };
}
