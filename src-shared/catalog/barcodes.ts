import { Refusal } from '../contracts/refusal.ts';
import { exponentOf } from '../money/currency.ts';
import { fromThousandths } from '../money/quantity.ts';

export const SCALE_LAYOUTS = [
  'none',
  'sweden',
  'denmark',
  'price',
  'weight',
  'unitedStates',
] as const;
export type ScaleLayout = (typeof SCALE_LAYOUTS)[number];

/** One key for all the ways of writing a code: UPC-A and EAN-13 differ only in leading zeros. */
export function codeKey(code: string): string {
  const text = code.trim().toUpperCase();
  return /^(\d{8}|\d{12,14})$/.test(text) ? text.padStart(14, '0') : text;
}

function checkDigitOf(payload: string): string {
  const digits = Array.from(payload, Number).toReversed();
  const total = digits.reduce((sum, digit, place) => sum + digit * (place % 2 === 0 ? 3 : 1), 0);
  return String((10 - (total % 10)) % 10);
}

interface LabelRule {
  prefix: RegExp;
  holds: 'price' | 'weight';
  /** How many digits after the two of the prefix name the item. */
  itemDigits: number;
  /** How many before the check digit are the value. */
  valueDigits: number;
  /** Null for a price in the currency's minor unit. */
  decimals: number | null;
}

const RULES: Readonly<Record<ScaleLayout, readonly LabelRule[]>> = {
  none: [],
  sweden: [
    { prefix: /^20/, holds: 'price', itemDigits: 6, valueDigits: 4, decimals: 2 },
    { prefix: /^21/, holds: 'price', itemDigits: 6, valueDigits: 4, decimals: 1 },
    { prefix: /^22/, holds: 'price', itemDigits: 6, valueDigits: 4, decimals: 0 },
    { prefix: /^23/, holds: 'weight', itemDigits: 6, valueDigits: 4, decimals: 3 },
    { prefix: /^24/, holds: 'weight', itemDigits: 6, valueDigits: 4, decimals: 2 },
    { prefix: /^25/, holds: 'weight', itemDigits: 6, valueDigits: 4, decimals: 1 },
  ],
  denmark: [
    { prefix: /^2[1-4]/, holds: 'price', itemDigits: 4, valueDigits: 6, decimals: 2 },
    { prefix: /^2[68]/, holds: 'weight', itemDigits: 4, valueDigits: 6, decimals: 3 },
    { prefix: /^27/, holds: 'weight', itemDigits: 5, valueDigits: 5, decimals: 3 },
  ],
  price: [{ prefix: /^2/, holds: 'price', itemDigits: 5, valueDigits: 5, decimals: null }],
  weight: [{ prefix: /^2/, holds: 'weight', itemDigits: 5, valueDigits: 5, decimals: 3 }],
  unitedStates: [{ prefix: /^02/, holds: 'price', itemDigits: 5, valueDigits: 4, decimals: 2 }],
};

export interface ScaleLabel {
  /** The ways that a shop may have entered the item's number as its barcode or SKU. */
  itemCodes: string[];
  reading: { weight: string } | { priceMinor: number };
}

/** What a scale printed on a label, or null if the code is no such label in this layout. */
export function readScaleLabel(
  code: string,
  store: { scaleLayout: ScaleLayout; currency: string },
): ScaleLabel | null {
  const digits = code.padStart(13, '0');
  const rule = RULES[store.scaleLayout].find(({ prefix }) => prefix.test(digits));
  if (!rule || !/^\d{12,13}$/.test(code)) return null;
  if (checkDigitOf(digits.slice(0, 12)) !== digits.charAt(12)) throw new Refusal('bad_check_digit');

  const numbered = digits.slice(0, 2 + rule.itemDigits);
  const zeroed = numbered.padEnd(12, '0');
  const itemNumber = numbered.slice(2);
  const itemCodes = [
    zeroed + checkDigitOf(zeroed),
    numbered,
    itemNumber,
    String(Number(itemNumber)),
  ];

  const value = BigInt(digits.slice(12 - rule.valueDigits, 12));
  const exponent = exponentOf(store.currency);
  const scaled = (decimals: number): number =>
    Number((value * 10n ** BigInt(decimals)) / 10n ** BigInt(rule.decimals ?? exponent));
  const reading =
    rule.holds === 'weight'
      ? { weight: fromThousandths(scaled(3)) }
      : { priceMinor: scaled(exponent) };
  return { itemCodes, reading };
}
