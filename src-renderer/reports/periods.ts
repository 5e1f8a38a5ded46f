import { addDays } from '../../src-shared/settings/store-calendar.ts';

export const PERIODS = [
  'today',
  'yesterday',
  'week',
  'thirtyDays',
  'month',
  'lastMonth',
  'year',
  'custom',
] as const;
export type PeriodName = (typeof PERIODS)[number];

export function daysOfPeriod(
  period: Exclude<PeriodName, 'custom'>,
  today: string,
): { from: string; to: string } {
  const monthStart = `${today.slice(0, 8)}01`;
  const lastMonthEnd = addDays(monthStart, -1);
  const [from, to = today] = {
    today: [today],
    yesterday: [addDays(today, -1), addDays(today, -1)],
    week: [addDays(today, -6)],
    thirtyDays: [addDays(today, -29)],
    month: [monthStart],
    lastMonth: [`${lastMonthEnd.slice(0, 8)}01`, lastMonthEnd],
    year: [`${today.slice(0, 4)}-01-01`],
  }[period];
  return { from: from ?? today, to };
}
