import type { CreditEntry } from '../accounts/account.ts';
import type { AuditRow } from '../audit/audit.ts';
import { type MessageKey, t } from '../messages/translate.ts';
import type { Order } from '../orders/order.ts';
import type { TipPool } from '../settings/tip-pool.ts';
import type { Act, Person } from '../staff/act.ts';
import type { CostedLevel } from '../stock/costing.ts';
import type { TimeCard } from '../time-clock/time-cards.ts';
import { BusinessDays } from './business-days.ts';
import type { Entry } from './entries.ts';
import type { ColumnKind, ReportCell, ReportTable } from './report.ts';

export interface ReportContext {
  days: BusinessDays;
  locale: string;
  currency: string;
  /** Today's names of categories and staff, and each till's prefix by its id. */
  names: ReadonlyMap<string, string>;
  /** Credit that was given by hand in the range. It belongs to no branch. */
  creditEntries: Array<{ entry: CreditEntry; customerName: string }>;
  /** Reads the range's audit entries that leave no trace on an order, such as a cleared cart. */
  traces(): Promise<AuditRow[]>;
  /** Reads the time cards that began in the range. */
  timeCards(): Promise<TimeCard[]>;
  /** Reads each stock level with its costs, as it stood just before `until`, or as it is now. */
  stock(wanted: { until?: string; onlyDelivered?: boolean }): AsyncIterable<CostedLevel>;
  tipPool: TipPool | undefined;
  activeStaff: Person[];
}

/** Builds one table from orders, which it is given one at a time and need not keep. */
export interface ReportBuilder {
  /** Reads what the report needs besides orders. */
  load?(): Promise<void>;
  /** `entries` holds only the order's entries that fall within the report's days. Without this, no order is read. */
  add?(order: Order, entries: readonly Entry[]): void;
  table(): ReportTable;
}

type ColumnName =
  Extract<MessageKey, `columns.${string}`> extends `columns.${infer Name}` ? Name : never;
export type Column<Row> = readonly [
  name: ColumnName,
  kind: ColumnKind,
  valueOf: (row: Row) => ReportCell,
  /** For a column whose released name means another figure in other reports. */
  heading?: ColumnName,
];

export function tableOfRows<Row>(
  columns: ReadonlyArray<Column<Row>>,
  rows: readonly Row[],
  total: Row | null = null,
): ReportTable {
  // Adding 0 turns a negative zero into a plain zero.
  const cellsOf = (row: Row): ReportCell[] =>
    columns
      .map(([, , valueOf]) => valueOf(row))
      .map((cell) => (typeof cell === 'number' ? cell + 0 : cell));
  return {
    columns: columns.map(([name, kind, , heading]) => ({
      name,
      label: t(`columns.${name}`),
      kind,
      ...(heading && { heading: t(`columns.${heading}`) }),
    })),
    rows: rows.map(cellsOf),
    total: total && rows.length > 0 ? [null, ...cellsOf(total).slice(1)] : null,
    hiddenCount: 0,
  };
}

export type Labelled<Figures> = Figures & { label: string };

/** Adds up figures in one row for each key, and keeps a grand total. */
export class Tally<Figures extends { [Name in keyof Figures]: number }> {
  readonly total: Labelled<Figures>;
  readonly #zero: Figures;
  readonly #names: Array<keyof Figures>;
  readonly #rows = new Map<string, Labelled<Figures>>();

  constructor(zero: Figures) {
    this.#zero = zero;
    this.#names = Object.keys(zero) as Array<keyof Figures>;
    this.total = { ...zero, label: '' };
  }

  /** The latest label for a key is the one that is shown. */
  add(key: string, label: string, figures: Partial<Figures>): void {
    const row = this.#rows.get(key) ?? { ...this.#zero, label };
    this.#rows.set(key, Object.assign(row, { label }));
    for (const name of this.#names) {
      const amount: number = figures[name] ?? 0;
      (row[name] as number) += amount;
      (this.total[name] as number) += amount;
    }
  }

  /** Sorts the rows largest first, and leaves out any row whose figures are all zero. */
  table(
    columns: ReadonlyArray<Column<Labelled<Figures>>>,
    sizeOf: (row: Labelled<Figures>) => number,
  ): ReportTable {
    const rows = [...this.#rows.values()].filter((row) =>
      this.#names.some((name) => row[name] !== 0),
    );
    const sorted = rows.toSorted(
      (left, right) => sizeOf(right) - sizeOf(left) || left.label.localeCompare(right.label),
    );
    return tableOfRows(columns, sorted, this.total);
  }
}

export type Group = readonly [key: string, label: string];

export function staffGroup(
  { staffId, staffName }: Pick<Act, 'staffId' | 'staffName'>,
  { names }: ReportContext,
): Group {
  return [
    staffId ?? '',
    staffId === null ? t('reports.online') : (names.get(staffId) ?? staffName),
  ];
}
