import { csvOf } from '../../src-shared/export/csv.ts';
import {
  type ExportedFile,
  EXPORTS,
  type ReportName,
  type ReportScope,
  type ReportTable,
} from '../../src-shared/reports/report.ts';
import { REPORT_BUILDERS } from '../../src-shared/reports/reports.ts';
import type { StoreScope } from '../database/tables.ts';
import { readStoredCatalog } from '../import/examining/destination.ts';
import { listRecords, requireSettings } from '../ledger/records.ts';
import { runReport } from '../reports/run-reports.ts';
import { HISTORY_TABLES } from './history-tables.ts';
import {
  branchesTable,
  catalogTable,
  categoriesTable,
  customersTable,
  staffTable,
} from './record-tables.ts';

interface WantedExport {
  content: ReportName | (typeof EXPORTS)[number];
  range: ReportScope;
  /** The branch whose stock a catalog export shows. */
  ownBranchId: string;
}

export async function exportFile(
  scope: StoreScope,
  { content, range, ownBranchId }: WantedExport,
): Promise<ExportedFile> {
  const settings = await requireSettings(scope);
  const file = (name: string, table: ReportTable): ExportedFile => ({
    name: `${name}.csv`,
    text: csvOf(table, settings),
  });
  if (content === 'catalog')
    return file(
      content,
      catalogTable(await readStoredCatalog(scope, ownBranchId), settings.currency),
    );
  if (content === 'customers')
    return file(
      content,
      customersTable(
        await listRecords(scope, 'customers'),
        await listRecords(scope, 'customFields'),
      ),
    );
  if (content === 'categories')
    return file(content, categoriesTable(await listRecords(scope, content)));
  if (content === 'branches')
    return file(content, branchesTable(await listRecords(scope, content)));
  if (content === 'staff') return file(content, staffTable(await listRecords(scope, content)));
  const table = await runReport(scope, range, { ...REPORT_BUILDERS, ...HISTORY_TABLES }[content]);
  return file([content, ...new Set([range.from, range.to])].join('_'), table);
}
