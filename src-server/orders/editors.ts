import {
  type Operation,
  orderIdsOf,
  partsOf,
  subjectOf,
} from '../../src-shared/operations/operation.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Act } from '../../src-shared/staff/act.ts';
import { insertRows, replacing, runSqlFor } from '../../src-store/database/statements.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';

/** Notes who last changed each order. An order's own document does not say who edited it. */
export async function noteEditors(
  { db, storeId }: StoreScope,
  applied: readonly Operation[],
): Promise<void> {
  // An operation with a receipt number creates the order, so it does not count as an edit.
  const changes = applied.filter(
    (operation) => subjectOf(operation) === 'orders' && partsOf(operation).orderNumber === null,
  );
  const latest = new Map(
    changes.flatMap((change) => orderIdsOf(change).map((id) => [id, change.staffId] as const)),
  );
  const rows = [...latest].map(([orderId, staffId]) => ({ storeId, orderId, staffId }));
  await insertRows(db, 'orderEditors', rows, replacing(['storeId', 'orderId'], ['staffId']));
}

/** The fallback for an order with no recorded editor: the latest act in its own history. */
function latestActOf({ placed, timeline, payments, voids, invoices, refunds }: Order): Act {
  const steps = refunds.flatMap((refund) => refund.steps);
  const acts: Act[] = [...timeline, ...payments, ...voids, ...invoices, ...steps];
  return acts.reduce((latest, act) => (act.at >= latest.at ? act : latest), placed);
}

/**
 * Maps each order's id to the staff member who last changed it. Null means that an API key changed
 * it without naming a staff member.
 */
export async function lastEditorsOf(
  { db, storeId }: StoreScope,
  orders: readonly Order[],
): Promise<Map<string, string | null>> {
  const editors = new Map(orders.map((order) => [order.id, latestActOf(order).staffId]));
  const text = 'select * from "orderEditors" where "storeId" = ? and "orderId" in (?)';
  const rows = await runSqlFor<Tables['orderEditors']>(db, text, [storeId], [...editors.keys()]);
  for (const { orderId, staffId } of rows) editors.set(orderId, staffId);
  return editors;
}
