import { isAwaited, isOpenBill } from '../../src-shared/appointments/appointment.ts';
import type { Settings } from '../../src-shared/operations/entities.ts';
import { billFor, type Contents, NO_CONTENTS } from '../../src-shared/orders/bill.ts';
import { contentsOf } from '../../src-shared/orders/cart-contents.ts';
import type { Cart, CartView } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { detailsOf, isClosed } from '../../src-shared/orders/order.ts';
import { levelOf, stockTaken } from '../../src-shared/stock/stock.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { listRecords, requireEntity, requireSettings } from '../../src-store/ledger/records.ts';
import { stockLevels } from '../../src-store/stock/stock.ts';
import { requireState } from '../core/till-state.ts';
import { branchIdOf } from '../settings/branch.ts';

export interface PricedCart {
  view: CartView;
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
  const shortages = await shortagesOf(scope, cart.lines);
  return { view: { cart, sentOrder, bill, balanceMinor, shortages }, contents, settings };
}

async function shortagesOf(
  scope: StoreScope,
  lines: readonly Line[],
): Promise<CartView['shortages']> {
  const tracked = lines.filter((line) => line.stockPerUnit !== null);
  if (tracked.length === 0) return {};

  const itemIds = tracked.flatMap((line) => line.itemId ?? []);
  const levels = await stockLevels(scope, await branchIdOf(scope), itemIds);
  const short = tracked.filter((line) => {
    const alike = tracked.filter(
      (other) => other.itemId === line.itemId && other.variantId === line.variantId,
    );
    const wanted = alike.reduce((total, other) => total + stockTaken(other, other.quantity), 0);
    return wanted > levelOf(levels, line);
  });
  return Object.fromEntries(short.map((line) => [line.id, levelOf(levels, line)]));
}

/** Items that were being added to an order which has since been paid or cancelled become a new order. */
export async function freedOfClosedOrder(scope: StoreScope, cart: Cart): Promise<Cart> {
  if (cart.orderId === null || cart.lines.length === 0) return cart;
  const order = await requireEntity(scope, 'orders', cart.orderId);
  const isOver = isClosed(order) || (order.paidMinor > 0 && !isOpenBill(order));
  return isOver ? { ...cart, ...detailsOf(order), orderId: null } : cart;
}

export async function currentCart(scope: StoreScope): Promise<Cart> {
  return freedOfClosedOrder(scope, await requireState(scope, 'cart'));
}
