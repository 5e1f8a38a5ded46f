import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Cart, CartView } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { TillDatabase, type Write } from '../core/till-database.ts';
import { writeState } from '../core/till-state.ts';
import { currentCart, priceCart } from './cart-view.ts';

/** Saves the changed cart before it is shown, unless it cannot be priced. */
export function changeCart(
  database: TillDatabase,
  change: (cart: Cart, write: Write) => Cart | Promise<Cart>,
): Promise<CartView> {
  return database.write(async (write) => {
    const cart = await change(await currentCart(write), write);
    const { view } = await priceCart(write, cart);
    await writeState(write, 'cart', cart);
    await writeState(write, 'lastCheckout', null);
    write.changed('cart');
    return view;
  });
}

export function lineIn(cart: Cart, lineId: string): Line {
  const line = cart.lines.find((each) => each.id === lineId);
  if (!line) throw new Refusal('cart_changed');
  return line;
}

export function withEditedLine(cart: Cart, edited: Line): Cart {
  return { ...cart, lines: cart.lines.map((line) => (line.id === edited.id ? edited : line)) };
}
