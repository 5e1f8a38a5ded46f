import type { Operation } from '../../src-shared/operations/operation.ts';
import { withFlag } from '../../src-shared/orders/flags.ts';
import { isPayable } from '../../src-shared/orders/order.ts';
import { billsOn, isSeatedTwice } from '../../src-shared/tables/floor.ts';
import { readEntities } from '../ledger/entity-rows.ts';
import { Ledger } from '../ledger/ledger.ts';
import { openBills } from './orders.ts';

/** Two devices that were apart can each put a party on one table. Both bills stand, and the later is flagged. */
export async function flagSeatedTwice(
  ledger: Ledger,
  applied: readonly Operation[],
): Promise<void> {
  const seatedIds = applied.flatMap((operation) => {
    const isSeating =
      (operation.type === 'order.place' && Boolean(operation.payload.header.guests)) ||
      (operation.type === 'order.step' && operation.payload.change.kind === 'moved');
    return isSeating ? operation.entityId : [];
  });
  if (seatedIds.length === 0) return;
  await ledger.flush();

  const seated = (await readEntities(ledger.scope, 'orders', seatedIds)).filter(isPayable);
  for (const [branchId, orders] of Map.groupBy(seated, (order) => order.branchId)) {
    const bills = await openBills(ledger.scope, branchId);
    for (const order of orders.filter(({ table }) => isSeatedTwice(billsOn(bills, table))))
      ledger.put('orders', withFlag(order, 'seated_twice', order.table));
  }
}
