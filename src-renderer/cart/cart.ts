import { create } from 'zustand';
import type { CommandName, InputOf, OutputOf } from '../../src-shared/commands/table.ts';
import { Turns } from '../../src-shared/contracts/turns.ts';
import type { CartView, Checkout } from '../../src-shared/orders/cart.ts';
import type { Charging } from '../../src-shared/orders/charging.ts';
import { seatCountOf } from '../../src-shared/orders/order.ts';
import type { Tender } from '../../src-shared/orders/payment.ts';
import { runApproved } from '../till/approval.ts';
import { onTopics, run } from '../till/commands.ts';

interface CartState {
  view: CartView | null;
  /** The sale just finished, until the next one starts. */
  checkout: Checkout | null;
}

type CommandsReturning<Output> = {
  [Name in CommandName]: OutputOf<Name> extends Output ? Name : never;
}[Extract<CommandName, `cart.${string}`>];

/**
 * Most change notices come from this page's own taps. The pause lets a tap be drawn before the cart
 * is read again.
 */
const RECHECK_PAUSE_MS = 50;

export const useCart = create<CartState>(() => ({ view: null, checkout: null }));

/** Taps are sent one after another, so their replies cannot overtake each other. */
const turns = new Turns();

/** A payment that is on screen, and that the till has yet to save. */
let unsaved: { cartId: string; charging: Charging } | null = null;

/** A reply to an earlier tap must not take an unsaved payment off the screen. */
function show(view: CartView, checkout: Checkout | null): void {
  const cart =
    unsaved?.cartId === view.cart.id ? { ...view.cart, charging: unsaved.charging } : view.cart;
  useCart.setState({ view: { ...view, cart }, checkout });
}

/** Shows the payment at once, so that the pane never waits for the disk. */
export function saveCharging(cartId: string, charging: Charging): Promise<void> {
  const wanted = { cartId, charging };
  unsaved = wanted;
  const { view, checkout } = useCart.getState();
  if (view) show(view, checkout);
  return turns.take(async () => {
    try {
      // The cart may have been paid or parked while this waited its turn.
      if (useCart.getState().view?.cart.id === cartId) await run('cart.setCharging', wanted);
    } finally {
      if (unsaved === wanted) unsaved = null;
    }
  });
}

async function load(): Promise<void> {
  const [view, checkout] = await Promise.all([run('cart.view', {}), run('cart.lastCheckout', {})]);
  show(view, checkout);
}

export function changeCart<Name extends CommandsReturning<CartView>>(
  name: Name,
  input: InputOf<Name>,
): Promise<void> {
  return turns.take(async () => {
    show((await runApproved(name, input)) as CartView, null);
  });
}

export function scanIntoCart(input: InputOf<'cart.scan'>): Promise<OutputOf<'cart.scan'>> {
  return turns.take(async () => {
    const scanned = await run('cart.scan', input);
    if (scanned.view) show(scanned.view, null);
    return scanned;
  });
}

/** The part of a bill that has just been paid, after which its order goes on in a new cart. */
export function partPaymentOf({ view, checkout }: CartState): Tender | null {
  return view?.cart.orderId ? (checkout?.payment ?? null) : null;
}

/** Any change to the cart puts the finished sale away, even one that changes nothing. */
export function dismissCheckout(): Promise<void> {
  return changeCart('cart.setDetails', {});
}

export function checkOut<Name extends CommandsReturning<Checkout>>(
  name: Name,
  input: InputOf<Name>,
): Promise<void> {
  return turns.take(async () => {
    await runApproved(name, input);
    await load();
  });
}

/** Keeps the cart on screen the same as the till's, until the returned function is called. */
export function followCart(): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const refresh = (): void => {
    // A failure here means that the session has ended, which the app itself shows.
    turns
      .take(() => {
        timer = undefined;
        return load();
      })
      .catch(() => undefined);
  };
  refresh();
  const stopListening = onTopics(
    ['cart', 'orders', 'taxes', 'fees', 'settings', 'stockEntries'],
    () => {
      timer ??= setTimeout(refresh, RECHECK_PAUSE_MS);
    },
  );
  return () => {
    clearTimeout(timer);
    stopListening();
    useCart.setState({ view: null, checkout: null });
  };
}

/** It is 0 unless the cart is for a table. */
export function useSeatCount(): number {
  return useCart(({ view }) =>
    view?.cart.guests === undefined
      ? 0
      : seatCountOf({ guests: view.cart.guests, lines: view.bill.lines }),
  );
}
