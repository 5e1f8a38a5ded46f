import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import type { OrderDetails } from '../../src-shared/orders/order.ts';
import { customerForOrder } from '../customers/actions.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity } from '../ledger/records.ts';
import { editOrderDetails } from '../orders/actions.ts';

type DetailsInput = CheckedInputOf<'cart.setDetails'>;

/** For an order that has been sent, this is an edit to the order, which syncs at once. */
export async function withDetails(
  context: ActionContext,
  cart: Cart,
  input: DetailsInput,
): Promise<Cart> {
  const { customerId, deliveryFeeMinor = cart.deliveryFeeMinor, ...given } = input;
  const details: Partial<OrderDetails> = withoutUndefined(given);
  if (customerId !== undefined)
    details.customer = customerId === null ? null : await customerForOrder(context, customerId);

  if (cart.orderId === null) {
    const customValues = { ...cart.customValues, ...details.customValues };
    return { ...cart, ...details, customValues, deliveryFeeMinor };
  }
  await editOrderDetails(context, await requireEntity(context, 'orders', cart.orderId), details);
  return cart;
}

/** Puts a service charge on, or takes it off, whatever its own rule says. */
export async function withFee(
  scope: StoreScope,
  cart: Cart,
  { feeId, isOn }: CheckedInputOf<'cart.setFee'>,
): Promise<Cart> {
  await requireEntity(scope, 'fees', feeId);
  return { ...cart, feeChoices: { ...cart.feeChoices, [feeId]: isOn } };
}
