import { isBookable } from '../appointments/services.ts';
import type { Item, OptionGroup } from '../catalog/catalog.ts';
import { requiredCount } from '../catalog/choices.ts';

/**
 * An item that is about to be added to the cart. A scan also names the variant, but a tap does not.
 */
export interface ItemPick extends Partial<ScanMatch> {
  item: Item;
}

/** Leaves out any group with no choices, as an imported one can be, since it has nothing to ask. */
export function optionGroupsOf(item: Item, groups: readonly OptionGroup[]): OptionGroup[] {
  return item.optionGroupIds.flatMap(
    (id) => groups.find((group) => group.id === id && group.choices.length > 0) ?? [],
  );
}

export function needsAsking(
  { item, variantId, label }: ItemPick,
  allGroups: readonly OptionGroup[],
): boolean {
  const groups = optionGroupsOf(item, allGroups);
  const lacksMeasure = isBookable(item) || (!label && (item.unit !== '' || item.isOpenPrice));
  if (variantId) return lacksMeasure || groups.some((group) => requiredCount(group) > 0);
  return lacksMeasure || groups.length > 0 || item.variants.length > 1;
}

export interface ScanMatch {
  item: Item;
  variantId: string;
  /** The scale label that it was read from, if any. */
  label?: string;
}
