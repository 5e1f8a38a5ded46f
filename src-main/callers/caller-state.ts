import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { type Cart, holdsAnything } from '../../src-shared/orders/cart.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import type { Write } from '../core/till-database.ts';
import { readState, requireState, type State, writeState } from '../core/till-state.ts';
import { type Caller, MAX_CALLERS, WINDOW_CALLER_ID } from './caller.ts';

// The state that is saved for each caller. The till's window has keys of its own, so that a tap
// there never has to load the other callers' state.

type CallerState = State<'otherCallers'>[string];
type Field = keyof CallerState;

async function otherCallers(scope: StoreScope): Promise<Map<string, CallerState>> {
  return new Map(Object.entries((await readState(scope, 'otherCallers')) ?? {}));
}

export async function readCallerState<Name extends Field>(
  scope: StoreScope,
  { id }: Caller,
  name: Name,
): Promise<State<Name> | null> {
  if (id === WINDOW_CALLER_ID) return readState(scope, name);
  return ((await otherCallers(scope)).get(id)?.[name] ?? null) as State<Name> | null;
}

export async function writeCallerState(
  write: Write,
  { id }: Caller,
  changes: CallerState,
): Promise<void> {
  if (id === WINDOW_CALLER_ID) {
    for (const name of Object.keys(changes) as Field[])
      await writeState(write, name, changes[name] ?? null);
    return;
  }
  const states = await otherCallers(write);
  if (!states.has(id) && states.size >= MAX_CALLERS) {
    const idle = states.entries().find(([, { cart }]) => !cart || !holdsAnything(cart));
    if (!idle) throw new Refusal('too_many_callers', { limit: MAX_CALLERS });
    states.delete(idle[0]);
  }
  states.set(id, { ...states.get(id), ...changes });
  await writeState(write, 'otherCallers', Object.fromEntries(states));
}

/** Returns each caller's current cart. Parked carts belong to the till, and are not included. */
export async function cartsInHand(scope: StoreScope): Promise<Cart[]> {
  const others = [...(await otherCallers(scope)).values()].flatMap(({ cart }) => cart ?? []);
  return [await requireState(scope, 'cart'), ...others];
}

/** Changes every cart on the till, whoever holds it, and the parked ones too. */
export async function changeEveryCart(
  write: Write,
  change: (cart: Cart) => Cart | Promise<Cart>,
): Promise<void> {
  await writeState(write, 'cart', await change(await requireState(write, 'cart')));

  const states = await otherCallers(write);
  for (const state of states.values()) state.cart &&= await change(state.cart);
  await writeState(write, 'otherCallers', Object.fromEntries(states));

  const parked = (await readState(write, 'parkedCarts')) ?? [];
  for (const each of parked) each.cart = await change(each.cart);
  await writeState(write, 'parkedCarts', parked);
  write.changed('cart', 'parkedCarts');
}
