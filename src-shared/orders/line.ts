import { z } from 'zod';
import {
  ITEM_KINDS,
  localName,
  MAX_PROVIDER_COUNT,
  namesSchema,
  UNITS,
  variantValuesSchema,
  visitCountSchema,
} from '../catalog/catalog.ts';
import { measureOfSaved, type SavedDiscount } from '../catalog/charges.ts';
import { Refusal } from '../contracts/refusal.ts';
import {
  amountSchema,
  idSchema,
  nameSchema,
  noteSchema,
  percentSchema,
  shortTextSchema,
  timeSchema,
  unitsSchema,
} from '../contracts/values.ts';
import { t } from '../messages/translate.ts';
import { formatDecimal } from '../money/amount-text.ts';
import { sumMinor } from '../money/minor.ts';
import { sumThousandths, toThousandths } from '../money/quantity.ts';
import type { LineAmounts, Measure } from '../pricing/basket.ts';
import { refundAmounts } from '../pricing/refund-amounts.ts';
import { personSchema } from '../staff/act.ts';
import { servingSchema } from './serving-line.ts';

export const MAX_LINES = 500;
/** A tab grows by rounds, and the operations that name all of its lines must still fit. */
export const MAX_TAB_LINES = 5000;
export const MAX_DISCOUNTS = 10;

const discountFields = {
  id: idSchema,
  name: shortTextSchema,
  /** The saved discount that it came from, and the code that was entered for it. */
  savedId: idSchema.nullable(),
  code: shortTextSchema,
  /** The one kind of item that it is for, or null for every kind. */
  onlyKind: z.enum(ITEM_KINDS).nullable(),
  staffId: idSchema,
  /** For a discount that made a tab free, the lines that were on it. Later lines are charged. */
  lineIds: z.array(idSchema).max(MAX_TAB_LINES).optional(),
  isComp: z.literal(true).optional(),
  /** It was taken off a sent order. It stays there at zero, so that no sync can bring it back. */
  isRemoved: z.literal(true).optional(),
};
export const discountSchema = z.union([
  z.strictObject({ ...discountFields, percent: percentSchema }),
  z.strictObject({ ...discountFields, amountMinor: amountSchema }),
]);
export type Discount = z.output<typeof discountSchema>;
export const discountsSchema = z.array(discountSchema).max(MAX_DISCOUNTS);

const lineOptionSchema = z.strictObject({
  choiceId: idSchema,
  groupName: nameSchema,
  name: nameSchema,
  priceMinor: amountSchema,
});
export type LineOption = z.output<typeof lineOptionSchema>;

/** A line as it was rung up. It needs nothing from the catalog, which may have changed since. */
export const lineSchema = z.strictObject({
  id: idSchema,
  /** Both null for a custom item. */
  itemId: idSchema.nullable(),
  variantId: idSchema.nullable(),
  categoryId: idSchema.nullable(),
  kind: z.enum(ITEM_KINDS),
  name: nameSchema,
  names: namesSchema,
  variantName: shortTextSchema,
  /** The variant's values, such as its colour. Absent if it had none. */
  attributes: variantValuesSchema.optional(),
  sku: shortTextSchema,
  unitPriceMinor: amountSchema,
  /** What the catalog asked at the time. Null where the price was typed or on a label. */
  listPriceMinor: amountSchema.nullable(),
  overriddenBy: personSchema.nullable(),
  /** The staff member who performs it, or the first of several. */
  providerId: idSchema.optional(),
  providers: z.array(personSchema).max(MAX_PROVIDER_COUNT).optional(),
  /** When it is booked for. */
  slot: z
    .strictObject({
      start: timeSchema.refine((at) => at >= '1970' && at < '9000'),
      minutes: z
        .int()
        .min(1)
        .max(3 * 24 * 60),
    })
    .optional(),
  /** For a package, what one of it holds. */
  contents: z
    .array(z.strictObject({ itemId: idSchema, name: nameSchema, count: visitCountSchema }))
    .max(50)
    .optional(),
  /** The package that pays for it. `priceMinor` is what it would otherwise have cost. */
  redemption: z
    .strictObject({
      packageId: idSchema,
      orderId: idSchema,
      packageName: nameSchema,
      visitMinor: amountSchema,
      priceMinor: amountSchema,
    })
    .optional(),
  isNoShowFee: z.literal(true).optional(),
  /** The shop takes it back, so its amount is negative. `by` had the right to allow that. */
  returned: z.strictObject({ reason: shortTextSchema, by: personSchema }).optional(),
  /**
   * For a tax-exempt customer, the prices with the included tax still in them. The line's amount is
   * worked out from these, because a rounding error in a unit price would grow with the quantity.
   */
  exempt: z
    .strictObject({
      ratePercent: percentSchema,
      unitPriceMinor: amountSchema,
      optionsMinor: z.array(amountSchema).max(5000),
    })
    .optional(),
  costMinor: amountSchema.nullable(),
  quantity: unitsSchema,
  unit: z.enum(UNITS),
  /** How much stock one of it takes, or null if its stock is not tracked. */
  stockPerUnit: unitsSchema.nullable(),
  options: z.array(lineOptionSchema).max(5000),
  note: noteSchema,
  needsPreparation: z.boolean(),
  discountable: z.boolean(),
  taxIds: z.array(idSchema).max(10),
  discounts: discountsSchema,
  ...servingSchema.shape,
  /** When it stopped being held. */
  firedAt: timeSchema.optional(),
  /** A waiter has taken it to the table. */
  isServed: z.literal(true).optional(),
  /** The round that a phone sent it in. A round that is sent again is known by this. */
  roundId: idSchema.optional(),
  /** A moved line brings its own share of discounts and fees, so these of its new bill pass it by. */
  skippedIds: z.array(idSchema).max(200).optional(),
});
export type Line = z.output<typeof lineSchema>;
export type PricedLine = Line & { amounts: LineAmounts };

