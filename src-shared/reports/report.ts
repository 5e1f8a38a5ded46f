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
  'tips',
  'credit',
  'margin',
  'preparation',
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
/** Business days, both included, and one branch or all. */
export const reportScopeSchema = z
  .strictObject({ from: daySchema, to: daySchema, branchId: idSchema.nullable().default(null) })
  .refine(({ from, to }) => from <= to, { path: ['to'], params: { problem: 'beforeStart' } })
  .refine(({ from, to }) => Number(to.slice(0, 4)) - Number(from.slice(0, 4)) <= MAX_REPORT_YEARS, {
    path: ['to'],
    params: { problem: 'tooManyYears' },
  });
export type ReportScope = z.output<typeof reportScopeSchema>;

/** Money is in minor units, a quantity in thousandths, and a percentage in tenths. */
export type ColumnKind =
  'text' | 'day' | 'month' | 'time' | 'count' | 'quantity' | 'money' | 'percent' | 'seconds';
export type ReportCell = string | number | null;

export interface ReportTable {
  /** A column's `name` is the same in every language. */
  columns: Array<{ name: string; label: string; kind: ColumnKind }>;
  rows: ReportCell[][];
  total: ReportCell[] | null;
  /** Rows that are left off the screen. An export has them all. */
  hiddenCount: number;
}

export interface SalesFigures {
  orderCount: number;
  grossMinor: number;
  discountMinor: number;
  /** All that was given back, with its tax and tips. */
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

/** The same as the payments less the payouts. */
export function takenMinor(sales: SalesFigures): number {
  const { grossMinor, discountMinor, refundMinor, feeMinor, addedTaxMinor, tipMinor } = sales;
  const soldMinor = grossMinor - discountMinor - refundMinor + feeMinor + addedTaxMinor + tipMinor;
  return soldMinor + sales.roundingMinor - sales.creditMinor;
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
  /** As many days, just before. */
  previous: Period;
  methods: ReportTable;
  topItems: ReportTable;
}

/** A reason why a report may lack sales. */
export interface ReportGap {
  /** Null when it is this till that is still fetching the store's history. */
  prefix: string | null;
  /** When that till is last known to have had nothing waiting. */
  since: string | null;
}

export interface ExportedFile {
  name: string;
  text: string;
}
