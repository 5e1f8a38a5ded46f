import { z } from 'zod';
import { daySchema, idSchema } from '../contracts/values.ts';

export const REPORTS = [
  'summary',
  'days',
  'months',
  'items',
  'variants',
  'categories',
  'staff',
  'providers',
  'methods',
  'tills',
  'fulfillment',
  'taxes',
  'discounts',
  'voids',
  'refunds',
  'exceptions',
  'exceptionTotals',
  'tips',
  'credit',
  'margin',
  'preparation',
  'stockValue',
  'shrinkage',
  'slowSellers',
  'tables',
  'hours',
  'payroll',
] as const;
export type ReportName = (typeof REPORTS)[number];

/** What can be exported besides the reports. */
export const EXPORTS = [
  'catalog',
  'categories',
  'branches',
  'staff',
  'customers',
  'orders',
  'lines',
  'payments',
] as const;

const MAX_REPORT_YEARS = 30;
/** A range of business days, with both ends included. A null `branchId` means all branches. */
export const reportScopeSchema = z
  .strictObject({ from: daySchema, to: daySchema, branchId: idSchema.nullable().default(null) })
  .refine(({ from, to }) => from <= to, { path: ['to'], params: { problem: 'beforeStart' } })
  .refine(({ from, to }) => Number(to.slice(0, 4)) - Number(from.slice(0, 4)) <= MAX_REPORT_YEARS, {
    path: ['to'],
    error: `A report covers at most ${MAX_REPORT_YEARS} years`,
    params: { problem: 'tooManyYears' },
  });
export type ReportScope = z.output<typeof reportScopeSchema>;

/** Money is in minor units, a quantity in thousandths, and a percentage in tenths. */
export type ColumnKind =
  'text' | 'day' | 'month' | 'time' | 'count' | 'quantity' | 'money' | 'percent' | 'seconds';
export type ReportCell = string | number | null;

export interface ReportTable {
  /**
   * A column's `name` is the same in every language. Programs read exports by `label`, so that never
   * changes. Where it would mislead, screens show `heading` instead.
   */
  columns: Array<{ name: string; label: string; kind: ColumnKind; heading?: string }>;
  rows: ReportCell[][];
  total: ReportCell[] | null;
  /** How many rows are left off the screen. An export has them all. */
  hiddenCount: number;
}

export interface SalesFigures {
  orderCount: number;
  grossMinor: number;
  discountMinor: number;
  /** What refunds gave back, with its tax. A refunded tip comes off the tips instead. */
  refundMinor: number;
  feeMinor: number;
  addedTaxMinor: number;
  tipMinor: number;
  roundingMinor: number;
  /** Store credit that was spent, less what was refunded to it. No money changed hands for it. */
  creditMinor: number;
}

export const NO_SALES: SalesFigures = {
  orderCount: 0,
  grossMinor: 0,
  discountMinor: 0,
  refundMinor: 0,
  feeMinor: 0,
  addedTaxMinor: 0,
  tipMinor: 0,
  roundingMinor: 0,
  creditMinor: 0,
};

/** What the bills came to, with tax and fees, less refunds and without tips. */
export function soldMinor(sales: SalesFigures): number {
  const { grossMinor, discountMinor, refundMinor, feeMinor, addedTaxMinor } = sales;
  return grossMinor - discountMinor - refundMinor + feeMinor + addedTaxMinor;
}

/** The money taken, which always equals the payments less the payouts. */
export function takenMinor(sales: SalesFigures): number {
  return soldMinor(sales) + sales.tipMinor + sales.roundingMinor - sales.creditMinor;
}

export interface Period {
  from: string;
  to: string;
  sales: SalesFigures;
  /** Takings, for each business day and for each hour on the wall clock. */
  byDayMinor: number[];
  byHourMinor: number[];
}

export interface Overview {
  current: Period;
  /** The period of the same length that ends just before the current one. */
  previous: Period;
  methods: ReportTable;
  topItems: ReportTable;
}

/** A reason why a report may lack sales. */
export interface ReportGap {
  /**
   * The prefix of a till that may have unsent sales. Null means that this till is still fetching
   * the store's history.
   */
  prefix: string | null;
  /** The last time that the till is known to have had nothing waiting to be sent. */
  since: string | null;
}

/** The orders whose date is wrong, so that a report may lack them. */
export interface MisdatedSales {
  count: number;
  paidMinor: number;
}

export interface ExportedFile {
  name: string;
  text: string;
}
