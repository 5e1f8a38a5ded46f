import { creation } from '../../src-shared/operations/intents.ts';
import { type DemoCategory, demoMenu } from './demo-menu.ts';
import type { Demo } from './demo-store.ts';

const SHELVES: readonly DemoCategory[] = [
  {
    name: 'Fruit & veg',
    color: 'green',
    station: null,
    items: [
      { name: 'Apples', icon: 'fruit', price: 449, unit: 'kg' },
      { name: 'Lemons', icon: 'citrus', price: 75 },
      { name: 'Lettuce', icon: 'salad', price: 229 },
      { name: 'Green beans', icon: 'bean', price: 699, unit: 'kg' },
    ],
  },
  {
    name: 'Fridge',
    color: 'sky',
    station: null,
    items: [
      {
        name: 'Milk',
        icon: 'milk',
        price: [
          ['Quart', 189],
          ['Half gallon', 329],
        ],
      },
      {
        name: 'Eggs',
        icon: 'egg',
        price: [
          ['Six', 279],
          ['Twelve', 499],
        ],
      },
      { name: 'Salmon', icon: 'fish', price: 2899, unit: 'kg' },
      { name: 'Lemonade', icon: 'soda', price: 199 },
    ],
  },
  {
    name: 'Gifts',
    color: 'rose',
    station: null,
    items: [
      { name: 'Tulips', icon: 'flower', price: 899 },
      { name: 'Cookbook', icon: 'book', price: 2400 },
      {
        name: 'Apron',
        icon: 'shirt',
        price: [
          ['Child', 1500],
          ['Adult', 2200],
        ],
      },
      { name: 'Hamper', icon: 'gift', price: 4500 },
    ],
  },
];

export const DEMO_SHOP: Demo = {
  settings: { name: 'Demo Shop', kind: 'shop', currency: 'USD', country: 'US' },
  floatMinor: 15_000,
  records: (newId, pinHash) => [
    creation('staff', newId(), { name: 'Shift manager', role: 'manager', pinHash }),
    creation('staff', newId(), { name: 'Cashier', role: 'staff', pinHash }),
    creation('customers', newId(), { name: 'Regular', phone: '+12025550142' }),
    creation('paymentMethods', newId(), { name: 'Card', kind: 'other' }),
    creation('discounts', newId(), { name: 'Last day', percent: '20', scope: 'line' }),
    creation('suppliers', newId(), { name: 'Valley Wholesale', phone: '+12025550199' }),
    ...demoMenu(newId, SHELVES),
  ],
};
