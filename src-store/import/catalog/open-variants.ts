// The till asks for the price of a whole item or of none of it. So a variant with no fixed price,
// among others that have one, becomes an item of its own.

import { cutTo } from '../files/sheet.ts';
import { Notes } from '../notes.ts';
import { matchItems } from './item-likeness.ts';
import type { StoredCatalog } from './linked-records.ts';
import type { ParsedItem, ParsedVariant } from './parsed-catalog.ts';

const MAX_NAME_LENGTH = 200;

function isPartlyOpen({ origin: { openVariants }, variants }: ParsedItem): boolean {
  return openVariants !== undefined && openVariants.length < variants.length;
}

function itemOfItsOwn(item: ParsedItem, variant: ParsedVariant): ParsedItem {
  const qualified = (text: string): string =>
    cutTo(MAX_NAME_LENGTH, `${text} (${variant.name})`).trim();
  const { row, key } = item.origin;
  return {
    ...item,
    origin: { row, key: key && qualified(key) },
    name: qualified(item.name),
    names: undefined,
    isOpenPrice: true,
    variants: [{ ...variant, name: '' }],
  };
}

export function withOpenVariantsApart(
  items: ParsedItem[],
  stored: StoredCatalog,
  notes: Notes,
): ParsedItem[] {
  if (!items.some(isPartlyOpen)) return items;
  const matches = matchItems(items, stored);
  return items.flatMap((item) => {
    if (!isPartlyOpen(item)) return item;
    const { row, openVariants = [] } = item.origin;
    // An import deletes nothing, so a variant that the store's item already has cannot be moved out.
    const held = matches.get(item)?.variants.map(({ name }) => name.toLowerCase()) ?? [];
    if (openVariants.some(({ name }) => held.includes(name.toLowerCase()))) {
      notes.warn('partlyOpen', { row, text: item.name });
      return item;
    }
    const apart = openVariants.map((variant) => itemOfItsOwn(item, variant));
    for (const { name } of apart) notes.warn('openApart', { row, text: item.name, name });
    const variants = item.variants.filter((variant) => !openVariants.includes(variant));
    return [{ ...item, isOpenPrice: false, variants }, ...apart];
  });
}
