import { create } from 'zustand';
import { type ItemPick, needsAsking, type ScanMatch } from '../../src-shared/carts/item-pick.ts';
import type { Item } from '../../src-shared/catalog/catalog.ts';
import type { Menu } from '../../src-shared/commands/records.ts';
import { toLatinDigits } from '../../src-shared/contracts/digits.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Serving } from '../../src-shared/orders/serving-line.ts';
import { usualServing } from '../../src-shared/tables/courses.ts';
import { changeCart, useCart } from './cart.ts';

interface Picking {
  /** Typed as `3*`, for the next item. */
  multiplier: number;
  configuring: (ItemPick & { quantity: number }) | null;
  /** The items that share a scanned barcode. */
  candidates: ScanMatch[];
}

const IDLE: Picking = { multiplier: 1, configuring: null, candidates: [] };

export const usePicking = create<Picking>(() => IDLE);

// A quantity that was typed but not used must not carry over to the next customer.
useCart.subscribe(({ view }, before) => {
  if (view?.cart.id !== before.view?.cart.id) setMultiplier(1);
});

/** The seats that the next dishes are for. It starts afresh on each bill. */
export const useSeats = create<{ seats: number[] }>(() => ({ seats: [] }));

useCart.subscribe(({ view }, before) => {
  if (view?.cart.id !== before.view?.cart.id) useSeats.setState({ seats: [] });
});

/** How a dish starts out on the cart. It is undefined unless the cart is for a table. */
export function servingOnCart(item: Item, menu: Menu): Serving | undefined {
  if (useCart.getState().view?.cart.guests === undefined) return undefined;
  return usualServing(item, menu.categories, useSeats.getState().seats);
}

/** The last barcode that was scanned and that no item has, until the next thing is rung up. */
export const useUnknownCode = create<{ code: string }>(() => ({ code: '' }));

useCart.subscribe(({ view }, before) => {
  if (view?.bill.totalMinor !== before.view?.bill.totalMinor) useUnknownCode.setState({ code: '' });
});

export function stopPicking(): void {
  usePicking.setState(IDLE);
}

export function typedMultiplier(text: string): number | null {
  const times = /^([1-9]\d{0,3})\*$/.exec(toLatinDigits(text.trim()));
  return times ? Number(times[1]) : null;
}

export function setMultiplier(multiplier: number): void {
  usePicking.setState({ multiplier });
}

export function offerChoice(candidates: ScanMatch[]): void {
  requireNothingPending();
  usePicking.setState({ candidates });
}

/** Replacing an open question would drop the item that it is about. */
function requireNothingPending(): void {
  const { configuring, candidates } = usePicking.getState();
  if (configuring || candidates.length > 0) throw new Refusal('finish_item_first');
}

export async function pickItem(pick: ItemPick, menu: Menu): Promise<void> {
  const quantity = usePicking.getState().multiplier;
  if (needsAsking(pick, menu.optionGroups)) {
    requireNothingPending();
    usePicking.setState({ multiplier: 1, configuring: { ...pick, quantity } });
  } else {
    setMultiplier(1);
    const { item, variantId, label } = pick;
    await changeCart('cart.add', {
      itemId: item.id,
      variantId,
      label,
      quantity,
      serving: servingOnCart(item, menu),
    });
  }
}
