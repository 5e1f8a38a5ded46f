import { isVacated, type Order } from '../../src-shared/orders/order.ts';
import { stepsOf } from '../../src-shared/orders/steps.ts';
import type { StoreScope } from '../database/tables.ts';
import { findEntity, requireEntity } from '../ledger/records.ts';

const MAX_MERGES_FOLLOWED = 20;

/** A bill, and then each bill that it has been merged into in turn. */
export async function billAndSuccessors(scope: StoreScope, orderId: string): Promise<Order[]> {
  const bills = [await requireEntity(scope, 'orders', orderId)];
  for (const bill of bills) {
    const nextId = isVacated(bill) && stepsOf(bill, 'vacated').at(-1)?.change.intoOrderId;
    const next =
      nextId && bills.length < MAX_MERGES_FOLLOWED && (await findEntity(scope, 'orders', nextId));
    if (next) bills.push(next);
  }
  return bills;
}
