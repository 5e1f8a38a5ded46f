import type { OperationOf } from '../../src-shared/operations/operation.ts';
import { withFlag } from '../../src-shared/orders/flags.ts';
import { chunksOf } from '../database/chunks.ts';
import { Ledger } from '../ledger/ledger.ts';

/** A restore can make a till repeat a receipt number. The order that came second is flagged. */
export async function flagReusedNumbers(
  ledger: Ledger,
  placements: ReadonlyArray<OperationOf<'order.place'>>,
): Promise<void> {
  const { db, storeId } = ledger.scope;
  const newIds = new Set(placements.map((placement) => placement.entityId));
  const taken = new Set<string>();
  for (const chunk of chunksOf(placements.map(({ payload }) => payload.header.number))) {
    const rows = await db
      .selectFrom('orders')
      .select(['id', 'number'])
      .where('storeId', '=', storeId)
      .where('number', 'in', chunk)
      .execute();
    for (const { id, number } of rows) if (!newIds.has(id)) taken.add(number);
  }

  for (const { entityId, payload } of placements) {
    const order = taken.has(payload.header.number) && (await ledger.get('orders', entityId));
    if (order) ledger.put('orders', withFlag(order, 'number_reused'));
    taken.add(payload.header.number);
  }
}
