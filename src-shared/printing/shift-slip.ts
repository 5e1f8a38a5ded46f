import { t } from '../messages/translate.ts';
import type { Settings } from '../settings/settings.ts';
import { reportSections } from '../shifts/report-sections.ts';
import type { ShiftReport } from '../shifts/shift-report.ts';
import { closingOf, shiftTitle } from '../shifts/shift.ts';
import { amountRow, letterhead, RULE, SPACE, textRows, timeRow } from './blocks.ts';
import type { Block } from './document.ts';

export function shiftBlocks(
  report: ShiftReport,
  settings: Settings,
  head: string | null = null,
): Block[] {
  const { opened, entries } = report.shift;
  const closed = closingOf(report.shift);
  const sections = reportSections(report, settings).flatMap(({ title, rows }): Block[] => [
    SPACE,
    { type: 'row', label: title, bold: true },
    RULE,
    ...rows.map(({ label, amountMinor, isTotal }) => ({
      ...amountRow(label, amountMinor, settings),
      bold: isTotal,
    })),
  ]);
  const noSaleCount = entries.filter((entry) => entry.kind === 'noSale').length;
  return [
    ...letterhead(settings, shiftTitle(report.shift)),
    SPACE,
    timeRow(t('shift.openedBy', { name: opened.staffName }), opened.at, settings),
    ...(closed
      ? [timeRow(t('shift.closedBy', { name: closed.staffName }), closed.at, settings)]
      : []),
    ...sections,
    SPACE,
    { type: 'row', label: t('cashEntries.noSale'), amount: String(noSaleCount) },
    ...correctionBlocks(report),
    ...textRows([closed?.count === null ? t('shift.notCounted') : undefined, closed?.note]),
    ...(head ? headBlocks(head) : []),
  ];
}

function correctionBlocks({ correctionCount }: ShiftReport): Block[] {
  if (correctionCount === 0) return [];
  return [{ type: 'row', label: t('corrections.title'), amount: String(correctionCount) }];
}

function headBlocks(head: string): Block[] {
  return [SPACE, { type: 'centred', text: t('check.code') }, { type: 'centred', text: head }];
}
