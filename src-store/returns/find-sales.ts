// Finds a sale whose receipt is lost. No index holds what was sold, so only recent orders are read.

import type { Expression, SqlBool } from 'kysely';
import { isOpenBill } from '../../src-shared/orders/appointment.ts';
import { standingPayments } from '../../src-shared/orders/correction.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { wantedLines } from '../../src-shared/orders/preparation.ts';
import { isRefundable } from '../../src-shared/orders/refundable.ts';
import { DAY_MS } from '../../src-shared/settings/durations.ts';
import { searchItems } from '../catalog/items.ts';
import type { StoreScope } from '../database/tables.ts';
import { parseRows } from '../ledger/entity-rows.ts';
import { holdsField, holdsText } from '../ledger/search-text.ts';

const SEARCHED_DAYS = 90;
const MAX_CANDIDATES = 200;
const MAX_ITEMS = 10;

export function recentSpan(nowMs: number): [start: string, end: string] {
  const at = (days: number): string => new Date(nowMs + days * DAY_MS).toISOString();
  return [at(-SEARCHED_DAYS), at(1)];
}

async function latestMatching(
  { db, storeId }: StoreScope,
  [start, end]: [string, string],
  conditions: Array<Expression<SqlBool>>,
): Promise<Order[]> {
  const rows = await db
    .selectFrom('orders')
    .select('data')
    .where('storeId', '=', storeId)
    .where('placedAt', '>=', start)
    .where('placedAt', '<', end)
    .where((row) => row.or(conditions))
    .orderBy('placedAt', 'desc')
    .limit(MAX_CANDIDATES)
    .execute();
  return parseRows<'orders'>(rows);
}

/** The latest paid sales that still hold some of an item. */
export async function salesOfItem(
  scope: StoreScope,
  itemId: string,
  span: [string, string],
): Promise<Order[]> {
  const orders = await latestMatching(scope, span, [holdsField('itemId', itemId)]);
  return orders.filter(
    (order) =>
      !isOpenBill(order) &&
      isRefundable(order) &&
      wantedLines(order).some((line) => line.itemId === itemId),
  );
}

/** The latest orders with an item of this name or code, or with a payment of this reference. */
export async function idsOfSalesWith(
  scope: StoreScope,
  typed: string,
  span: [string, string],
): Promise<string[]> {
  const items = await searchItems(scope, {
    search: typed,
    categoryId: null,
    includeInactive: true,
    onlyStocked: false,
    onlyServices: false,
    limit: MAX_ITEMS,
  });
  const itemIds = items.map(({ id }) => id);
  const conditions = [holdsText(typed), ...itemIds.map((id) => holdsField('itemId', id))];

  const mentions = (text = ''): boolean => text.toLowerCase().includes(typed.toLowerCase());
  const isMatch = (order: Order): boolean =>
    order.lines.some(({ itemId, name }) => itemIds.includes(itemId ?? '') || mentions(name)) ||
    standingPayments(order).some(({ reference, last4 }) => mentions(reference) || mentions(last4));
  return (await latestMatching(scope, span, conditions)).filter(isMatch).map(({ id }) => id);
}