/** So much of one line: what a payment covers, or a refund takes back. */
export const portionSchema = z.strictObject({ lineId: idSchema, quantity: unitsSchema });
export type Portion = z.output<typeof portionSchema>;

export function lineTitle(line: Pick<Line, 'name' | 'variantName'>): string {
  return line.variantName ? `${line.name}, ${line.variantName}` : line.name;
}

export function unitWithOptionsMinor(line: Pick<Line, 'unitPriceMinor' | 'options'>): number {
  return line.unitPriceMinor + sumMinor(line.options, (option) => option.priceMinor);
}

export function standingDiscounts(holder: { discounts: readonly Discount[] }): Discount[] {
  return holder.discounts.filter(({ isRemoved }) => !isRemoved);
}

/** The quantity with a minus sign if the line is a return. */
export function signedQuantity({ quantity, returned }: Line): string {
  return returned && quantity !== '0' ? `-${quantity}` : quantity;
}

export function localLineTitle(line: Pick<Line, 'name' | 'names' | 'variantName'>): string {
  return lineTitle({ name: localName(line), variantName: line.variantName });
}

export function quantityText(line: Pick<Line, 'quantity' | 'unit'>, locale: string): string {
  const quantity = formatDecimal(line.quantity, locale);
  return line.unit ? `${quantity} ${t(`units.${line.unit}`)}` : quantity;
}

/** How much of a line the given portions have left, in thousandths. */
export function leftOf(line: Line, portions: readonly Portion[]): number {
  const taken = sumThousandths(portions.filter((portion) => portion.lineId === line.id));
  return Math.max(0, toThousandths(line.quantity) - taken);
}

/** What a portion of a line comes to, given the portions that came before it. */
export function amountsOfPortion(
  lines: readonly PricedLine[],
  portion: Portion,
  before: readonly Portion[],
): LineAmounts {
  const line = lines.find(({ id }) => id === portion.lineId);
  if (!line) throw new Refusal('more_than_sold');
  const earlier = before.filter(({ lineId }) => lineId === line.id).map(({ quantity }) => quantity);
  return refundAmounts(line.amounts, { sold: line.quantity, earlier, now: portion.quantity });
}

export function choicesText(line: Line): string {
  return [line.variantName, ...line.options.map((option) => option.name)]
    .filter(Boolean)
    .join(' · ');
}

/** Builds a line for a custom item, which is not in the catalog. */
export function customLineOf(
  given: Pick<Line, 'id' | 'name' | 'unitPriceMinor' | 'quantity' | 'taxIds'>,
): Line {
  return {
    ...given,
    itemId: null,
    variantId: null,
    categoryId: null,
    kind: 'product',
    names: {},
    variantName: '',
    sku: '',
    listPriceMinor: null,
    overriddenBy: null,
    costMinor: null,
    unit: '',
    stockPerUnit: null,
    options: [],
    note: '',
    needsPreparation: false,
    discountable: true,
    discounts: [],
  };
}

/** What an order keeps of a saved discount that it is given. */
export function termsOfSaved(
  saved: SavedDiscount,
): Omit<Discount, 'id' | 'staffId'> & ReturnType<typeof measureOfSaved> {
  const { id: savedId, name, code, scope } = saved;
  const onlyKind = scope === 'all' || scope === 'line' ? null : scope;
  return { name, savedId, code, onlyKind, ...measureOfSaved(saved) };
}

/** A discount that is typed in, as an amount or a percentage. */
export function typedDiscountOf(id: string, staffId: string, measure: Measure): Discount {
  return { id, name: '', savedId: null, code: '', onlyKind: null, staffId, ...measure };
}
