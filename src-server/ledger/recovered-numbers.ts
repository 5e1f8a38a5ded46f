import { natureOf, type Operation } from '../../src-shared/operations/operation.ts';
import {
  receiptCounterOf,
  receiptPrefixOf,
  SERVER_PREFIX,
} from '../../src-shared/orders/numbers.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { numberedOrdersIn } from '../../src-store/orders/reused-numbers.ts';

/**
 * Moves the counters past recovered orders, so that neither the API nor a till uses their numbers
 * again.
 */
export async function countRecovered(
  { db, storeId }: StoreScope,
  applied: readonly Operation[],
): Promise<void> {
  const recovered = numberedOrdersIn(
    applied.filter((operation) => natureOf(operation) === 'recovered'),
  );
  for (const [prefix, orders] of Map.groupBy(recovered, ({ number }) => receiptPrefixOf(number))) {
    const lastReceipt = Math.max(...orders.map(({ number }) => receiptCounterOf(number)));
    const behind =
      prefix === SERVER_PREFIX
        ? db.updateTable('storeClocks')
        : db.updateTable('tills').where('prefix', '=', prefix);
    await (behind as ReturnType<typeof db.updateTable<'storeClocks'>>)
      .set({ lastReceipt })
      .where('storeId', '=', storeId)
      .where('lastReceipt', '<', lastReceipt)
      .execute();
  }
}
