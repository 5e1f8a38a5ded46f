import { isAppointment } from '../../src-shared/appointments/appointment.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import type { OrderDetails } from '../../src-shared/orders/order.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requireEntity } from '../../src-store/ledger/records.ts';
import { type Actor, commit } from '../core/commit.ts';
import type { Write } from '../core/till-database.ts';

type DetailsInput = CheckedInputOf<'cart.setDetails'>;

/** For an order that has been sent, this is an edit to the order, which syncs at once. */
export async function withDetails(
  write: Write,
  actor: Actor,
  cart: Cart,
  input: DetailsInput,
): Promise<Cart> {
  const { customerId, deliveryFeeMinor = cart.deliveryFeeMinor, ...given } = input;
  const details: Partial<OrderDetails> = withoutUndefined(given);
  if (customerId !== undefined) details.customer = await customerFor(write, customerId);

  if (cart.orderId === null) {
    const customValues = { ...cart.customValues, ...details.customValues };
    return { ...cart, ...details, customValues, deliveryFeeMinor };
  }
  if (Object.keys(details).length === 0) return cart;

  const order = await requireEntity(write, 'orders', cart.orderId);
  const edited = { ...order, ...details };
  const changesTax =
    edited.fulfillmentType !== order.fulfillmentType ||
    Boolean(edited.customer?.taxExempt) !== Boolean(order.customer?.taxExempt);
  if (changesTax) throw new Refusal('order_already_sent');
  if (isAppointment(order) && edited.scheduledAt !== order.scheduledAt)
    throw new Refusal('move_in_calendar');
  const holdsPackage = order.lines.some((line) => line.contents ?? line.redemption);
  if (holdsPackage && edited.customer?.id !== order.customer?.id)
    throw new Refusal('package_keeps_customer');
  await commit(write, actor, { type: 'order.edit', entityId: order.id, payload: { details } });
  return cart;
}

async function customerFor(
  scope: StoreScope,
  customerId: string | null,
): Promise<OrderDetails['customer']> {
  if (customerId === null) return null;
  const { id, name, phone, email, taxExempt, blocked, isErased } = await requireEntity(
    scope,
    'customers',
    customerId,
  );
  if (isErased) throw new Refusal('record_not_found');
  if (blocked) throw new Refusal('customer_blocked', { name });
  return { id, name, phone, email, taxExempt };
}
