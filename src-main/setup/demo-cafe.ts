import type { TileColor } from '../../src-shared/catalog/catalog.ts';
import { creation } from '../../src-shared/operations/intents.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';
import type { Demo } from './demo-store.ts';

/** A name with a price in cents. */
type Priced = readonly [name: string, priceMinor: number];

interface DemoOptionGroup {
  name: string;
  minChoices: number;
  maxChoices: number;
  choices: readonly Priced[];
}

const DEMO_OPTION_GROUPS = {
  milk: {
    name: 'Milk',
    minChoices: 1,
    maxChoices: 1,
    choices: [
      ['Whole milk', 0],
      ['Skim milk', 0],
      ['Oat milk', 70],
      ['Almond milk', 70],
    ],
  },
  extras: {
    name: 'Extras',
    minChoices: 0,
    maxChoices: 3,
    choices: [
      ['Extra shot', 100],
      ['Vanilla', 60],
      ['Caramel', 60],
      ['Decaf', 0],
    ],
  },
  toppings: {
    name: 'Toppings',
    minChoices: 0,
    maxChoices: 2,
    choices: [
      ['Poached egg', 200],
      ['Feta', 150],
      ['Bacon', 250],
    ],
  },
} as const satisfies Record<string, DemoOptionGroup>;

interface DemoItem {
  name: string;
  icon: string;
  /** One price, or one for each variant. */
  price: number | readonly Priced[];
  options?: ReadonlyArray<keyof typeof DEMO_OPTION_GROUPS>;
}

interface DemoCategory {
  name: string;
  color: TileColor;
  /** The station that makes these items, or null if they are just handed over. */
  station: string | null;
  items: readonly DemoItem[];
}

function sizes(smallMinor: number): Priced[] {
  return [
    ['Small', smallMinor],
    ['Medium', smallMinor + 50],
    ['Large', smallMinor + 100],
  ];
}

const DEMO_CATEGORIES: readonly DemoCategory[] = [
  {
    name: 'Coffee',
    color: 'sand',
    station: 'Bar',
    items: [
      { name: 'Espresso', icon: 'coffee', price: 300 },
      { name: 'Americano', icon: 'coffee', price: sizes(350), options: ['extras'] },
      { name: 'Cappuccino', icon: 'coffee', price: sizes(425), options: ['milk', 'extras'] },
      { name: 'Latte', icon: 'coffee', price: sizes(450), options: ['milk', 'extras'] },
      { name: 'Flat white', icon: 'coffee', price: 450, options: ['milk', 'extras'] },
      { name: 'Filter coffee', icon: 'coffee', price: 325 },
    ],
  },
  {
    name: 'Tea & cold',
    color: 'teal',
    station: 'Bar',
    items: [
      { name: 'Green tea', icon: 'leaf', price: 325 },
      { name: 'Chai', icon: 'leaf', price: sizes(425), options: ['milk'] },
      { name: 'Cold brew', icon: 'soda', price: 475 },
      { name: 'Orange juice', icon: 'citrus', price: 450 },
    ],
  },
  {
    name: 'Bakery',
    color: 'amber',
    station: 'Food',
    items: [
      { name: 'Croissant', icon: 'croissant', price: 375 },
      { name: 'Cinnamon bun', icon: 'donut', price: 425 },
      { name: 'Carrot cake', icon: 'cake', price: 525 },
      { name: 'Oat cookie', icon: 'cookie', price: 230 },
      { name: 'Crème brûlée', icon: 'dessert', price: 595 },
    ],
  },
  {
    name: 'Lunch',
    color: 'green',
    station: 'Food',
    items: [
      { name: 'Avocado toast', icon: 'egg', price: 950, options: ['toppings'] },
      { name: 'Grilled cheese', icon: 'sandwich', price: 850 },
      { name: 'Garden salad', icon: 'salad', price: 1050, options: ['toppings'] },
      {
        name: 'Tomato soup',
        icon: 'soup',
        price: [
          ['Cup', 500],
          ['Bowl', 750],
        ],
      },
    ],
  },
  {
    name: 'Shelf',
    color: 'violet',
    station: null,
    items: [
      { name: 'House beans', icon: 'bean', price: 1600 },
      { name: 'Bottled water', icon: 'water', price: 200 },
    ],
  },
];

function demoMenu(newId: () => string): Intent[] {
  const withIds = (
    rows: ReadonlyArray<readonly [string, number]>,
  ): Array<{ id: string; name: string; priceMinor: number }> =>
    rows.map(([name, priceMinor]) => ({ id: newId(), name, priceMinor }));

  const taxId = newId();
  const intents = [
    creation('taxes', taxId, { name: 'Sales tax', ratePercent: '8.25', isDefault: true }),
  ];

  // The demo is never synced, so its option groups can use their keys as ids.
  for (const [id, group] of Object.entries(DEMO_OPTION_GROUPS)) {
    intents.push(creation('optionGroups', id, { ...group, choices: withIds(group.choices) }));
  }

  const stations = new Map<string, string[]>();
  for (const [sortOrder, { name, color, station, items }] of DEMO_CATEGORIES.entries()) {
    const categoryId = newId();
    intents.push(creation('categories', categoryId, { name, color, sortOrder }));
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

export const DEMO_CAFE: Demo = {
  settings: {
    name: 'Demo Café',
    currency: 'USD',
    country: 'US',
    cashRoundingMinor: 5,
    deliveryFeeMinor: 400,
  },
  floatMinor: 15_000,
  records: (newId, pinHash) => [
    creation('staff', newId(), { name: 'Shift manager', role: 'manager', pinHash }),
    creation('staff', newId(), { name: 'Cashier', role: 'staff', pinHash }),
    creation('customers', newId(), { name: 'Corner Bookshop', phone: '+12025550142' }),
    creation('customers', newId(), { name: 'Upstairs Studio', phone: '+12025550177' }),
    creation('paymentMethods', newId(), { name: 'Card', kind: 'other' }),
    creation('discounts', newId(), { name: 'Neighbour', percent: '15' }),
    creation('discounts', newId(), {
      name: 'Own cup',
      isPercent: false,
      amountMinor: 25,
      scope: 'line',
    }),
    creation('fees', newId(), { name: 'Large party', percent: '18' }),
    ...demoMenu(newId),
  ],
};
