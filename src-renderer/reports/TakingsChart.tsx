import type { ReactNode } from 'react';
import { Bar, CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis } from 'recharts';
import { t } from '../../src-shared/messages/translate.ts';
import { exponentOf } from '../../src-shared/money/currency.ts';
import { useMoney, useSession } from '../till/session.ts';

export interface ChartPoint {
  label: string;
  currentMinor: number;
  previousMinor: number;
}

const TICK = { fill: 'var(--muted)', fontSize: '0.8125rem' };

export default function TakingsChart({
  title,
  points,
}: {
  title: string;
  points: ChartPoint[];
}): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const brief = new Intl.NumberFormat(settings.locale, {
    notation: 'compact',
    maximumFractionDigits: 1,
  });
  return (
    <div className="chart">
      <ComposedChart
        responsive
        width="100%"
        height="100%"
        data={points}
        aria-label={title}
        margin={{ top: 8, right: 16 }}
      >
        <CartesianGrid vertical={false} stroke="var(--line)" />
        <XAxis
          dataKey="label"
          tick={TICK}
          tickLine={false}
          stroke="var(--line-strong)"
          minTickGap={16}
        />
        <YAxis
          width={48}
          tick={TICK}
          tickLine={false}
          axisLine={false}
          tickFormatter={(amountMinor: number) =>
            brief.format(amountMinor / 10 ** exponentOf(settings.currency))
          }
        />
        <Tooltip
          isAnimationActive={false}
          formatter={(amountMinor) => money(Number(amountMinor))}
          contentStyle={{
            background: 'var(--surface)',
            borderColor: 'var(--line)',
            borderRadius: 'var(--radius)',
          }}
          itemStyle={{ color: 'var(--text)' }}
        />
        <Bar
          dataKey="currentMinor"
          name={t('reports.current')}
          fill="var(--accent)"
          radius={[3, 3, 0, 0]}
          maxBarSize={40}
          isAnimationActive={false}
        />
        <Line
          dataKey="previousMinor"
          name={t('reports.previous')}
          stroke="var(--warning-text)"
          strokeWidth={2}
          strokeDasharray="5 4"
          dot={false}
          isAnimationActive={false}
        />
      </ComposedChart>
    </div>
  );
}
