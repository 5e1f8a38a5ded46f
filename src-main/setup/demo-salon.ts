import { clockTimeOf, minutesOf } from '../../src-shared/appointments/wall-clock.ts';
import type { Item, TileColor } from '../../src-shared/catalog/catalog.ts';
import { creation } from '../../src-shared/operations/intents.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';
import { settingsOfKind } from '../../src-shared/settings/features.ts';
import type { WeeklySpan } from '../../src-shared/staff/schedule.ts';
import type { Demo } from './demo-store.ts';

interface Named {
  en: string;
  ar: string;
}

interface DemoItem extends Named {
  icon: string;
  riyals: number;
  /** For a service. */
  terms?: Pick<Item, 'durationMinutes' | 'assignment' | 'team' | 'providerCount' | 'providers'>;
  contents?: Item['contents'];
}

// The demo is never synced, so it can use these keys as ids. Its Arabic is model-translated.
const PROVIDERS = {
  senior: { name: 'Senior stylist', team: 'Hair', from: '10:00', to: '20:00', rest: '13:00' },
  stylist: { name: 'Stylist', team: 'Hair', from: '12:00', to: '22:00', rest: '16:00' },
  nails: { name: 'Nail artist', team: 'Nails', from: '10:00', to: '19:00', rest: '14:00' },
  therapist: { name: 'Therapist', team: 'Nails', from: '11:00', to: '21:00', rest: '15:00' },
};

const usual = { priceMinor: null, durationMinutes: null };
const stylists = [
  { id: 'stylist', ...usual },
  { id: 'senior', ...usual },
];

const CATEGORIES: Array<Named & { color: TileColor; items: Record<string, DemoItem> }> = [
  {
    en: 'Hair',
    ar: 'الشعر',
    color: 'rose',
    items: {
      haircut: {
        en: 'Haircut',
        ar: 'قص الشعر',
        icon: 'scissors',
        riyals: 120,
        terms: {
          durationMinutes: 45,
          providers: [
            { id: 'stylist', ...usual },
            { id: 'senior', priceMinor: 16_000, durationMinutes: 30 },
          ],
        },
      },
      blowDry: {
        en: 'Blow-dry',
        ar: 'تصفيف بالسشوار',
        icon: 'wind',
        riyals: 80,
        terms: { durationMinutes: 30, assignment: 'team', team: 'Hair' },
      },
      colour: {
        en: 'Colour',
        ar: 'صبغ الشعر',
        icon: 'brush',
        riyals: 350,
        terms: { durationMinutes: 120, providers: stylists },
      },
      bridal: {
        en: 'Bridal styling',
        ar: 'تسريحة عروس',
        icon: 'sparkles',
        riyals: 900,
        terms: {
          durationMinutes: 150,
          assignment: 'multiple',
          providerCount: 2,
          providers: stylists,
        },
      },
    },
  },
  {
    en: 'Nails & skin',
    ar: 'الأظافر والبشرة',
    color: 'violet',
    items: {
      manicure: {
        en: 'Manicure',
        ar: 'عناية بأظافر اليدين',
        icon: 'hand',
        riyals: 90,
        terms: { durationMinutes: 45, assignment: 'team', team: 'Nails' },
      },
      facial: {
        en: 'Facial',
        ar: 'تنظيف البشرة',
        icon: 'flower',
        riyals: 220,
        terms: { durationMinutes: 60, providers: [{ id: 'therapist', ...usual }] },
      },
    },
  },
  {
    en: 'Packages',
    ar: 'الباقات',
    color: 'amber',
    items: {
      fiveBlowDries: {
        en: 'Five blow-dries',
        ar: 'خمس جلسات سشوار',
        icon: 'gift',
        riyals: 340,
        contents: [{ id: 'blowDry', count: 5 }],
      },
    },
  },
  {
    en: 'Shelf',
    ar: 'المنتجات',
    color: 'teal',
    items: {
      oil: { en: 'Argan oil', ar: 'زيت الأرغان', icon: 'leaf', riyals: 75 },
      shampoo: { en: 'Shampoo', ar: 'شامبو', icon: 'water', riyals: 55 },
    },
  },
];

function staffOf(pinHash: string): Intent[] {
  const weekly = (from: string, to: string): WeeklySpan[] =>
    [1, 2, 3, 4, 5, 6, 7].map((weekday) => ({ id: `day${weekday}`, weekday, from, to }));
  return Object.entries(PROVIDERS).map(([id, { name, team, from, to, rest }]) => {
    const schedule = {
      teams: [team],
      hours: weekly(from, to),
      breaks: weekly(rest, clockTimeOf(minutesOf(rest) + 30)),
    };
    return creation('staff', id, { name, role: 'staff', pinHash, schedule });
  });
}

function menuOf(newId: () => string): Intent[] {
  const namesOf = ({ en, ar }: Named): { name: string; names: Record<string, string> } => ({
    name: en,
    names: { ar },
  });
  return CATEGORIES.flatMap((category, sortOrder) => {
    const categoryId = newId();
    const items = Object.entries(category.items).map(([id, item]) => {
      const { icon, riyals, terms, contents } = item;
      const kind = (terms && 'service') ?? (contents && 'package') ?? 'product';
      const variants = [{ id: 'only', priceMinor: riyals * 100 }];
      return creation('items', id, {
        ...namesOf(item),
        kind,
        icon,
        categoryId,
        variants,
        taxIds: ['vat'],
        needsPreparation: false,
        contents,
        ...terms,
      });
    });
    return [
      creation('categories', categoryId, {
        ...namesOf(category),
        color: category.color,
        sortOrder,
      }),
      ...items,
    ];
  });
}

export const DEMO_SALON: Demo = {
  settings: {
    name: 'Demo Salon',
    currency: 'SAR',
    country: 'SA',
    locale: 'en-SA',
    timeZone: 'Asia/Riyadh',
    taxNumber: '300000000000003',
    ...settingsOfKind('salon'),
  },
  floatMinor: 50_000,
  records: (newId, pinHash) => [
    ...staffOf(pinHash),
    creation('staff', newId(), { name: 'Reception', role: 'manager', pinHash }),
    creation('customers', newId(), { name: 'Regular guest', phone: '+966500000001' }),
    creation('customers', newId(), { name: 'ضيفة جديدة', phone: '+966500000002' }),
    creation('paymentMethods', newId(), { name: 'Card', kind: 'other' }),
    creation('taxes', 'vat', { name: 'VAT', ratePercent: '15', inclusive: true, isDefault: true }),
    ...menuOf(newId),
  ],
};
