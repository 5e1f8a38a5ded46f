import type { SelectQueryBuilder } from 'kysely';
import { EARLIEST_MS } from '../../src-shared/clock/clock-status.ts';
import { type Operation, partsOf } from '../../src-shared/operations/operation.ts';
import { withFlag } from '../../src-shared/orders/flags.ts';
import {
  DATE_SLACK_MS,
  type DatedSale,
  isImpossible,
  misdatedAmong,
} from '../../src-shared/orders/misdating.ts';
import { receiptCounterOf, receiptPrefixOf } from '../../src-shared/orders/numbers.ts';
import type { MisdatedSales } from '../../src-shared/reports/report.ts';
import { DAY_MS } from '../../src-shared/settings/durations.ts';
import { runSql } from '../database/statements.ts';
import type { StoreScope, Tables } from '../database/tables.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { dayLookup, misdatedLookup } from '../ledger/lookups.ts';
import { madeAtMsOf } from '../ledger/new-id.ts';

// A sale keeps the date that its receipt shows. One whose date cannot be right is flagged, and the
// reports say that they may lack it.

/** Times in keys start with a digit, so these two bounds hold them all. */
const [FIRST_TIME, LAST_TIME] = ['0', '9999'];

/** A shop notices within this time that its till was told too early a date. */
const LONGEST_MISTAKE_MS = 21 * DAY_MS;

type NumberedSale = DatedSale & { number: string };

const isoOf = (ms: number): string => new Date(ms).toISOString();

/**
 * When the store was set up, which is when its oldest staff member or branch was given an id. A
 * server that is still receiving a store's history may know the staff only by `namedIds`.
 */
async function openedMsOf(
  { db, storeId }: StoreScope,
  namedIds: Iterable<string> = [],
): Promise<number> {
  const text = `select "id" from "staff" where "storeId" = ?
    union all select "id" from "branches" where "storeId" = ?`;
  const rows = await runSql<{ id: string }>(db, text, [storeId, storeId]);
  const ids = [...rows.map(({ id }) => id), ...namedIds];
  return Math.min(...ids.map((id) => madeAtMsOf(id) ?? Infinity));
}

function tillsOf(sales: readonly NumberedSale[]): NumberedSale[][] {
  const byPrefix = Map.groupBy(sales, ({ number }) => receiptPrefixOf(number));
  return Array.from(byPrefix.values(), (own) =>
    own.toSorted((left, right) => receiptCounterOf(left.number) - receiptCounterOf(right.number)),
  );
}

async function flagAll(ledger: Ledger, likelyMsById: ReadonlyMap<string, number>): Promise<void> {
  await ledger.preload(Array.from(likelyMsById.keys(), (id) => ({ kind: 'orders', id })));
  for (const [id, likelyMs] of likelyMsById) {
    const order = await ledger.get('orders', id);
    if (order && !order.flags.some(({ code }) => code === 'misdated'))
      ledger.put('orders', withFlag(order, 'misdated', isoOf(likelyMs)));
  }
}

/** Flags the sales, payments and payouts that reach the server with a date that cannot be right. */
export async function flagMisdatedArrivals(
  { ledger, now }: { ledger: Ledger; now: string },
  applied: readonly Operation[],
): Promise<void> {
  const seenMs = Date.parse(now);
  const sales: NumberedSale[] = [];
  const payments: DatedSale[] = [];
  const authorIds = new Set(applied.flatMap(({ staffId }) => staffId ?? []));
  for (const operation of applied) {
    const dated = { id: operation.entityId, atMs: Date.parse(operation.at), seenMs };
    if (operation.type === 'order.place')
      sales.push({ ...dated, number: operation.payload.header.number });
    else if (operation.type === 'refund.pay' || partsOf(operation).payments.length > 0)
      payments.push(dated);
  }
  if (sales.length + payments.length === 0) return;

  const openedMs = await openedMsOf(ledger.scope, authorIds);
  for (const own of tillsOf(sales)) {
    const possible = own.filter((sale) => !isImpossible(sale, openedMs));
    const earlier = await laterDatedPredecessor(ledger.scope, possible, seenMs);
    const misdated = misdatedAmong(earlier ? [earlier, ...own] : own, openedMs);
    // One batch cannot outvote a sale that stands for all of the till's earlier ones.
    if (earlier && misdated.delete(earlier.id))
      for (const { id, atMs } of own)
        if (atMs < earlier.atMs - DATE_SLACK_MS) misdated.set(id, seenMs);
    await flagAll(ledger, misdated);
  }
  const misdatedPayments = payments.filter((payment) => isImpossible(payment, openedMs));
  await flagAll(ledger, new Map(misdatedPayments.map(({ id }) => [id, seenMs])));
}

/** A sound sale that a till made before these, and yet dated later. There is seldom one. */
async function laterDatedPredecessor(
  { db, storeId }: StoreScope,
  sales: readonly NumberedSale[],
  seenMs: number,
): Promise<DatedSale | null> {
  const [first] = sales;
  if (!first) return null;
  const earliestMs = Math.min(...sales.map(({ atMs }) => atMs));
  if (earliestMs >= seenMs - DATE_SLACK_MS) return null;
  const row = await db
    .selectFrom('orders')
    .select(['id', 'number', 'placedAt'])
    .where('storeId', '=', storeId)
    .where('placedAt', '>', isoOf(earliestMs + DATE_SLACK_MS))
    .where('number', 'like', `${receiptPrefixOf(first.number)}-%`)
    .where('data', 'not like', '%"code":"misdated"%')
    .orderBy('placedAt', 'desc')
    .limit(1)
    .executeTakeFirst();
  if (!row || receiptCounterOf(row.number) >= receiptCounterOf(first.number)) return null;
  return { id: row.id, atMs: Date.parse(row.placedAt), seenMs };
}

