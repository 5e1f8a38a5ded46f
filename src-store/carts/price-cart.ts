import { isAwaited, isOpenBill } from '../../src-shared/orders/appointment.ts';
import { billFor, type Contents, NO_CONTENTS } from '../../src-shared/orders/bill.ts';
import { contentsOf } from '../../src-shared/orders/cart-contents.ts';
import type { Cart, CartView } from '../../src-shared/orders/cart.ts';
import { detailsOf, isClosed } from '../../src-shared/orders/order.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';
import type { StoreScope } from '../database/tables.ts';
import { listRecords, requireEntity, requireSettings } from '../ledger/records.ts';

export interface PricedCart {
  view: Omit<CartView, 'shortages'>;
  contents: Contents;
  settings: Settings;
}

export async function priceCart(scope: StoreScope, draft: Cart): Promise<PricedCart> {
  const settings = await requireSettings(scope);
  const sentOrder = draft.orderId ? await requireEntity(scope, 'orders', draft.orderId) : null;
  // Another till may have moved the table or changed the note since the order was taken up.
  const cart = sentOrder ? { ...draft, ...detailsOf(sentOrder) } : draft;
  const contents = contentsOf(cart, {
    taxes: await listRecords(scope, 'taxes'),
    fees: await listRecords(scope, 'fees'),
  });

  const bill = billFor(sentOrder ?? NO_CONTENTS, contents, sentOrder ?? settings);
  const owedMinor = bill.totalMinor - (sentOrder?.paidMinor ?? 0);
  // An appointment can be checked out with a deposit that is more than its bill.
  const balanceMinor = sentOrder && isAwaited(sentOrder) ? Math.max(0, owedMinor) : owedMinor;
  return { view: { cart, sentOrder, bill, balanceMinor }, contents, settings };
}

/** If the cart was adding to an order that has since been paid or cancelled, it becomes a new order. */
export async function freedOfClosedOrder(scope: StoreScope, cart: Cart): Promise<Cart> {
  if (cart.orderId === null || cart.lines.length === 0) return cart;
  const order = await requireEntity(scope, 'orders', cart.orderId);
  const isOver = isClosed(order) || (order.paidMinor > 0 && !isOpenBill(order));
  return isOver ? { ...cart, ...detailsOf(order), orderId: null } : cart;
}
