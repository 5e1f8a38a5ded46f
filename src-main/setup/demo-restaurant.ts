import { creation } from '../../src-shared/operations/intents.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';
import { type Table, withMoreTables } from '../../src-shared/tables/room.ts';
import { type DemoCategory, demoMenu, type DemoOptionGroup } from './demo-menu.ts';
import type { Demo } from './demo-store.ts';

const OPTION_GROUPS = {
  cooked: {
    name: 'Cooked',
    minChoices: 1,
    maxChoices: 1,
    choices: [
      ['Rare', 0],
      ['Medium', 0],
      ['Well done', 0],
    ],
  },
  side: {
    name: 'Side',
    minChoices: 1,
    maxChoices: 1,
    choices: [
      ['Fries', 0],
      ['Greens', 0],
      ['Gratin', 200],
    ],
  },
} as const satisfies Record<string, DemoOptionGroup>;

const MENU: readonly DemoCategory[] = [
  {
    name: 'Drinks',
    color: 'sky',
    station: 'Bar',
    items: [
      {
        name: 'House wine',
        icon: 'wine',
        price: [
          ['Glass', 900],
          ['Bottle', 3400],
        ],
      },
      { name: 'Lager', icon: 'beer', price: 700 },
      { name: 'Lemonade', icon: 'soda', price: 450 },
      { name: 'Espresso', icon: 'coffee', price: 350 },
    ],
  },
  {
    name: 'Starters',
    color: 'green',
    station: 'Kitchen',
    course: 1,
    items: [
      { name: 'Onion soup', icon: 'soup', price: 950 },
      { name: 'Beet salad', icon: 'salad', price: 1100 },
      { name: 'Smoked trout', icon: 'fish', price: 1350 },
    ],
  },
  {
    name: 'Mains',
    color: 'coral',
    station: 'Kitchen',
    course: 2,
    items: [
      { name: 'Steak', icon: 'meat', price: 3200, options: ['cooked'] },
      { name: 'Sea bass', icon: 'fish', price: 2800, options: ['side'] },
      { name: 'Burger', icon: 'burger', price: 1900, options: ['side'] },
      { name: 'Margherita', icon: 'pizza', price: 1700 },
    ],
  },
  {
    name: 'Desserts',
    color: 'rose',
    station: 'Kitchen',
    course: 3,
    items: [
      { name: 'Lemon tart', icon: 'cake', price: 900 },
      { name: 'Crème brûlée', icon: 'dessert', price: 950 },
    ],
  },
];

function rooms(newId: () => string, branchId: string): Intent[] {
  const tablesAfter = (count: number, taken: readonly Table[]): Table[] =>
    withMoreTables([], {
      ids: Array.from({ length: count }, newId),
      seats: 4,
      takenNames: taken.map(({ name }) => name),
    });
  const inside = tablesAfter(12, []).map((table, position): Table =>
    position < 6 ? table : { ...table, shape: 'round', seats: 2 },
  );
  const long: Table = { id: newId(), name: '13', seats: 8, shape: 'long', column: 1, row: 11 };
  return [
    creation('rooms', newId(), { name: 'Dining room', branchId, tables: [...inside, long] }),
    creation('rooms', newId(), {
      name: 'Terrace',
      branchId,
      sortOrder: 1,
      tables: tablesAfter(6, [long]),
    }),
  ];
}

export const DEMO_RESTAURANT: Demo = {
  settings: {
    name: 'Demo Restaurant',
    kind: 'restaurant',
    features: { timeClock: true },
    currency: 'USD',
    country: 'US',
  },
  floatMinor: 15_000,
  records: (newId, pinHash, branchId) => [
    creation('staff', newId(), { name: 'Shift manager', role: 'manager', pinHash }),
    creation('staff', newId(), { name: 'Waiter', role: 'staff', pinHash }),
    creation('staff', newId(), { name: 'Bartender', role: 'staff', pinHash }),
    creation('paymentMethods', newId(), { name: 'Card', kind: 'other' }),
    creation('fees', newId(), { name: 'Large party', percent: '18', fromGuests: 6 }),
    ...demoMenu(newId, MENU, OPTION_GROUPS),
    ...rooms(newId, branchId),
  ],
};
