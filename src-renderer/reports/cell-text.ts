import { formatMoney } from '../../src-shared/money/amount-text.ts';
import type { ColumnKind, ReportCell } from '../../src-shared/reports/report.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';

const DAY_STYLES = {
  day: { weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' },
  month: { month: 'long', year: 'numeric' },
  short: { day: 'numeric', month: 'short' },
} as const;

export function dayText(day: string, style: keyof typeof DAY_STYLES, locale: string): string {
  return new Date(day).toLocaleDateString(locale, { ...DAY_STYLES[style], timeZone: 'UTC' });
}

export function cellText(cell: ReportCell, kind: ColumnKind, settings: Settings): string {
  const { locale } = settings;
  if (cell === null) return '';
  if (typeof cell === 'string') {
    if (kind === 'day' || kind === 'month') return dayText(cell, kind, locale);
    return kind === 'time' ? formatTime(cell, 'brief', settings) : cell;
  }
  if (kind === 'money') return formatMoney(cell, settings);
  if (kind === 'percent')
    return (cell / 1000).toLocaleString(locale, { style: 'percent', minimumFractionDigits: 1 });
  if (kind === 'seconds') return `${Math.floor(cell / 60)}:${String(cell % 60).padStart(2, '0')}`;
  return (kind === 'quantity' ? cell / 1000 : cell).toLocaleString(locale);
}
