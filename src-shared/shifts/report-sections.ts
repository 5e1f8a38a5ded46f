import { t } from '../messages/translate.ts';
import { taxLabel, unlessZero } from '../orders/labels.ts';
import { hasFeature } from '../settings/features.ts';
import type { Settings } from '../settings/settings.ts';
import type { ShiftReport } from './shift-report.ts';
import { isOfReleaseOne } from './shift.ts';

export interface ReportRow {
  label: string;
  amountMinor: number;
  isTotal?: boolean;
  isTip?: boolean;
}

export interface ReportSection {
  title: string;
  rows: ReportRow[];
}

/** An X or Z report in words and figures, for both the screen and the printer. */
export function reportSections(report: ShiftReport, settings: Settings): ReportSection[] {
  const showsTips =
    hasFeature(settings, 'tips') || report.sales.tipMinor !== 0 || report.tipsMinor !== 0;
  const sections = [
    drawerSection(report),
    moneySection(report),
    salesSection(report, settings.locale),
  ];
  return sections.map(({ title, rows }) => ({
    title,
    rows: rows.filter(({ isTip }) => showsTips || !isTip),
  }));
}

function drawerSection({ shift, drawer }: ShiftReport): ReportSection {
  const rows: ReportRow[] = [
    { label: t('fields.floatMinor'), amountMinor: shift.floatMinor },
    { label: t('shift.cashTaken'), amountMinor: drawer.cashTakenMinor },
    { label: t('shift.cashRefunded'), amountMinor: -drawer.cashRefundedMinor },
    { label: t('cashEntries.paidIn'), amountMinor: drawer.paidInMinor },
    { label: t('cashEntries.paidOut'), amountMinor: -drawer.paidOutMinor },
    { label: t('shift.expected'), amountMinor: drawer.expectedMinor, isTotal: true },
  ];
  if (drawer.countedMinor !== null && drawer.overMinor !== null) {
    rows.push(
      { label: t('shift.counted'), amountMinor: drawer.countedMinor },
      { label: differenceLabel(drawer.overMinor), amountMinor: drawer.overMinor, isTotal: true },
    );
  }
  return { title: t('shift.drawer'), rows };
}

function differenceLabel(overMinor: number): string {
  if (overMinor === 0) return t('shift.noDifference');
  return t(overMinor > 0 ? 'shift.over' : 'shift.short');
}

function moneySection(report: ShiftReport): ReportSection {
  const methods = [
    ...report.taken.map(({ name, amountMinor }) => ({ label: name, amountMinor })),
    ...report.refunded.map(({ name, amountMinor }) => ({
      label: t('shift.refundedBy', { method: name }),
      amountMinor: -amountMinor,
    })),
  ];
  const rows = [
    ...methods,
    { label: t('columns.taken'), amountMinor: report.takenMinor, isTotal: true },
    { label: t('shift.ofWhichTips'), amountMinor: report.tipsMinor, isTip: true },
    { label: t('shift.ofWhichRounding'), amountMinor: report.roundingMinor },
    ...unlessZero(t('shift.creditSpent'), report.creditMinor),
  ];
  return { title: t('columns.payments'), rows };
}

function salesSection(report: ShiftReport, locale: string): ReportSection {
  const { sales, refundMinor, refundedTaxMinor } = report;
  const taxRows = (inclusive: boolean): ReportRow[] =>
    sales.taxes
      .filter(({ tax }) => tax.inclusive === inclusive)
      .map(({ tax, amountMinor }) => ({ label: taxLabel(tax, locale), amountMinor }));
  const rows = [
    { label: t('columns.gross'), amountMinor: sales.subtotalMinor },
    { label: t('sections.discounts'), amountMinor: -sales.discountMinor },
    { label: t('columns.fees'), amountMinor: sales.feeMinor },
    ...taxRows(false),
    { label: t('shift.tips'), amountMinor: sales.tipMinor, isTip: true },
    { label: t('bill.total'), amountMinor: sales.totalMinor, isTotal: true },
    ...taxRows(true),
    ...unlessZero(t('columns.refunds'), isOfReleaseOne(report.shift) ? 0 : -refundMinor),
    { label: t('columns.refundedTax'), amountMinor: -refundedTaxMinor },
  ];
  return { title: t('shift.sales', { count: sales.count }), rows };
}
