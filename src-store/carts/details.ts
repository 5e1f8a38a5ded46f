import type { CheckedInputOf, InputOf } from '../../src-shared/commands/table.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import {
  DELIVERY_FEE_ID,
  deliveryFeeOf,
  serviceFeeOf,
} from '../../src-shared/orders/cart-contents.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import { standingFees } from '../../src-shared/orders/order-charges.ts';
import type { OrderDetails } from '../../src-shared/orders/order.ts';
import { chargeFee, waiveFee } from '../bills/actions.ts';
import { requireOpenBill } from '../bills/amend.ts';
import { customerForOrder } from '../customers/actions.ts';
import type { ActionContext } from '../ledger/action.ts';
import { listRecords, requireEntity } from '../ledger/records.ts';
import { editOrderDetails } from '../orders/actions.ts';

type DetailsInput = CheckedInputOf<'cart.setDetails'>;

/** For an order that has been sent, this is an edit to the order, which syncs at once. */
export async function withDetails(
  context: ActionContext,
  cart: Cart,
  input: DetailsInput,
): Promise<Cart> {
  const { customerId, deliveryFeeMinor, ...given } = input;
  const details: Partial<OrderDetails> = withoutUndefined(given);
  if (customerId !== undefined)
    details.customer = customerId === null ? null : await customerForOrder(context, customerId);

  if (cart.orderId === null) {
    const customValues = { ...cart.customValues, ...details.customValues };
    const feeMinor = deliveryFeeMinor ?? cart.deliveryFeeMinor;
    return { ...cart, ...details, customValues, deliveryFeeMinor: feeMinor };
  }
  await editOrderDetails(context, await requireEntity(context, 'orders', cart.orderId), details);
  if (deliveryFeeMinor !== undefined) await setDeliveryFee(context, cart.orderId, deliveryFeeMinor);
  return cart;
}

async function setDeliveryFee(
  context: ActionContext,
  orderId: string,
  amountMinor: number,
): Promise<void> {
  const order = await requireOpenBill(context, orderId);
  const present = standingFees(order).find(({ id }) => id === DELIVERY_FEE_ID);
  if (amountMinor === (present?.amounts.grossMinor ?? 0)) return;
  if (amountMinor === 0) return waiveFee(context, { orderId, feeId: DELIVERY_FEE_ID, reason: '' });
  if (order.fulfillmentType !== 'DELIVERY') throw new Refusal('not_a_delivery');
  return chargeFee(context, order, deliveryFeeOf(amountMinor, await listRecords(context, 'taxes')));
}

/**
 * Puts a service charge on, or takes it off, whatever its own rule says. One that has been sent
 * changes on its order at once.
 */
export async function withFee(
  context: ActionContext,
  cart: Cart,
  { feeId, isOn, reason = '' }: InputOf<'cart.setFee'>,
): Promise<Cart> {
  const order = cart.orderId === null ? null : await requireEntity(context, 'orders', cart.orderId);
  const sent = order?.fees.find(({ id }) => id === feeId);
  if (!order || !sent) {
    await requireEntity(context, 'fees', feeId);
    return { ...cart, feeChoices: { ...cart.feeChoices, [feeId]: isOn } };
  }

  if (!isOn) await waiveFee(context, { orderId: order.id, feeId, reason });
  else if (sent.isWaived) {
    const fee = serviceFeeOf(await requireEntity(context, 'fees', feeId));
    await chargeFee(context, await requireOpenBill(context, order.id), fee);
  }
  return cart;
}
