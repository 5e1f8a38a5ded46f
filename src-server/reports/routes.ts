import { z } from 'zod';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { daySchema, idSchema } from '../../src-shared/contracts/values.ts';
import { businessDayOf, businessSpan } from '../../src-shared/reports/business-days.ts';
import {
  type ColumnKind,
  type ReportCell,
  REPORTS,
  reportScopeSchema,
  type ReportTable,
} from '../../src-shared/reports/report.ts';
import { REPORT_BUILDERS } from '../../src-shared/reports/reports.ts';
import type { ReportContext } from '../../src-shared/reports/tally.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { tallyMisdated } from '../../src-store/orders/misdated.ts';
import { runReport } from '../../src-store/reports/run-reports.ts';
import { hasScope } from '../access/caller.ts';
import { branchFor } from '../api/branch.ts';
import { route, type Route } from '../api/route.ts';
import { HttpFailure, invalidField } from '../http/failure.ts';
const cellsSchema = z.record(z.string(), z.union([z.string(), z.number(), z.null()]));
type Cells = z.output<typeof cellsSchema>;

export const reportSchema = z.object({
  name: z.enum(REPORTS),
  from: z.string(),
  to: z.string(),
  branchId: z.string().nullable(),
  currency: z.string(),
  columns: z.array(z.object({ key: z.string(), label: z.string(), kind: z.string() })),
  rows: z.array(cellsSchema).describe('Each row has a value under the key of every column.'),
  total: cellsSchema.nullable(),
  misdated: z
    .object({ count: z.int(), paidMinor: z.int() })
    .describe('The orders that a wrong clock dated, and that these figures may therefore lack.'),
});

const query = z.object({
  from: daySchema.optional().describe('The first business day. By default the same as `to`.'),
  to: daySchema.optional().describe('The last business day. By default the current one.'),
  branchId: idSchema.optional().describe('By default, every branch.'),
});

type Column = ReportTable['columns'][number];

/** A report holds these kinds as whole numbers, and the API gives them in their usual units. */
const DIVISORS: Partial<Record<ColumnKind, number>> = { quantity: 1000, percent: 10 };

function keyOf({ name, kind }: Column): string {
  return kind === 'money' ? `${name}Minor` : name;
}

function cellsOf(columns: readonly Column[], row: readonly ReportCell[]): Cells {
  const cells = columns.map((column, position) => {
    const cell = row[position] ?? null;
    return [keyOf(column), typeof cell === 'number' ? cell / (DIVISORS[column.kind] ?? 1) : cell];
  });
  return Object.fromEntries(cells) as Cells;
}

function withoutCustomers(context: ReportContext): ReportContext {
  const creditEntries = context.creditEntries.map(({ entry }) => ({ entry, customerName: '' }));
  return { ...context, creditEntries };
}

export const reportRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/reports/:id',
    summary: `Run one of the till’s reports: ${REPORTS.join(', ')}`,
    scope: 'transactions:read',
    permission: 'seeReports',
    query,
    reply: reportSchema,
    async handle(call) {
      const name = REPORTS.find((report) => report === call.id);
      if (!name)
        throw new HttpFailure(404, 'not_found', `The report must be one of ${REPORTS.join(', ')}`);

      const settings = await requireSettings(call);
      const { to = businessDayOf(call.now, settings), from = to } = call.query;
      if (from > to) throw invalidField(['to'], `The last day, ${to}, is before the first`);
      const branchId = call.query.branchId ? await branchFor(call, call.query.branchId) : null;
      const range = parseInput(reportScopeSchema, { from, to, branchId });
      const seesCustomers = hasScope(call.caller, 'customers:read');
      const { columns, rows, total } = await runReport(call, range, (context) =>
        REPORT_BUILDERS[name](seesCustomers ? context : withoutCustomers(context)),
      );
      return {
        name,
        ...range,
        currency: settings.currency,
        columns: columns.map((column) => ({
          key: keyOf(column),
          label: column.label,
          kind: column.kind,
        })),
        rows: rows.map((row) => cellsOf(columns, row)),
        total: total && cellsOf(columns, total),
        misdated: await tallyMisdated(call, businessSpan(from, to, settings), branchId),
      };
    },
  }),
];
