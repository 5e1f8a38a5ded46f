import type { CreditEntry } from '../accounts/account.ts';
import { type MessageKey, t } from '../messages/translate.ts';
import type { Order } from '../orders/order.ts';
import type { Act } from '../staff/act.ts';
import { BusinessDays } from './business-days.ts';
import type { Entry } from './entries.ts';
import type { ColumnKind, ReportCell, ReportTable } from './report.ts';

export interface ReportContext {
  days: BusinessDays;
  locale: string;
  /** Today's names of categories and staff, and each till's prefix by its id. */
  names: ReadonlyMap<string, string>;
  /** Credit that was given by hand in the range. It belongs to no branch. */
  creditEntries: Array<{ entry: CreditEntry; customerName: string }>;
}

/** Builds one table from orders, which it is given one at a time and need not keep. */
export interface ReportBuilder {
  /** `entries` are those of the order that fall in the range. */
  add(order: Order, entries: readonly Entry[]): void;
  table(): ReportTable;
}

type ColumnName =
  Extract<MessageKey, `columns.${string}`> extends `columns.${infer Name}` ? Name : never;
export type Column<Row> = readonly [
  name: ColumnName,
  kind: ColumnKind,
  valueOf: (row: Row) => ReportCell,
];

export function tableOfRows<Row>(
  columns: ReadonlyArray<Column<Row>>,
  rows: readonly Row[],
  total: Row | null = null,
): ReportTable {
  // Adding nothing turns a negative zero into a zero.
  const cellsOf = (row: Row): ReportCell[] =>
    columns
      .map(([, , valueOf]) => valueOf(row))
      .map((cell) => (typeof cell === 'number' ? cell + 0 : cell));
  return {
    columns: columns.map(([name, kind]) => ({ name, label: t(`columns.${name}`), kind })),
    rows: rows.map(cellsOf),
    total: total && rows.length > 0 ? [null, ...cellsOf(total).slice(1)] : null,
    hiddenCount: 0,
  };
}

export type Labelled<Figures> = Figures & { label: string };

/** Sums of some figures, for each of some keys and for all. */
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

  /** Largest first, and with no row that holds nothing. */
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
