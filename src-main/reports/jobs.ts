import { csvOf } from '../../src-shared/export/csv.ts';
import {
  type ExportedFile,
  EXPORTS,
  type Overview,
  type ReportName,
  type ReportScope,
  type ReportTable,
} from '../../src-shared/reports/report.ts';
import { REPORT_BUILDERS } from '../../src-shared/reports/reports.ts';
import { readingStore, type StoreFile } from '../../src-store/database/sqlite.ts';
import { listRecords, requireSettings } from '../../src-store/ledger/records.ts';
import { overviewOf, runReport } from '../../src-store/reports/run-reports.ts';
import { HISTORY_TABLES } from '../export/history-tables.ts';
import { catalogTable, customersTable } from '../export/record-tables.ts';
import { readStoredCatalog } from '../import/destination.ts';

const MAX_SHOWN_ROWS = 500;

interface Request extends StoreFile {
  range: ReportScope;
}

export function overview(request: Request): Promise<Overview> {
  return readingStore(request, (scope) => overviewOf(scope, request.range));
}

export function shownTable(request: Request & { report: ReportName }): Promise<ReportTable> {
  return readingStore(request, async (scope) => {
    const table = await runReport(scope, request.range, REPORT_BUILDERS[request.report]);
    return {
      ...table,
      rows: table.rows.slice(0, MAX_SHOWN_ROWS),
      hiddenCount: Math.max(0, table.rows.length - MAX_SHOWN_ROWS),
    };
  });
}

export function exportedFile(
  request: Request & { content: ReportName | (typeof EXPORTS)[number]; ownBranchId: string },
): Promise<ExportedFile> {
  const { content, range } = request;
  return readingStore(request, async (scope) => {
    const settings = await requireSettings(scope);
    const file = (name: string, table: ReportTable): ExportedFile => ({
      name: `${name}.csv`,
      text: csvOf(table, settings),
    });
    if (content === 'catalog')
      return file(
        content,
        catalogTable(await readStoredCatalog(scope, request.ownBranchId), settings.currency),
      );
    if (content === 'customers')
      return file(content, customersTable(await listRecords(scope, 'customers')));
    const table = await runReport(scope, range, { ...REPORT_BUILDERS, ...HISTORY_TABLES }[content]);
    return file([content, ...new Set([range.from, range.to])].join('_'), table);
  });
}
