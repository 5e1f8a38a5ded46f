import { sql } from 'kysely';
import type { Backup, CheckReport } from '../../src-shared/backups/backups.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { billFor, NO_CONTENTS } from '../../src-shared/orders/bill.ts';
import {
  receiptCounterOf,
  receiptNumber,
  receiptPrefixOf,
} from '../../src-shared/orders/numbers.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Database, StoreScope } from '../database/tables.ts';

const PAGE_SIZE = 500;
const MAX_LISTED = 50;

type Fault = 'bill' | 'payments' | 'refunds' | 'bookings' | 'columns';

function faultsOf(order: Order, row: Record<string, unknown>): Fault[] {
  const bill = billFor(order, NO_CONTENTS, order);
  const figures = ['subtotalMinor', 'discountMinor', 'feeMinor', 'taxMinor', 'totalMinor'] as const;
  const tipMinor = sumMinor(order.payments, (payment) => payment.tipMinor);
  const payouts = order.refunds.flatMap((refund) => refund.payouts);
  const repeated = {
    id: order.id,
    number: order.number,
    totalMinor: order.totalMinor,
    paidMinor: order.paidMinor,
    placedAt: order.placed.at,
  };
  const holds: Record<Fault, boolean> = {
    bill: figures.every((figure) => bill[figure] === order[figure]),
    payments:
      order.paidMinor === sumMinor(order.payments, (payment) => payment.amountMinor) &&
      order.tipMinor === tipMinor,
    refunds: order.refundedMinor === sumMinor(payouts, (payout) => payout.amountMinor),
    bookings:
      sumMinor(order.bookings, (booking) => booking.totalMinor) === order.paidMinor - tipMinor,
    columns: Object.entries(repeated).every(([name, value]) => row[name] === value),
  };
  return (Object.keys(holds) as Fault[]).filter((fault) => !holds[fault]);
}

async function checkOrders({ db, storeId }: StoreScope, report: CheckReport): Promise<void> {
  const countersByPrefix = new Map<string, number[]>();
  for (let lastId = '', isDone = false; !isDone;) {
    const rows = await db
      .selectFrom('orders')
      .selectAll()
      .where('storeId', '=', storeId)
      .where('id', '>', lastId)
      .orderBy('id')
      .limit(PAGE_SIZE)
      .execute();
    for (const row of rows) {
      const { number } = row;
      try {
        for (const fault of faultsOf(JSON.parse(row.data) as Order, row))
          report.problems.push(t(`check.${fault}`, { number }));
      } catch {
        report.problems.push(t('check.unreadable', { number }));
      }
      const prefix = receiptPrefixOf(number);
      if (!countersByPrefix.has(prefix)) countersByPrefix.set(prefix, []);
      countersByPrefix.get(prefix)?.push(receiptCounterOf(number));
    }
    report.orderCount += rows.length;
    lastId = rows.at(-1)?.id ?? '';
    isDone = rows.length < PAGE_SIZE;
  }
  for (const [prefix, counters] of countersByPrefix)
    report.remarks.push(...numberingRemarks(prefix, counters));
}

/**
 * A gap or a repeat in the receipt numbers is only a remark, not a fault in the file. A missing
 * sale may be parked or not yet synced, and a restore can repeat a number.
 */
function numberingRemarks(prefix: string, counters: readonly number[]): string[] {
  return counters
    .toSorted((left, right) => left - right)
    .flatMap((counter, index, sorted) => {
      const previous = sorted[index - 1] ?? 0;
      if (counter === previous)
        return t('check.repeated', { number: receiptNumber(prefix, counter) });
      if (counter === previous + 1) return [];
      return t('check.gap', {
        first: receiptNumber(prefix, previous + 1),
        last: receiptNumber(prefix, counter - 1),
      });
    });
}

async function countOf(db: Database, query: ReturnType<typeof sql>): Promise<number> {
  return (
    (await sql<{ count: number }>`select count(*) as count from (${query})`.execute(db)).rows[0]
      ?.count ?? 0
  );
}

/**
 * Checks that every sale in the log has its order, and that every order and stock level adds up. It
 * works on SQLite only.
 */
export async function checkBooks(db: Database, part: Backup['part']): Promise<CheckReport> {
  const report: CheckReport = { orderCount: 0, problems: [], remarks: [] };
  const stores = await db.selectFrom('settings').select('storeId').execute();
  for (const { storeId } of stores) await checkOrders({ db, storeId }, report);

  const log =
    part === 'till'
      ? sql`select 'local' as storeId, body from outbox where state != 'discarded'`
      : sql`select storeId, body from operations`;
  const counts = {
    damagedLog: await countOf(db, sql`select 1 from (${log}) where not json_valid(body)`),
    lostOrders: await countOf(
      db,
      sql`select 1 from (${log}) as log where case when json_valid(body) then body ->> 'type' = 'order.place'
        and not exists (select 1 from orders where orders.storeId = log.storeId and id = body ->> 'entityId') end`,
    ),
    stock: await countOf(
      db,
      sql`select 1 from (
          select storeId, itemId, variantId, branchId, thousandths from stockLevels
          union all select storeId, itemId, variantId, branchId, -changeThousandths from stockMovements
        ) group by storeId, itemId, variantId, branchId having sum(thousandths) != 0`,
    ),
  };
  for (const name of ['damagedLog', 'lostOrders', 'stock'] as const)
    if (counts[name] > 0) report.problems.push(t(`check.${name}`, { number: counts[name] }));
  return { ...report, problems: shortened(report.problems), remarks: shortened(report.remarks) };
}

function shortened(lines: readonly string[]): string[] {
  const more =
    lines.length > MAX_LISTED ? [t('importNotes.more', { number: lines.length - MAX_LISTED })] : [];
  return [...lines.slice(0, MAX_LISTED), ...more];
}
