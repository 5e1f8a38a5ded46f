import { runReport } from '../../src-store/reports/run-reports.ts';
import { REPORT_BUILDERS } from '../../src-shared/reports/reports.ts';

/** Returns a report's rows as objects keyed by column label. The total is the last row. */
export function byLabel({ columns, rows, total }) {
  return [...rows, ...(total ? [total] : [])].map((cells) =>
    Object.fromEntries(columns.map(({ label }, position) => [label, cells[position]])),
  );
}

/** Runs a report on the till's own connection, which is faster for tests that run many. */
export async function reportOf(till, name, range = around(till)) {
  return byLabel(
    await runReport(
      till.till.register.database,
      { branchId: null, ...range },
      REPORT_BUILDERS[name],
    ),
  );
}

export function around(till, days = 10) {
  const dayAt = (offset) =>
    new Date(Date.now() + till.clockAheadMs + offset * 86_400_000).toISOString().slice(0, 10);
  return { from: dayAt(-days), to: dayAt(days) };
}

export function setClock(till, at) {
  till.clockAheadMs = Date.parse(at) - Date.now();
}
