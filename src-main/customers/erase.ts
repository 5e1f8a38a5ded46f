import { erasedDetails } from '../../src-shared/customers/erasure.ts';
import type { Customer } from '../../src-shared/operations/entities.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import { eraseFromOrders, mentionsAny, redactedBody } from '../../src-store/customers/erasure.ts';
import { Ledger } from '../../src-store/ledger/ledger.ts';
import type { Write } from '../core/till-database.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';

/** Takes an erased customer out of everything on this till that is not their own record. */
export async function eraseTraces(write: Write, customer: Customer): Promise<void> {
  const ledger = new Ledger(write, () => '');
  const erasure = await eraseFromOrders(ledger, customer);
  await ledger.flush();

  const rows = await write.db
    .selectFrom('outbox')
    .select(['sequence', 'body'])
    .where(mentionsAny(erasure))
    .execute();
  for (const row of rows) {
    const body = redactedBody(row.body, erasure);
    if (body !== null)
      await write.db
        .updateTable('outbox')
        .set({ body })
        .where('sequence', '=', row.sequence)
        .execute();
  }

  const withoutThem = (cart: Cart): Cart =>
    erasure.customerIds.has(cart.customer?.id ?? '')
      ? { ...erasedDetails(cart), customer: null }
      : cart;
  const parked = (await readState(write, 'parkedCarts')) ?? [];
  await writeState(write, 'cart', withoutThem(await requireState(write, 'cart')));
  await writeState(
    write,
    'parkedCarts',
    parked.map((each) => ({ ...each, cart: withoutThem(each.cart) })),
  );
  write.changed('orders', 'cart', 'parkedCarts');
}
