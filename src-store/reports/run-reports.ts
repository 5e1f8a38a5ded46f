import type { AuditRow } from '../../src-shared/audit/audit.ts';
import { localName } from '../../src-shared/catalog/catalog.ts';
import { BusinessDays } from '../../src-shared/reports/business-days.ts';
import { itemGroup, linesBy } from '../../src-shared/reports/line-reports.ts';
import { entriesOf } from '../../src-shared/reports/order-entries.ts';
import {
  NO_SALES,
  type Overview,
  type Period,
  type ReportScope,
  type ReportTable,
  takenMinor,
} from '../../src-shared/reports/report.ts';
import { methodsReport } from '../../src-shared/reports/sales-reports.ts';
import { type ReportBuilder, type ReportContext, Tally } from '../../src-shared/reports/tally.ts';
import { addDays, daysBetween } from '../../src-shared/settings/store-calendar.ts';
import { listTraces } from '../audit/audit.ts';
import type { StoreScope } from '../database/tables.ts';
import { parseRows, readEntities } from '../ledger/entity-rows.ts';
import { listRecords, requireSettings } from '../ledger/records.ts';
import { lastShiftOfEachTill } from '../shifts/shifts.ts';
import { allCostedLevels } from '../stock/costs.ts';
import { timeCardsIn } from '../time-clock/cards.ts';
import { ordersActiveIn } from './orders-in-span.ts';

const TOP_ITEMS = 5;

async function reportContext(
  scope: StoreScope,
  { from, to, branchId }: ReportScope,
): Promise<ReportContext> {
  const settings = await requireSettings(scope);
  const shifts = await lastShiftOfEachTill(scope);
  const staff = await listRecords(scope, 'staff');
  const names = new Map([
    ...(await listRecords(scope, 'categories')).map(
      (category) => [category.id, localName(category)] as const,
    ),
    ...staff.map(({ id, name }) => [id, name] as const),
    ...shifts.map(({ opened, prefix }) => [opened.tillId, prefix] as const),
  ]);
  const days = new BusinessDays(from, to, settings);
  return {
    days,
    locale: settings.locale,
    currency: settings.currency,
    names,
    async traces() {
      const isInBranch = ({ tillId }: AuditRow): boolean =>
        branchId === null ||
        shifts.some((shift) => shift.opened.tillId === tillId && shift.branchId === branchId);
      return (await listTraces(scope, days.span)).filter(isInBranch);
    },
    async timeCards() {
      const cards = await timeCardsIn(scope, days.span, { now: new Date().toISOString() });
      return cards.filter((card) => card.branchId === (branchId ?? card.branchId));
    },
    stock: (wanted) => allCostedLevels(scope, { ...wanted, branchId }),
    tipPool: settings.tipPool,
    activeStaff: staff.filter(({ active }) => active).map(({ id, name }) => ({ id, name })),
    creditEntries: await creditEntriesIn(scope, days.span),
  };
}

async function creditEntriesIn(
  scope: StoreScope,
  [start, end]: [string, string],
): Promise<ReportContext['creditEntries']> {
  const rows = await scope.db
    .selectFrom('creditEntries')
    .select('data')
    .where('storeId', '=', scope.storeId)
    .where('at', '>=', start)
    .where('at', '<', end)
    .execute();
  const entries = parseRows<'creditEntries'>(rows);
  const customers = await readEntities(
    scope,
    'customers',
    entries.map(({ customerId }) => customerId),
  );
  const names = new Map(customers.map(({ id, name }) => [id, name]));
  return entries.map((entry) => ({ entry, customerName: names.get(entry.customerId) ?? '' }));
}

export async function feed(
  scope: StoreScope,
  { days }: ReportContext,
  branchId: string | null,
  reports: ReadonlyArray<Pick<ReportBuilder, 'add'>>,
): Promise<void> {
  for await (const order of ordersActiveIn(scope, days.span, branchId)) {
    const entries = entriesOf(order).filter(({ at }) => days.holds(at));
    for (const report of reports) report.add?.(order, entries);
  }
}

export async function runReport(
  scope: StoreScope,
  range: ReportScope,
  build: (context: ReportContext) => ReportBuilder,
): Promise<ReportTable> {
  const context = await reportContext(scope, range);
  const report = build(context);
  await report.load?.();
  if (report.add) await feed(scope, context, range.branchId, [report]);
  return report.table();
}

async function periodOf(
  scope: StoreScope,
  range: ReportScope,
  alongside: readonly ReportBuilder[],
): Promise<Period> {
  const context = await reportContext(scope, range);
  const { days } = context;
  const tally = new Tally(NO_SALES);
  const byDayMinor = days.days.map(() => 0);
  const byHourMinor = Array.from({ length: 24 }, () => 0);
  const add: ReportBuilder['add'] = (_order, entries) => {
    for (const entry of entries) {
      const [day, hour] = [days.indexOf(entry.at), days.hourOf(entry.at)];
      tally.add('', '', entry);
      byDayMinor[day] = (byDayMinor[day] ?? 0) + takenMinor(entry);
      byHourMinor[hour] = (byHourMinor[hour] ?? 0) + takenMinor(entry);
    }
  };
  await feed(scope, context, range.branchId, [{ add }, ...alongside]);
  const { label: _label, ...sales } = tally.total;
  return { from: range.from, to: range.to, sales, byDayMinor, byHourMinor };
}

export async function overviewOf(scope: StoreScope, range: ReportScope): Promise<Overview> {
  const [methods, items] = [
    methodsReport(),
    linesBy(['item', 'text', (row) => row.label], itemGroup),
  ];
  const before = {
    ...range,
    from: addDays(range.from, -daysBetween(range.from, range.to) - 1),
    to: addDays(range.from, -1),
  };
  const current = await periodOf(scope, range, [methods, items]);
  const allItems = items.table();
  return {
    current,
    previous: await periodOf(scope, before, []),
    methods: methods.table(),
    topItems: { ...allItems, rows: allItems.rows.slice(0, TOP_ITEMS), total: null },
  };
}
