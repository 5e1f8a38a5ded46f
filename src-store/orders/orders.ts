import type { ExpressionBuilder, ExpressionWrapper, SqlBool } from 'kysely';
import type { OrderFilter, OrderTally } from '../../src-shared/orders/history.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { StoreScope, Tables } from '../database/tables.ts';
import { parseRows } from '../ledger/entity-rows.ts';
import { wordConditions } from '../ledger/search-text.ts';
import { readRecentOrders } from './recent-orders.ts';

/** A filter whose day and amount have been resolved with the store's time zone and currency. */
export interface OrderQuery extends Omit<OrderFilter, 'day'> {
  span: [start: string, end: string] | null;
  /** The search text read as an amount, or null if it is not one. */
  amountMinor: number | null;
  /** Orders that count as matching the search, whatever their own words are. */
  foundIds?: string[];
}

export const ALL_ORDERS: OrderQuery = {
  view: 'all',
  search: '',
  customerId: null,
  span: null,
  amountMinor: null,
};

function matching(
  row: ExpressionBuilder<Tables, 'orders'>,
  storeId: string,
  { view, search, customerId, span, amountMinor, foundIds = [] }: OrderQuery,
): ExpressionWrapper<Tables, 'orders', SqlBool> {
  const matches = [row.and(wordConditions(search))];
  if (amountMinor !== null) matches.push(row('totalMinor', '=', amountMinor));
  if (foundIds.length > 0) matches.push(row('id', 'in', foundIds));
  const conditions = [row('storeId', '=', storeId), row.or(matches)];
  if (customerId) conditions.push(row('customerId', '=', customerId));
  if (span) conditions.push(row('placedAt', '>=', span[0]), row('placedAt', '<', span[1]));
  // These values are literals and not parameters, so that the database can use its partial indexes.
  if (view === 'flagged') conditions.push(row('flagged', '=', row.lit(1)));
  if (view === 'unpaid') conditions.push(row('isPayable', '=', row.lit(1)));
  if (view === 'refunds') conditions.push(row('refundState', '>', row.lit(0)));
  return row.and(conditions);
}

/**
 * Lists orders newest first. In the refunds view, orders with a waiting refund come before the
 * rest.
 */
export async function listOrders(
  { db, storeId }: StoreScope,
  filter: OrderQuery,
  page: { limit: number; offset: number },
): Promise<Order[]> {
  const rows = await db
    .selectFrom('orders')
    .select('data')
    .where((row) => matching(row, storeId, filter))
    .$if(filter.view === 'refunds', (orders) => orders.orderBy('refundState', 'desc'))
    .orderBy('placedAt', 'desc')
    .orderBy('id', 'desc')
    .limit(page.limit)
    .offset(page.offset)
    .execute();
  return parseRows<'orders'>(rows);
}

/** Counts the matching orders, and totals those that were not cancelled. */
export function tallyOrders({ db, storeId }: StoreScope, filter: OrderQuery): Promise<OrderTally> {
  return db
    .selectFrom('orders')
    .select((row) => [
      row.fn.countAll<number>().as('count'),
      row.fn
        .coalesce(
          row.fn.sum<number>('totalMinor').filterWhere('status', '!=', 'CANCELLED'),
          row.lit(0),
        )
        .as('totalMinor'),
    ])
    .where((row) => matching(row, storeId, filter))
    .executeTakeFirstOrThrow();
}

/**
 * Returns the kitchen's orders, oldest first. The limit applies to each kitchen state separately
 * and keeps its newest orders, so that one state cannot crowd out another.
 */
export async function openOrders(
  scope: StoreScope,
  branchId: string,
  limit: number,
): Promise<Order[]> {
  const orders: Order[] = [];
  for (const state of [1, 2, 3] as const) {
    const rows = await scope.db
      .selectFrom('orders')
      .select(['id', 'seal'])
      .where('storeId', '=', scope.storeId)
      .where((row) => row('inKitchen', '>', row.lit(0)))
      .where('inKitchen', '=', state)
      .where('branchId', '=', branchId)
      .orderBy('placedAt', 'desc')
      .limit(limit)
      .execute();
    orders.push(...(await readRecentOrders(scope, rows)));
  }
  return orders.toSorted((left, right) =>
    left.placed.at + left.id < right.placed.at + right.id ? -1 : 1,
  );
}

export async function ordersOfCustomer(
  { db, storeId }: StoreScope,
  customerId: string,
): Promise<Order[]> {
  const rows = await db
    .selectFrom('orders')
    .select('data')
    .where('storeId', '=', storeId)
    .where('customerId', '=', customerId)
    .execute();
  return parseRows<'orders'>(rows);
}

/** A receipt number normally matches one order, but a restore can cause duplicates. */
export async function idsOfOrdersNumbered(
  { db, storeId }: StoreScope,
  number: string,
): Promise<string[]> {
  const rows = await db
    .selectFrom('orders')
    .select('id')
    .where('storeId', '=', storeId)
    .where('number', '=', number)
    .execute();
  return rows.map(({ id }) => id);
}

const MAX_OPEN_BILLS = 1000;

/** A branch's bills that can still be added to, oldest first. Past the limit, the oldest are left out. */
export async function openBills(scope: StoreScope, branchId: string): Promise<Order[]> {
  const rows = await scope.db
    .selectFrom('orders')
    .select(['id', 'seal'])
    .where('storeId', '=', scope.storeId)
    .where((row) => row('isPayable', '=', row.lit(1)))
    .where('branchId', '=', branchId)
    .orderBy('placedAt', 'desc')
    .orderBy('id', 'desc')
    .limit(MAX_OPEN_BILLS)
    .execute();
  return (await readRecentOrders(scope, rows)).toReversed();
}
