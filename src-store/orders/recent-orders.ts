// The floor and the kitchen's board are read again after every change, which touches one order of
// perhaps a hundred. The others are kept here, so that they are not parsed each time.

import type { Order } from '../../src-shared/orders/order.ts';
import { runSqlFor } from '../database/statements.ts';
import type { StoreScope } from '../database/tables.ts';

const MAX_KEPT = 400;

/** A seal is a hash of the whole order, so what is kept under it is never out of date. Least recently used first. */
const bySeal = new Map<string, Order>();

function keep(seal: string, order: Order): void {
  bySeal.delete(seal);
  bySeal.set(seal, order);
  if (bySeal.size > MAX_KEPT) bySeal.delete(bySeal.keys().next().value as string);
}

/** The orders of these rows, in the same order. They are shared between callers, so none may be altered. */
export async function readRecentOrders(
  { db, storeId }: StoreScope,
  rows: ReadonlyArray<{ id: string; seal?: string | null }>,
): Promise<Order[]> {
  const found = new Map<string, Order>();
  for (const { id, seal } of rows) {
    const order = seal && bySeal.get(seal);
    if (!order) continue;
    found.set(id, order);
    keep(seal, order);
  }
  const missingIds = rows.map(({ id }) => id).filter((id) => !found.has(id));
  const text = 'select "data", "seal" from "orders" where "storeId" = ? and "id" in (?)';
  const read = await runSqlFor<{ data: string; seal: string | null }>(
    db,
    text,
    [storeId],
    missingIds,
  );
  for (const { data, seal } of read) {
    const order = JSON.parse(data) as Order;
    found.set(order.id, order);
    if (seal) keep(seal, order);
  }
  return rows.flatMap(({ id }) => found.get(id) ?? []);
}
