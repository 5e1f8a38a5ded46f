import { setImmediate } from 'node:timers/promises';
import type { Order } from '../../src-shared/orders/order.ts';
import { addDays } from '../../src-shared/settings/store-calendar.ts';
import { chunksOf } from '../database/chunks.ts';
import type { StoreScope } from '../database/tables.ts';
import { readEntities } from '../ledger/entity-rows.ts';
import { dayLookup } from '../ledger/lookups.ts';

const PAGE_SIZE = 500;

/** The orders that were placed in a span of time, and any that were paid, voided or refunded in it. */
export async function* ordersActiveIn(
  scope: StoreScope,
  [start, end]: [string, string],
  branchId: string | null,
): AsyncGenerator<Order> {
  const { db, storeId } = scope;
  // An order is listed under each day but the one that it was placed on, so whole days are read.
  const [firstDay, lastDay] = [start.slice(0, 10), end.slice(0, 10)];
  const elsewhen = await db
    .selectFrom('lookups')
    .select('entityId as id')
    .where('storeId', '=', storeId)
    .where('key', '>=', dayLookup(firstDay))
    .where('key', '<=', dayLookup(lastDay))
    .execute();
  const placed = await db
    .selectFrom('orders')
    .select('id')
    .where('storeId', '=', storeId)
    .where('placedAt', '>=', firstDay)
    .where('placedAt', '<', addDays(lastDay, 1))
    .orderBy('placedAt')
    .execute();
  const ids = [...new Set([...placed, ...elsewhen].map(({ id }) => id))];
  for (const chunk of chunksOf(ids, PAGE_SIZE)) {
    // SQLite answers without waiting, so a long report would otherwise hold up every other request.
    await setImmediate();
    const orders = new Map(
      (await readEntities(scope, 'orders', chunk)).map((order) => [order.id, order]),
    );
    for (const order of chunk.map((id) => orders.get(id)))
      if (order && order.branchId === (branchId ?? order.branchId)) yield order;
  }
}
