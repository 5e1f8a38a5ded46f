import { lazy, type ReactNode, Suspense } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { shareMinor, sumMinor } from '../../src-shared/money/minor.ts';
import {
  type ColumnKind,
  type Overview,
  type SalesFigures,
  takenMinor,
} from '../../src-shared/reports/report.ts';
import { summaryTable } from '../../src-shared/reports/sales-reports.ts';
import { HOUR_MS } from '../../src-shared/settings/durations.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';
import { addDays } from '../../src-shared/settings/store-calendar.ts';
import { useSession } from '../till/session.ts';
import { Table } from './Table.tsx';
import type { ChartPoint } from './TakingsChart.tsx';
import { cellText, dayText } from './cell-text.ts';

// The chart library is large, and the counter must not wait for it at each start.
const TakingsChart = lazy(() => import('./TakingsChart.tsx'));

const MAX_DAY_BARS = 62;
const MIN_HOUR_BARS = 8;

function dayPoints({ current, previous }: Overview, step: number, locale: string): ChartPoint[] {
  const sumAt = (amounts: number[], start: number): number =>
    sumMinor(amounts.slice(start, start + step), (amount) => amount);
  return Array.from({ length: Math.ceil(current.byDayMinor.length / step) }, (_, bar) => ({
    label: dayText(addDays(current.from, bar * step), 'short', locale),
    currentMinor: sumAt(current.byDayMinor, bar * step),
    previousMinor: sumAt(previous.byDayMinor, bar * step),
  }));
}

/** In the order of the business day, without the hours before opening and after closing. */
function hourPoints(
  { current, previous }: Overview,
  { locale, dayEndsAt = '00' }: Settings,
): ChartPoint[] {
  const format = new Intl.DateTimeFormat(locale, { hour: 'numeric', timeZone: 'UTC' });
  const points = Array.from(
    { length: 24 },
    (_, step) => (Number(dayEndsAt.slice(0, 2)) + step) % 24,
  ).map((hour) => ({
    label: format.format(hour * HOUR_MS),
    currentMinor: current.byHourMinor[hour] ?? 0,
    previousMinor: previous.byHourMinor[hour] ?? 0,
  }));
  const isOpen = (point: ChartPoint): boolean =>
    point.currentMinor !== 0 || point.previousMinor !== 0;
  const start = Math.max(0, Math.min(points.findIndex(isOpen), 24 - MIN_HOUR_BARS));
  return points.slice(start, Math.max(points.findLastIndex(isOpen) + 1, start + MIN_HOUR_BARS));
}

function Chart({ title, points }: { title: string; points: ChartPoint[] }): ReactNode {
  return (
    <section className="card stack" aria-label={title}>
      <div className="row spread wrap">
        <h3>{title}</h3>
        <p className="row muted small legend">
          <span data-series="current">{t('reports.current')}</span>
          <span data-series="previous">{t('reports.previous')}</span>
        </p>
      </div>
      <Suspense fallback={<div className="chart" />}>
        <TakingsChart title={title} points={points} />
      </Suspense>
    </section>
  );
}

function Headlines({ current, previous }: Overview): ReactNode {
  const { settings } = useSession();
  const averageOf = (sales: SalesFigures): number =>
    shareMinor(
      takenMinor(sales) + sales.creditMinor + sales.refundMinor - sales.tipMinor,
      1,
      sales.orderCount,
    );
  const headlines: Array<
    [label: string, kind: ColumnKind, valueOf: (sales: SalesFigures) => number]
  > = [
    [t('columns.taken'), 'money', takenMinor],
    [t('columns.orders'), 'count', (sales) => sales.orderCount],
    [t('reports.average'), 'money', averageOf],
  ];
  return (
    <dl className="columns headlines">
      {headlines.map(([label, kind, valueOf]) => {
        const [now, before] = [valueOf(current.sales), valueOf(previous.sales)];
        const change = ((now - before) / before).toLocaleString(settings.locale, {
          style: 'percent',
          signDisplay: 'exceptZero',
        });
        return (
          <div key={label} className="card">
            <dt className="muted">{label}</dt>
            <dd>
              <strong>{cellText(now, kind, settings)}</strong>
            </dd>
            <dd className="muted small">
              {before > 0 ? t('reports.change', { change }) : t('reports.noComparison')}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

export function Dashboard({ overview }: { overview: Overview }): ReactNode {
  const { settings } = useSession();
  const { current, methods, topItems } = overview;
  const dayCount = current.byDayMinor.length;
  const step = dayCount > MAX_DAY_BARS ? 7 : 1;
  return (
    <>
      <Headlines {...overview} />
      {dayCount > 1 && (
        <Chart
          title={t(step === 1 ? 'reports.byDay' : 'reports.byWeek')}
          points={dayPoints(overview, step, settings.locale)}
        />
      )}
      <Chart title={t('reports.byHour')} points={hourPoints(overview, settings)} />
      <Table label={t('reportNames.summary')} table={summaryTable(current.sales)} />
      {methods.rows.length > 0 && <Table label={t('reportNames.methods')} table={methods} />}
      {topItems.rows.length > 0 && (
        <>
          <h3>{t('reports.topItems')}</h3>
          <Table label={t('reports.topItems')} table={topItems} />
        </>
      )}
    </>
  );
}
