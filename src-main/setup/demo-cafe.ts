import { creation } from '../../src-shared/operations/intents.ts';
import { type DemoCategory, demoMenu, type DemoOptionGroup, type Priced } from './demo-menu.ts';
import type { Demo } from './demo-store.ts';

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

export const DEMO_CAFE: Demo = {
  settings: {
    name: 'Demo Café',
    kind: 'counter',
    features: { serviceCharges: true },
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
    ...demoMenu(newId, DEMO_CATEGORIES, DEMO_OPTION_GROUPS),
  ],
};
