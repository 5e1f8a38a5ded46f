import { ChartColumn } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { hasServings } from '../../src-shared/orders/servings.ts';
import { type ReportName, REPORTS, type ReportScope } from '../../src-shared/reports/report.ts';
import { hasFeature, hasPayroll } from '../../src-shared/settings/features.ts';
import { Empty } from '../controls/Empty.tsx';
import { SelectField } from '../controls/fields.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { Dashboard } from './Dashboard.tsx';
import { ExportButton } from './ExportButton.tsx';
import { Gaps } from './Gaps.tsx';
import { Table } from './Table.tsx';
import { useRange } from './use-range.tsx';
import './reports.css';

export function ReportsSection(): ReactNode {
  const [report, setReport] = useState<ReportName>('summary');
  const { settings } = useSession();
  const isUsed: Partial<Record<ReportName, boolean>> = {
    providers: settings.takesAppointments === true,
    fulfillment: hasServings(settings),
    tips: hasFeature(settings, 'tips'),
    stockValue: hasFeature(settings, 'buying'),
    shrinkage: hasFeature(settings, 'buying'),
    slowSellers: hasFeature(settings, 'buying'),
    tables: hasFeature(settings, 'tables'),
    hours: hasFeature(settings, 'timeClock'),
    payroll: hasPayroll(settings),
    preparation: hasFeature(settings, 'kitchen'),
  };
  const { range, fields } = useRange('today');
  const labelOf = (name: ReportName): string =>
    t(name === 'summary' ? 'reports.overview' : `reportNames.${name}`);
  // A key, so that figures for other days never stand under these days' heading.
  const key = JSON.stringify([report, range]);
  return (
    <>
      <div className="row report-choice">
        <SelectField
          label={t('reports.report')}
          options={REPORTS.filter((name) => isUsed[name] ?? true).map((value) => ({
            value,
            label: labelOf(value),
          }))}
          value={report}
          onChange={setReport}
        />
        <ExportButton content={report} range={range}>
          {t('export.report')}
        </ExportButton>
      </div>
      <div className="columns">{fields}</div>
      <Gaps range={range} />
      {report === 'summary' ? (
        <OverviewReport key={key} range={range} />
      ) : (
        <TableReport key={key} report={report} range={range} />
      )}
    </>
  );
}

const NOT_OF_SALES: readonly ReportName[] = ['stockValue', 'shrinkage', 'slowSellers', 'hours'];

function Pending({ error }: { error: Error | undefined }): ReactNode {
  return error ? (
    <Notice tone="error">{error.message}</Notice>
  ) : (
    <progress aria-label={t('reports.report')} />
  );
}

function NoSales(): ReactNode {
  return <Empty icon={ChartColumn} title={t('reports.empty')} advice={t('reports.emptyAdvice')} />;
}

function OverviewReport({ range }: { range: ReportScope }): ReactNode {
  const { data: overview, error } = useQuery('reports.overview', range, ['orders', 'settings']);
  if (!overview) return <Pending error={error} />;
  const isEmpty = [overview.current, overview.previous].every(
    ({ sales }) => !Object.values(sales).some(Boolean),
  );
  return isEmpty ? <NoSales /> : <Dashboard overview={overview} />;
}

function TableReport({ report, range }: { report: ReportName; range: ReportScope }): ReactNode {
  const { data: table, error } = useQuery('reports.table', { ...range, report }, [
    'orders',
    'punches',
    'stockEntries',
    'auditEntries',
    'settings',
  ]);
  if (!table) return <Pending error={error} />;
  if (table.rows.length === 0)
    return NOT_OF_SALES.includes(report) ? (
      <Empty icon={ChartColumn} title={t('reports.nothing')} advice={t('reports.nothingAdvice')} />
    ) : (
      <NoSales />
    );
  return (
    <>
      <Table label={t(`reportNames.${report}`)} table={table} />
      {table.hiddenCount > 0 && (
        <p className="muted">{t('reports.hidden', { number: table.hiddenCount })}</p>
      )}
    </>
  );
}
