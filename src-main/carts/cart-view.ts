import { type Cart, type CartView, emptyCart } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { levelOf, stockTaken } from '../../src-shared/stock/stock.ts';
import { freedOfClosedOrder, priceCart } from '../../src-store/carts/price-cart.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { stockLevels } from '../../src-store/stock/stock.ts';
import { readCallerState } from '../callers/caller-state.ts';
import type { Caller } from '../callers/caller.ts';
import type { Write } from '../core/till-database.ts';
import { branchIdOf } from '../settings/branch.ts';

export async function currentCart(
  scope: StoreScope & Pick<Write, 'environment'>,
  caller: Caller,
): Promise<Cart> {
  const saved = await readCallerState(scope, caller, 'cart');
  return saved ? freedOfClosedOrder(scope, saved) : emptyCart(scope.environment.newId());
}

/** A cart as a screen shows it: priced, and with the lines that this branch has too little of. */
export async function viewOf(scope: StoreScope, cart: Cart): Promise<CartView> {
  const { view } = await priceCart(scope, cart);
  return { ...view, shortages: await shortagesOf(scope, cart.lines) };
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
    return !line.returned && wanted > levelOf(levels, line);
  });
  return Object.fromEntries(short.map((line) => [line.id, levelOf(levels, line)]));
}
