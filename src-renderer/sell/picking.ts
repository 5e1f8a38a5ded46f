import { create } from 'zustand';
import { isBookable } from '../../src-shared/appointments/services.ts';
import { requiredCount } from '../../src-shared/catalog/choices.ts';
import type { Menu, ScanMatch } from '../../src-shared/commands/records.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Item, OptionGroup } from '../../src-shared/operations/entities.ts';
import { changeCart } from './cart.ts';

/** An item on its way to the cart. A scan names its variant; a tap leaves that open. */
export interface ItemPick extends Partial<ScanMatch> {
  item: Item;
}

interface Picking {
  /** Typed as `3*`, for the next item. */
  multiplier: number;
  configuring: (ItemPick & { quantity: number }) | null;
  /** The items that share a scanned barcode. */
  candidates: ScanMatch[];
}

const IDLE: Picking = { multiplier: 1, configuring: null, candidates: [] };

export const usePicking = create<Picking>(() => IDLE);

export function stopPicking(): void {
  usePicking.setState(IDLE);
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

/** An imported group may have no choices yet, and then there is nothing to ask. */
export function optionGroupsOf(item: Item, menu: Menu): OptionGroup[] {
  return item.optionGroupIds.flatMap(
    (id) => menu.optionGroups.find((group) => group.id === id && group.choices.length > 0) ?? [],
  );
}

function needsAsking({ item, variantId, label }: ItemPick, menu: Menu): boolean {
  const groups = optionGroupsOf(item, menu);
  const lacksMeasure = isBookable(item) || (!label && (item.unit !== '' || item.isOpenPrice));
  if (variantId) return lacksMeasure || groups.some((group) => requiredCount(group) > 0);
  return lacksMeasure || groups.length > 0 || item.variants.length > 1;
}

export async function pickItem(pick: ItemPick, menu: Menu): Promise<void> {
  const quantity = usePicking.getState().multiplier;
  if (needsAsking(pick, menu)) {
    requireNothingPending();
    usePicking.setState({ multiplier: 1, configuring: { ...pick, quantity } });
  } else {
    setMultiplier(1);
    const { item, variantId, label } = pick;
    await changeCart('cart.add', { itemId: item.id, variantId, label, quantity });
  }
}
