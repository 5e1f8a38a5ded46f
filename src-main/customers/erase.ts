import type { Customer } from '../../src-shared/customers/customer.ts';
import { erasedDetails } from '../../src-shared/customers/erasure.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import { eraseFromOrders, mentionsAny, redactedBody } from '../../src-store/customers/erasure.ts';
import { Ledger } from '../../src-store/ledger/ledger.ts';
import { changeEveryCart } from '../callers/caller-state.ts';
import type { Write } from '../core/till-database.ts';

/** Removes an erased customer's details from this till's orders, outbox and carts. */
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
  await changeEveryCart(write, withoutThem);
  write.changed('orders');
}

/** A merged customer's record is blank too, but their details live on in the one that survived. */
export async function eraseTracesOfErased(
  write: Write,
  customers: readonly Customer[],
): Promise<void> {
  for (const customer of customers)
    if (customer.isErased && !customer.mergedInto) await eraseTraces(write, customer);
}
