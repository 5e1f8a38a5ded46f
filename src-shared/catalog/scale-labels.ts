import { z } from 'zod';
import { Refusal } from '../contracts/refusal.ts';
import { idSchema } from '../contracts/values.ts';
import { exponentOf } from '../money/currency.ts';
import { fromThousandths } from '../money/quantity.ts';
import { plainCodeOf } from './barcodes.ts';
import { checkDigitOf, hasCheckDigit, withoutSymbology } from './gtin.ts';

export const SCALE_LAYOUTS = [
  'none',
  'sweden',
  'denmark',
  'price',
  'weight',
  'unitedStates',
] as const;
export type ScaleLayout = (typeof SCALE_LAYOUTS)[number];

export const LABEL_VALUES = ['weight', 'price'] as const;

/** A label's barcode has 13 digits, and the last is a check digit. */
const PAYLOAD_DIGITS = 12;

/**
 * A label as a shop describes it. The item's number follows the prefix, and the value ends at the
 * check digit. Digits between the two are passed over.
 */
export const labelRuleSchema = z
  .strictObject({
    id: idSchema,
    prefix: z.string().regex(/^\d{1,4}$/, 'must be 1 to 4 digits'),
    itemDigits: z.int().min(1).max(8),
    valueDigits: z.int().min(3).max(8),
    holds: z.enum(LABEL_VALUES),
    /** How many of the value's digits come after the decimal mark. */
    decimals: z.int().min(0).max(3),
  })
  .refine((rule) => rule.prefix.length + rule.itemDigits + rule.valueDigits <= PAYLOAD_DIGITS, {
    error: 'must fit in 12 digits with the prefix and the item',
    path: ['valueDigits'],
    params: { problem: 'labelTooLong' },
  });
export type LabelRule = z.output<typeof labelRuleSchema>;

interface LabelStore {
  currency: string;
  scaleLayout: ScaleLayout;
  scaleLabels?: LabelRule[];
}

type Rule = Omit<LabelRule, 'id'>;

function rules(prefixes: string, rule: Omit<Rule, 'prefix'>): Rule[] {
  return prefixes.split(' ').map((prefix) => ({ prefix, ...rule }));
}

const IN_STORE_PREFIXES = '20 21 22 23 24 25 26 27 28 29';

function readyMadeRules({ scaleLayout, currency }: LabelStore): Rule[] {
  const swedish = { itemDigits: 6, valueDigits: 4 };
  const danish = { itemDigits: 4, valueDigits: 6 };
  const fiveAndFive = { itemDigits: 5, valueDigits: 5 };
  switch (scaleLayout) {
    case 'sweden':
      return [
        { prefix: '20', holds: 'price', ...swedish, decimals: 2 },
        { prefix: '21', holds: 'price', ...swedish, decimals: 1 },
        { prefix: '22', holds: 'price', ...swedish, decimals: 0 },
        { prefix: '23', holds: 'weight', ...swedish, decimals: 3 },
        { prefix: '24', holds: 'weight', ...swedish, decimals: 2 },
        { prefix: '25', holds: 'weight', ...swedish, decimals: 1 },
      ];
    case 'denmark':
      return [
        ...rules('21 22 23 24', { holds: 'price', ...danish, decimals: 2 }),
        ...rules('26 28', { holds: 'weight', ...danish, decimals: 3 }),
        { prefix: '27', holds: 'weight', ...fiveAndFive, decimals: 3 },
      ];
    case 'price':
      return rules(IN_STORE_PREFIXES, {
        holds: 'price',
        ...fiveAndFive,
        decimals: exponentOf(currency),
      });
    case 'weight':
      return rules(IN_STORE_PREFIXES, { holds: 'weight', ...fiveAndFive, decimals: 3 });
    case 'unitedStates':
      return [{ prefix: '02', holds: 'price', itemDigits: 5, valueDigits: 4, decimals: 2 }];
    default:
      return [];
  }
}

export interface ScaleLabel {
  /** The ways that a shop may have entered the item's number as its barcode or SKU. */
  itemCodes: string[];
  reading: { weight: string } | { priceMinor: number };
}

/** What a scale printed on a label, or null if the code is none of this store's labels. */
export function readScaleLabel(scanned: string, store: LabelStore): ScaleLabel | null {
  const code = withoutSymbology(plainCodeOf(scanned));
  if (!/^\d{12,13}$/.test(code)) return null;
  const digits = code.padStart(PAYLOAD_DIGITS + 1, '0');
  // The shop's own descriptions come first, and the longest prefix is the most exact.
  const described = (store.scaleLabels ?? [])
    .flatMap((rule) => (digits.startsWith('0') ? [rule, inUpcForm(rule)] : [rule]))
    .toSorted((left, right) => right.prefix.length - left.prefix.length);
  const rule = [...described, ...readyMadeRules(store)].find(({ prefix }) =>
    digits.startsWith(prefix),
  );
  if (!rule) return null;
  if (!hasCheckDigit(digits)) throw new Refusal('bad_check_digit');
  return { itemCodes: itemCodesOf(digits, rule), reading: readingOf(digits, rule, store.currency) };
}

/** An American label has 12 digits, so its prefix follows the zero that pads it to 13. */
function inUpcForm(rule: Rule): Rule {
  return { ...rule, prefix: `0${rule.prefix}` };
}

function itemCodesOf(digits: string, { prefix, itemDigits }: Rule): string[] {
  const numbered = digits.slice(0, prefix.length + itemDigits);
  const zeroed = numbered.padEnd(PAYLOAD_DIGITS, '0');
  const itemNumber = numbered.slice(prefix.length);
  return [zeroed + checkDigitOf(zeroed), numbered, itemNumber, String(Number(itemNumber))];
}

function readingOf(digits: string, rule: Rule, currency: string): ScaleLabel['reading'] {
  const value = BigInt(digits.slice(PAYLOAD_DIGITS - rule.valueDigits, PAYLOAD_DIGITS));
  const withDecimals = (decimals: number): number =>
    Number((value * 10n ** BigInt(decimals)) / 10n ** BigInt(rule.decimals));
  return rule.holds === 'weight'
    ? { weight: fromThousandths(withDecimals(3)) }
    : { priceMinor: withDecimals(exponentOf(currency)) };
}
