import type { ReportName } from '../src-shared/reports/report.ts';
import { duration } from './measure.ts';
import type { Pizza, Sale, Year } from './pizza-year.ts';
import type { Run } from './rig.ts';

type Figures = Map<string, [count: number, amountMinor: number]>;

/** Straight from the sales, with none of the till's pricing or reporting. */
function expectedBy(
  sales: readonly Sale[],
  keyOf: (sale: Sale, pizza: Pizza) => string,
  counts: 'orders' | 'pizzas',
): Figures {
  const figures: Figures = new Map();
  for (const sale of sales) {
    for (const [index, { pizza, quantity }] of sale.lines.entries()) {
      const [count, amountMinor] = figures.get(keyOf(sale, pizza)) ?? [0, 0];
      const added = counts === 'orders' ? Number(index === 0) : quantity * 1000;
      figures.set(keyOf(sale, pizza), [count + added, amountMinor + pizza.priceMinor * quantity]);
    }
  }
  return figures;
}

/** Prints whether a till's reports on the year equal the source, row by row. */
export async function areReportsRight(run: Run, { sales }: Year): Promise<boolean> {
  const expected: Array<[ReportName, Figures]> = [
    ['months', expectedBy(sales, ({ atMs }) => new Date(atMs).toISOString().slice(0, 7), 'orders')],
    ['categories', expectedBy(sales, (_sale, { category }) => category, 'pizzas')],
    ['variants', expectedBy(sales, (_sale, { size }) => size, 'pizzas')],
  ];
  let areRight = true;
  for (const [report, figures] of expected) {
    const startMs = performance.now();
    const { rows } = await run('reports.table', { report, from: '2015-01-01', to: '2015-12-31' });
    const isRight =
      rows.length === figures.size &&
      rows.every((row) => figures.get(String(row[0]))?.join() === [row[1], row.at(-1)].join());
    console.log(
      `Report by ${report}: ${rows.length} rows in ${duration(performance.now() - startMs)}, ${isRight ? 'equal to the source' : 'WRONG'}`,
    );
    areRight &&= isRight;
  }
  return areRight;
}
