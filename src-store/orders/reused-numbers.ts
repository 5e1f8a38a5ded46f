import { type Operation, partsOf } from '../../src-shared/operations/operation.ts';
import { withFlag } from '../../src-shared/orders/flags.ts';
import { runSqlFor } from '../database/statements.ts';
import { Ledger } from '../ledger/ledger.ts';

/** The orders that these operations bring, with their receipt numbers. */
export function numberedOrdersIn(
  operations: readonly Operation[],
): Array<{ id: string; number: string }> {
  return operations.flatMap((operation) => {
    const { orderNumber: number } = partsOf(operation);
    return number === null ? [] : { id: operation.entityId, number };
  });
}

/** A restore can make a till repeat a receipt number. The order that came second is flagged. */
export async function flagReusedNumbers(
  ledger: Ledger,
  applied: readonly Operation[],
): Promise<void> {
  const { db, storeId } = ledger.scope;
  const arrivals = numberedOrdersIn(applied);
  const newIds = new Set(arrivals.map(({ id }) => id));
  const holders = new Map<string, string>();
  const rows = await runSqlFor<{ id: string; number: string }>(
    db,
    'select "id", "number" from "orders" where "storeId" = ? and "number" in (?)',
    [storeId],
    arrivals.map(({ number }) => number),
  );
  for (const { id, number } of rows) if (!newIds.has(id)) holders.set(number, id);

  for (const { id, number } of arrivals) {
    const order = (holders.get(number) ?? id) !== id && (await ledger.get('orders', id));
    if (order) ledger.put('orders', withFlag(order, 'number_reused'));
    else holders.set(number, id);
  }
}
