import type { ExpressionBuilder, ExpressionWrapper, SqlBool } from 'kysely';
import type { OrderFilter, OrderTally } from '../../src-shared/orders/history.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { OPEN_STATUSES } from '../../src-shared/orders/status.ts';
import type { StoreScope, Tables } from '../database/tables.ts';
import { parseRows } from '../ledger/entity-rows.ts';
import { wordConditions } from '../ledger/search-text.ts';

export const ALL_ORDERS: OrderFilter = { view: 'all', search: '' };

function matching(
  row: ExpressionBuilder<Tables, 'orders'>,
  storeId: string,
  filter: OrderFilter,
): ExpressionWrapper<Tables, 'orders', SqlBool> {
  const conditions = [row('storeId', '=', storeId), ...wordConditions(filter.search)];
  if (filter.view === 'flagged') conditions.push(row('flagged', '=', 1));
  if (filter.view === 'unpaid') {
    conditions.push(row('paidMinor', '<', row.ref('totalMinor')), row('status', '!=', 'CANCELLED'));
  }
  return row.and(conditions);
}

/** Newest first. */
export async function listOrders(
  { db, storeId }: StoreScope,
  filter: OrderFilter,
  page: { limit: number; offset: number },
): Promise<Order[]> {
  const rows = await db
    .selectFrom('orders')
    .select('data')
    .where((row) => matching(row, storeId, filter))
    .orderBy('placedAt', 'desc')
    .orderBy('id', 'desc')
    .limit(page.limit)
    .offset(page.offset)
    .execute();
  return parseRows<'orders'>(rows);
}

/** How many orders match, and what those that were not cancelled come to. */
export function tallyOrders({ db, storeId }: StoreScope, filter: OrderFilter): Promise<OrderTally> {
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

/** The latest orders that the kitchen has still to finish, oldest first. */
export async function openOrders({ db, storeId }: StoreScope, limit: number): Promise<Order[]> {
  const rows = await db
    .selectFrom('orders')
    .select('data')
    .where('storeId', '=', storeId)
    .where('status', 'in', OPEN_STATUSES)
    .orderBy('placedAt', 'desc')
    .limit(limit)
    .execute();
  return parseRows<'orders'>(rows).toReversed();
}

export async function isNumberTaken({ db, storeId }: StoreScope, order: Order): Promise<boolean> {
  const other = await db
    .selectFrom('orders')
    .select('id')
    .where('storeId', '=', storeId)
    .where('number', '=', order.number)
    .where('id', '!=', order.id)
    .executeTakeFirst();
  return other !== undefined;
}
