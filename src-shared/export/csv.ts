import { t } from '../messages/translate.ts';
import { decimalMarkOf, toDecimal } from '../money/amount-text.ts';
import { fromThousandths } from '../money/quantity.ts';
import type { ColumnKind, ReportCell, ReportTable } from '../reports/report.ts';
import { guardedText } from './spreadsheet-text.ts';

export interface CsvStyle {
  currency: string;
  locale: string;
  timeZone: string;
}

const BYTE_ORDER_MARK = '\ufeff';

export function quoted(text: string): string {
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * As Excel expects it in the store's locale: with a byte-order mark, and with semicolons between
 * the cells where the decimal mark is a comma.
 */
export function csvOf({ columns, rows, total }: ReportTable, style: CsvStyle): string {
  const mark = decimalMarkOf(style.locale);
  const delimiter = mark === ',' ? ';' : ',';
  const wallClock = new Intl.DateTimeFormat('sv-SE', {
    timeZone: style.timeZone,
    dateStyle: 'short',
    timeStyle: 'medium',
  });
  const decimalOf = (value: number, kind: ColumnKind): string => {
    if (kind === 'money') return toDecimal(value, style.currency);
    if (kind === 'quantity') return fromThousandths(value);
    return kind === 'percent' ? fromThousandths(value * 100) : String(value);
  };
  const cellText = (cell: ReportCell, position: number): string => {
    const kind = columns[position]?.kind ?? 'text';
    if (cell === null || cell === '') return '';
    if (typeof cell === 'number') return decimalOf(cell, kind).replace('.', mark);
    if (kind === 'time' && /^\d{4}-/.test(cell)) return wallClock.format(Date.parse(cell));
    return kind === 'day' || kind === 'month' ? cell : quoted(guardedText(cell));
  };
  const header = columns.map(({ label, kind }) =>
    quoted(guardedText(kind === 'seconds' ? `${label} (s)` : label)),
  );
  const closing = total ? [[total[0] ?? t('bill.total'), ...total.slice(1)]] : [];
  const lines = [header, ...[...rows, ...closing].map((cells) => cells.map(cellText))];
  return `${BYTE_ORDER_MARK}${lines.map((cells) => cells.join(delimiter)).join('\r\n')}\r\n`;
}
