import { spread } from '../money/spread.ts';
import { standingPayments } from '../orders/correction.ts';
import type { Order } from '../orders/order.ts';
import type { Payment } from '../orders/payment.ts';
import type { Act } from '../staff/act.ts';
import { waiterAt } from '../tables/floor.ts';
import { type Entry, moneyEntry } from './entries.ts';
import { type ReportBuilder, type ReportContext, staffGroup, Tally } from './tally.ts';

/** A tip, or a change to one, and the payment that it belongs to. */
interface TipShare {
  payment: Payment;
  tipMinor: number;
}

/** A refund takes from the tips as they stand, in proportion. */
export function tipSharesOf({ order, move, tipMinor }: Entry): TipShare[] {
  if (!move || tipMinor === 0) return [];
  if (!move.refund) {
    const own = move.movement as Payment;
    const reversed = standingPayments(order).find(({ id }) => id === own.reversesId);
    return [{ payment: reversed ?? own, tipMinor }];
  }

  const tipped = standingPayments(order).filter((payment) => payment.tipMinor !== 0);
  const payments = tipped.length > 0 ? tipped : order.payments.slice(0, 1);
  const parts = spread(
    -tipMinor,
    payments.map((payment) => payment.tipMinor),
  );
  return payments.map((payment, index) => ({ payment, tipMinor: 0 - (parts[index] ?? 0) }));
}

/** What is paid at a table counts for its waiter, whoever takes the money. */
export function earnerOf(
  order: Order,
  act: Pick<Act, 'staffId' | 'staffName' | 'at'>,
): Pick<Act, 'staffId' | 'staffName'> {
  const waiter = waiterAt(order, act.at);
  return { staffId: waiter?.id ?? act.staffId, staffName: waiter?.name ?? act.staffName };
}

/** A tip is theirs who earned its payment, whoever enters or refunds it later. */
export function entriesByEarner(entry: Entry): Entry[] {
  const { order, move } = entry;
  if (!move || entry.tipMinor === 0) return [entry];
  const earned = tipSharesOf(entry).map(({ payment, tipMinor }) => ({
    ...moneyEntry(order, move, null),
    ...earnerOf(order, payment),
    tipMinor,
  }));
  return [{ ...entry, tipMinor: 0 }, ...earned];
}

export function tipsReport(context: ReportContext): ReportBuilder {
  const tally = new Tally({ count: 0, cashMinor: 0, otherMinor: 0 });
  return {
    add(order, entries) {
      for (const entry of entries) {
        for (const { payment, tipMinor } of tipSharesOf(entry)) {
          tally.add(...staffGroup(earnerOf(order, payment), context), {
            count: entry.move?.refund ? 0 : Math.sign(tipMinor),
            [payment.kind === 'cash' ? 'cashMinor' : 'otherMinor']: tipMinor,
          });
        }
      }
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
