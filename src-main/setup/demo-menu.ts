import type { TileColor } from '../../src-shared/catalog/catalog.ts';
import { creation } from '../../src-shared/operations/intents.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';

/** A name with a price in cents. */
export type Priced = readonly [name: string, priceMinor: number];

export interface DemoOptionGroup {
  name: string;
  minChoices: number;
  maxChoices: number;
  choices: readonly Priced[];
}

interface DemoItem {
  name: string;
  icon: string;
  /** One price, or one for each variant. */
  price: number | readonly Priced[];
  options?: readonly string[];
  unit?: 'kg';
}

export interface DemoCategory {
  name: string;
  color: TileColor;
  /** The station that makes these items, or null if they are just handed over. */
  station: string | null;
  course?: number;
  items: readonly DemoItem[];
}

export function demoMenu(
  newId: () => string,
  categories: readonly DemoCategory[],
  optionGroups: Readonly<Record<string, DemoOptionGroup>> = {},
): Intent[] {
  const withIds = (
    rows: ReadonlyArray<readonly [string, number]>,
  ): Array<{ id: string; name: string; priceMinor: number }> =>
    rows.map(([name, priceMinor]) => ({ id: newId(), name, priceMinor }));

  const taxId = newId();
  const intents = [
    creation('taxes', taxId, { name: 'Sales tax', ratePercent: '8.25', isDefault: true }),
  ];

  // The demo is never synced, so its option groups can use their keys as ids.
  for (const [id, group] of Object.entries(optionGroups)) {
    intents.push(creation('optionGroups', id, { ...group, choices: withIds(group.choices) }));
  }

  const stations = new Map<string, string[]>();
  for (const [sortOrder, { name, color, station, course, items }] of categories.entries()) {
    const categoryId = newId();
    intents.push(creation('categories', categoryId, { name, color, sortOrder, course }));
    if (station) stations.set(station, [...(stations.get(station) ?? []), categoryId]);
    for (const { price, options = [], ...item } of items) {
      const variants = withIds(typeof price === 'number' ? [['', price]] : price);
      const links = { categoryId, optionGroupIds: [...options], taxIds: [taxId] };
      intents.push(
        creation('items', newId(), {
          ...item,
          ...links,
          needsPreparation: station !== null,
          variants,
        }),
      );
    }
  }
  return [
    ...intents,
    ...[...stations].map(([name, categoryIds]) =>
      creation('stations', newId(), { name, categoryIds }),
    ),
  ];
}
