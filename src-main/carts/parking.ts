import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { isOpenBill } from '../../src-shared/orders/appointment.ts';
import {
  type Cart,
  emptyCart,
  holdsAnything,
  type ParkedCart,
} from '../../src-shared/orders/cart.ts';
import {
  freedOfClosedOrder,
  priceCart,
  withCurrentTaxes,
} from '../../src-store/carts/price-cart.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requireEntity } from '../../src-store/ledger/records.ts';
import type { TillAction } from '../actions/till-action.ts';
import { readState, writeState } from '../core/till-state.ts';
import { traceWholeCart } from './traces.ts';

const MAX_PARKED = 100;

/** Sets a cart aside on this till, if it holds anything, and returns an empty one. */
export async function park(write: TillAction, cart: Cart): Promise<Cart> {
  const isDraft = cart.orderId === null && !cart.exchange;
  if (isDraft ? cart.lines.length > 0 : holdsAnything(cart)) {
    const parked = (await readState(write, 'parkedCarts')) ?? [];
    if (parked.length >= MAX_PARKED) throw new Refusal('too_many_parked', { limit: MAX_PARKED });
    await writeState(write, 'parkedCarts', [...parked, { cart, parkedAt: write.now }]);
    await traceWholeCart(write, 'cartParked', cart);
    write.changed('parkedCarts');
  }
  return emptyCart(write.environment.newId());
}

async function asTakenUp(scope: StoreScope, cart: Cart): Promise<Cart> {
  return withCurrentTaxes(scope, await freedOfClosedOrder(scope, cart));
}

export async function unpark(write: TillAction, current: Cart, cartId: string): Promise<Cart> {
  if (current.id === cartId) return current;
  const parked = (await readState(write, 'parkedCarts')) ?? [];
  const wanted = parked.find(({ cart }) => cart.id === cartId);
  if (!wanted) throw new Refusal('cart_changed');

  await writeState(
    write,
    'parkedCarts',
    parked.filter((each) => each !== wanted),
  );
  await park(write, current);
  write.changed('parkedCarts');
  const cart = await asTakenUp(write, wanted.cart);
  await traceWholeCart(write, 'cartResumed', cart);
  return cart;
}

/** Opens a sent order in the cart, to add to it or pay for it. */
export async function resume(write: TillAction, current: Cart, orderId: string): Promise<Cart> {
  if (current.orderId === orderId) return current;
  if (!isOpenBill(await requireEntity(write, 'orders', orderId))) throw new Refusal('order_closed');
  for (const { cart } of (await readState(write, 'parkedCarts')) ?? []) {
    const isBegun =
      cart.orderId === orderId || (await freedOfClosedOrder(write, cart)).orderId === orderId;
    if (isBegun) return unpark(write, current, cart.id);
  }
  return { ...(await park(write, current)), orderId };
}

export async function listParkedCarts(scope: StoreScope): Promise<ParkedCart[]> {
  const listed: ParkedCart[] = [];
  for (const { cart, parkedAt } of (await readState(scope, 'parkedCarts')) ?? []) {
    const { view } = await priceCart(scope, await asTakenUp(scope, cart));
    listed.push({ cart: view.cart, parkedAt, totalMinor: view.balanceMinor });
  }
  return listed;
}
