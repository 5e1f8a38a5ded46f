import type {
  ExportedFile,
  Overview,
  ReportName,
  ReportScope,
  ReportTable,
} from '../../src-shared/reports/report.ts';
import { REPORT_BUILDERS } from '../../src-shared/reports/reports.ts';
import { readingStore, type StoreFile } from '../../src-store/database/sqlite.ts';
import { exportFile } from '../../src-store/export/export-file.ts';
import { overviewOf, runReport } from '../../src-store/reports/run-reports.ts';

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
  request: StoreFile & Parameters<typeof exportFile>[1],
): Promise<ExportedFile> {
  return readingStore(request, (scope) => exportFile(scope, request));
}
