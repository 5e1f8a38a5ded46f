import type { CashRounding } from '../money/cash.ts';
import type { RoundingMode } from '../money/rounding.ts';

export const TAX_ROUNDINGS = ['line', 'order'] as const;

/** A percentage or a fixed amount: the size of a discount or a fee. */
export type Measure = { percent: string } | { amountMinor: number };
export type BasketDiscount = Measure & {
  id: string;
  /** Limits an order discount to the lines of one kind. */
  onlyKind?: string | null;
  /** Limits an order discount to the lines with these ids. */
  lineIds?: readonly string[];
};
export type BasketFee = Measure & {
  taxIds: readonly string[];
  /** Limits a percentage to the lines with these ids. */
  lineIds?: readonly string[];
};

export interface BasketTax {
  id: string;
  ratePercent: string;
  inclusive: boolean;
  compound: boolean;
}

export interface BasketLine {
  id?: string;
  kind?: string;
  /** False keeps order discounts off the line. */
  discountable?: boolean;
  unitPriceMinor: number;
  optionsMinor: readonly number[];
  /** The rate of a tax that the prices include, and that this customer does not pay. */
  waivedPercent?: string;
  quantity: string;
  taxIds: readonly string[];
  discounts: readonly BasketDiscount[];
}

export interface PricingRules extends CashRounding {
  taxRounding: (typeof TAX_ROUNDINGS)[number];
  roundingMode: RoundingMode;
}

export interface Basket extends PricingRules {
  /** In the order in which compound taxes build on each other. */
  taxes: readonly BasketTax[];
  lines: readonly BasketLine[];
  discounts: readonly BasketDiscount[];
  fees: readonly BasketFee[];
  tipMinor: number;
}

export interface DiscountShare {
  discountId: string;
  amountMinor: number;
}

export interface TaxShare {
  taxId: string;
  amountMinor: number;
}

/** What one line or fee came to, with its share of each discount and tax. */
export interface LineAmounts {
  grossMinor: number;
  discounts: DiscountShare[];
  taxes: TaxShare[];
  /** After discounts, without any tax. */
  netMinor: number;
  /** After discounts, with every tax. */
  totalMinor: number;
}

export interface Totals {
  subtotalMinor: number;
  discountMinor: number;
  feeMinor: number;
  taxMinor: number;
  tipMinor: number;
  totalMinor: number;
}

export interface PricedBasket extends Totals {
  /** The total, if all of it is paid in cash. */
  cashDueMinor: number;
  lines: LineAmounts[];
  fees: LineAmounts[];
}
