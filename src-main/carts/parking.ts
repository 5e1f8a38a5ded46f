import { isOpenBill } from '../../src-shared/orders/appointment.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import {
  type Cart,
  emptyCart,
  holdsAnything,
  type ParkedCart,
} from '../../src-shared/orders/cart.ts';
import { freedOfClosedOrder, priceCart } from '../../src-store/carts/price-cart.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requireEntity } from '../../src-store/ledger/records.ts';
import type { Write } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';

const MAX_PARKED = 100;

/** Sets a cart aside on this till, if it holds anything, and returns an empty one. */
export async function park(write: Write, cart: Cart): Promise<Cart> {
  if (cart.orderId === null ? cart.lines.length > 0 : holdsAnything(cart)) {
    const parked = (await readState(write, 'parkedCarts')) ?? [];
    if (parked.length >= MAX_PARKED) throw new Refusal('too_many_parked', { limit: MAX_PARKED });
    await writeState(write, 'parkedCarts', [...parked, { cart, parkedAt: write.now }]);
    write.changed('parkedCarts');
  }
  return emptyCart(write.environment.newId());
}

export async function unpark(write: Write, current: Cart, cartId: string): Promise<Cart> {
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
  return freedOfClosedOrder(write, wanted.cart);
}

/** Opens a sent order in the cart, to add to it or pay for it. */
export async function resume(write: Write, current: Cart, orderId: string): Promise<Cart> {
  if (current.orderId === orderId) return current;
  if (!isOpenBill(await requireEntity(write, 'orders', orderId))) throw new Refusal('order_closed');
  const begun = (await readState(write, 'parkedCarts'))?.find(
    ({ cart }) => cart.orderId === orderId,
  );
  if (begun) return unpark(write, current, begun.cart.id);
  return { ...(await park(write, current)), orderId };
}

export async function listParkedCarts(scope: StoreScope): Promise<ParkedCart[]> {
  const listed: ParkedCart[] = [];
  for (const { cart, parkedAt } of (await readState(scope, 'parkedCarts')) ?? []) {
    const { view } = await priceCart(scope, await freedOfClosedOrder(scope, cart));
    listed.push({ cart: view.cart, parkedAt, totalMinor: view.balanceMinor });
  }
  return listed;
}