async function idsWithKeysIn(
  { db, storeId }: StoreScope,
  [first, end]: [string, string],
): Promise<string[]> {
  const text = 'select "entityId" from "lookups" where "storeId" = ? and "key" >= ? and "key" < ?';
  const rows = await runSql<{ entityId: string }>(db, text, [storeId, first, end]);
  return rows.map(({ entityId }) => entityId);
}

async function removeFlag(ledger: Ledger, id: string): Promise<void> {
  const { db, storeId } = ledger.scope;
  const order = await ledger.get('orders', id);
  if (!order) return;
  ledger.put('orders', { ...order, flags: order.flags.filter(({ code }) => code !== 'misdated') });
  await db
    .deleteFrom('lookups')
    .where('storeId', '=', storeId)
    .where('entityId', '=', id)
    .where('key', 'like', misdatedLookup('%'))
    .execute();
}

/**
 * Checks every sale of a store. `changedFromMs` is what the till took the time to be, if its date
 * has just been set. Had that been too early, it flagged sound sales as being in the future, so the
 * sales after it are judged afresh.
 */
export async function checkAllDates(
  ledger: Ledger,
  nowMs: number,
  changedFromMs: number | null = null,
): Promise<void> {
  const { scope } = ledger;
  const setUpMs = await openedMsOf(scope);
  // The set-up's own date may have been ahead. Once the till has lived past it, it proves nothing.
  const openedMs = changedFromMs !== null && changedFromMs >= setUpMs ? EARLIEST_MS : setUpMs;
  const rows = await scope.db
    .selectFrom('orders')
    .select(['id', 'number', 'placedAt', 'updatedAt'])
    .where('storeId', '=', scope.storeId)
    .execute();
  // Only a server stamps its rows.
  const sales = rows.map(({ id, number, placedAt, updatedAt }) => ({
    id,
    number,
    atMs: Date.parse(placedAt),
    seenMs: Date.parse(updatedAt) || nowMs,
  }));

  const flaggedIds = new Set(
    await idsWithKeysIn(scope, [misdatedLookup(FIRST_TIME), misdatedLookup(LAST_TIME)]),
  );
  const isSkipped = ({ atMs }: DatedSale): boolean => atMs > (changedFromMs ?? Infinity);
  // A correction lands soon after the sales that it had skipped. A long closure lands far beyond.
  const isCorrection = sales.some(
    (sale) =>
      isSkipped(sale) &&
      sale.atMs > nowMs - LONGEST_MISTAKE_MS &&
      sale.atMs <= nowMs + DATE_SLACK_MS,
  );
  const open = sales.filter(
    (sale) => !flaggedIds.has(sale.id) || (isCorrection && isSkipped(sale)),
  );
  const misdated = new Map(tillsOf(open).flatMap((own) => [...misdatedAmong(own, openedMs)]));
  for (const id of await idsPaidOnImpossibleDays(scope, nowMs))
    if (!misdated.has(id)) misdated.set(id, nowMs);

  for (const { id } of open)
    if (flaggedIds.has(id) && !misdated.has(id)) await removeFlag(ledger, id);
  await flagAll(ledger, misdated);
  await ledger.flush();
}

async function idsPaidOnImpossibleDays(scope: StoreScope, nowMs: number): Promise<string[]> {
  const [firstDay, futureDay] = [isoOf(EARLIEST_MS), isoOf(nowMs + DATE_SLACK_MS + DAY_MS)];
  return [
    ...(await idsWithKeysIn(scope, [dayLookup(FIRST_TIME), dayLookup(firstDay)])),
    ...(await idsWithKeysIn(scope, [dayLookup(futureDay), dayLookup(LAST_TIME)])),
  ];
}

/**
 * Says whether the store's old sales need checking, and notes that they now are. An upgrade leaves
 * them as they are, unless one shows that a till's clock was once reset.
 */
export async function takeUnchecked({ db, storeId }: StoreScope): Promise<boolean> {
  const taken = await db
    .deleteFrom('uncheckedDates')
    .where('storeId', '=', storeId)
    .returning('storeId')
    .execute();
  const text = 'select "id" from "orders" where "storeId" = ? and "placedAt" < ? limit 1';
  return taken.length > 0 && (await runSql(db, text, [storeId, isoOf(EARLIEST_MS)])).length > 0;
}

/**
 * The misdated orders that a report may lack. Until a manager has reviewed one, every report
 * mentions it. After that, only a report that covers its likely true time does.
 */
export function tallyMisdated(
  { db, storeId }: StoreScope,
  [start, end]: [string, string],
  branchId: string | null,
): Promise<MisdatedSales> {
  const idsBetween = (
    first: string,
    last: string,
  ): SelectQueryBuilder<Tables, 'lookups', { entityId: string }> =>
    db
      .selectFrom('lookups')
      .select('entityId')
      .where('storeId', '=', storeId)
      .where('key', '>=', misdatedLookup(first))
      .where('key', '<', misdatedLookup(last));
  return db
    .selectFrom('orders')
    .select((row) => [
      row.fn.countAll<number>().as('count'),
      row.fn.coalesce(row.fn.sum<number>('paidMinor'), row.lit(0)).as('paidMinor'),
    ])
    .where('storeId', '=', storeId)
    .where('id', 'in', idsBetween(FIRST_TIME, LAST_TIME))
    .where((row) => row.or([row('flagged', '=', 1), row('id', 'in', idsBetween(start, end))]))
    .$if(branchId !== null, (orders) => orders.where('branchId', '=', branchId ?? ''))
    .executeTakeFirstOrThrow();
}
