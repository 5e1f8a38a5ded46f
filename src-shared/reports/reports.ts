import { t } from '../messages/translate.ts';
import { preparationReport, refundsReport, voidsReport } from './event-reports.ts';
import { exceptionsReport, exceptionTotalsReport } from './exception-reports.ts';
import { discountsReport, itemGroup, linesBy, marginReport } from './line-reports.ts';
import { hoursReport, payrollReport } from './payroll-reports.ts';
import type { ReportName } from './report.ts';
import { methodsReport, salesBy, summaryReport } from './sales-reports.ts';
import { creditReport, providersReport } from './service-reports.ts';
import { shrinkageReport, slowSellersReport, stockValueReport } from './stock-reports.ts';
import { tablesReport } from './tables-report.ts';
import { type Group, type ReportBuilder, type ReportContext, staffGroup } from './tally.ts';
import { taxesReport } from './taxes-report.ts';
import { entriesByEarner, tipsReport } from './tips-report.ts';

const labelOf = (row: { label: string }): string => row.label;
const named = (label: string): Group => [label, label];

export const REPORT_BUILDERS: Readonly<
  Record<ReportName, (context: ReportContext) => ReportBuilder>
> = {
  summary: summaryReport,
  days: ({ days }) => salesBy(['day', 'day', labelOf], ({ at }) => named(days.dayOf(at))),
  months: ({ days }) =>
    salesBy(['month', 'month', labelOf], ({ at }) => named(days.dayOf(at).slice(0, 7))),
  staff: (context) =>
    salesBy(['staff', 'text', labelOf], (entry) => staffGroup(entry, context), entriesByEarner),
  tills: ({ names }) =>
    salesBy(['till', 'text', labelOf], ({ tillId }) => {
      const prefix = names.get(tillId);
      return [tillId, prefix ? t('reports.till', { prefix }) : t('reports.online')];
    }),
  fulfillment: () =>
    salesBy(['fulfillment', 'text', labelOf], ({ order }) =>
      named(t(`fulfillment.${order.fulfillmentType}`)),
    ),
  items: () => linesBy(['item', 'text', labelOf], itemGroup),
  variants: () =>
    linesBy(['variant', 'text', labelOf], ({ variantName }) =>
      named(variantName || t('reports.noVariant')),
    ),
  categories: ({ names }) =>
    linesBy(['category', 'text', labelOf], ({ categoryId }) => {
      const name = names.get(categoryId ?? '');
      return name
        ? [categoryId ?? '', name]
        : named(t(categoryId ? 'reports.deletedCategory' : 'reports.noCategory'));
    }),
  providers: providersReport,
  credit: creditReport,
  methods: methodsReport,
  taxes: taxesReport,
  discounts: discountsReport,
  voids: voidsReport,
  refunds: refundsReport,
  exceptions: exceptionsReport,
  exceptionTotals: exceptionTotalsReport,
  tips: tipsReport,
  margin: marginReport,
  preparation: preparationReport,
  stockValue: stockValueReport,
  shrinkage: shrinkageReport,
  slowSellers: slowSellersReport,
  tables: tablesReport,
  hours: hoursReport,
  payroll: payrollReport,
};
