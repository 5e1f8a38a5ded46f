import { MAX_AMOUNT_MINOR } from '../contracts/values.ts';
import { shareMinor, sumMinor } from '../money/minor.ts';
import { localLineTitle } from '../orders/line.ts';
import type { Order } from '../orders/order.ts';
import { DAY_MS } from '../settings/durations.ts';
import { costAt, type CostedLevel, isCostedArrival, type Rate } from '../stock/costing.ts';
import { variantKey } from '../stock/stock.ts';
import type { ReportTable } from './report.ts';
import type { CostedLine } from './shares.ts';
import { type Group, type ReportBuilder, type ReportContext, Tally } from './tally.ts';

function levelGroup({ item, variant }: CostedLevel): Group {
  return [
    variantKey({ itemId: item.id, variantId: variant.id }),
    localLineTitle({ ...item, variantName: variant.name }),
  ];
}

/** A report that is made from the stock alone, and reads no order. */
function ofStock(
  levels: () => AsyncIterable<CostedLevel>,
  add: (level: CostedLevel) => void,
  table: () => ReportTable,
): ReportBuilder {
  return {
    async load() {
      for await (const level of levels()) add(level);
    },
    table,
  };
}

/** The stock at the end of the range's last day. */
export function stockValueReport(context: ReportContext): ReportBuilder {
  const tally = new Tally({ thousandths: 0, costedThousandths: 0, valueMinor: 0 });
  const add = (level: CostedLevel): void => {
    const { thousandths, valueMinor, averageMinor } = level;
    const costedThousandths = averageMinor === null ? 0 : Math.max(0, thousandths);
    tally.add(...levelGroup(level), { thousandths, costedThousandths, valueMinor });
  };
  return ofStock(
    () => context.stock({ until: context.days.span[1] }),
    add,
    () =>
      tally.table(
        [
          ['item', 'text', (row) => row.label],
          ['inStock', 'quantity', (row) => row.thousandths],
          [
            'averageCost',
            'money',
            (row) =>
              row.label && row.costedThousandths > 0
                ? shareMinor(row.valueMinor, 1000, row.costedThousandths)
                : null,
          ],
          ['stockValue', 'money', (row) => (row.costedThousandths > 0 ? row.valueMinor : null)],
        ],
        (row) => row.valueMinor,
      ),
  );
}

/** What was thrown away or lost in transit, and what counts found missing. An item's first count is no loss. */
export function shrinkageReport(context: ReportContext): ReportBuilder {
  const tally = new Tally({ wasted: 0, wastedMinor: 0, missing: 0, missingMinor: 0 });
  const add = (level: CostedLevel): void => {
    for (const { kind, at, changeThousandths, valueMinor } of level.movements.slice(
      level.movements[0]?.kind === 'count' ? 1 : 0,
    )) {
      const [lost, lostMinor] = [-changeThousandths, -(valueMinor ?? 0)];
      if (!context.days.holds(at)) continue;
      if (kind === 'waste')
        tally.add(...levelGroup(level), { wasted: lost, wastedMinor: lostMinor });
      if (kind === 'count')
        tally.add(...levelGroup(level), { missing: lost, missingMinor: lostMinor });
    }
  };
  return ofStock(
    () => context.stock({}),
    add,
    () =>
      tally.table(
        [
          ['item', 'text', (row) => row.label],
          ['wasted', 'quantity', (row) => row.wasted],
          ['wastedCost', 'money', (row) => row.wastedMinor],
          ['missing', 'quantity', (row) => row.missing],
          ['missingCost', 'money', (row) => row.missingMinor],
          ['total', 'money', (row) => row.wastedMinor + row.missingMinor],
        ],
        (row) => row.wastedMinor + row.missingMinor,
      ),
  );
}

/** What is in stock, with what would last longest first. What did not sell at all is sorted by its value. */
export function slowSellersReport(context: ReportContext): ReportBuilder {
  const { days } = context;
  const tally = new Tally({ thousandths: 0, valueMinor: 0, sold: 0 });
  const add = (level: CostedLevel): void => {
    const sales = level.movements.filter(
      ({ kind, at }) => (kind === 'sale' || kind === 'return') && days.holds(at),
    );
    const { thousandths, valueMinor, item } = level;
    if (thousandths > 0 && !item.deleted)
      tally.add(...levelGroup(level), {
        thousandths,
        valueMinor,
        sold: -sumMinor(sales, (sale) => sale.changeThousandths),
      });
  };
  const daysLeft = (row: typeof tally.total): number | null =>
    row.sold > 0 ? Math.round((row.thousandths * days.days.length) / row.sold) : null;
  return ofStock(
    () => context.stock({ until: days.span[1] }),
    add,
    () =>
      tally.table(
        [
          ['item', 'text', (row) => row.label],
          ['sold', 'quantity', (row) => row.sold],
          ['inStock', 'quantity', (row) => row.thousandths],
          ['daysLeft', 'count', daysLeft],
          ['stockValue', 'money', (row) => row.valueMinor],
        ],
        (row) => daysLeft(row) ?? MAX_AMOUNT_MINOR + row.valueMinor,
      ),
  );
}

/** A refund of a sale that is older than this gives back the cost that its line was rung up with. */
const OLDEST_SALE_MS = 400 * DAY_MS;

/**
 * Returns what gives an order's lines their cost at the moving average. A line that was sold before
 * its item's first delivery with a cost keeps the cost that it was rung up with, if it had one.
 */
export async function averageCosting(context: ReportContext): Promise<(order: Order) => Order> {
  const since = new Date(Date.parse(context.days.span[0]) - OLDEST_SALE_MS).toISOString();
  const sold = new Map<string, Rate & { isEarly: boolean }>();
  for await (const { movements } of context.stock({ onlyDelivered: true })) {
    const firstAt = movements.find(isCostedArrival)?.at;
    for (const movement of firstAt === undefined ? [] : movements) {
      if (movement.kind !== 'sale' || movement.at < since || movement.at >= context.days.span[1])
        continue;
      const key = `${movement.sourceId} ${variantKey(movement)}`;
      const { costMinor = 0, thousandths = 0 } = sold.get(key) ?? {};
      sold.set(key, {
        costMinor: costMinor - (movement.valueMinor ?? 0),
        thousandths: thousandths - movement.changeThousandths,
        isEarly: movement.at < (firstAt ?? ''),
      });
    }
  }
  return (order) => ({
    ...order,
    lines: order.lines.map((line): CostedLine => {
      const rate = sold.get(`${order.id} ${variantKey(line)}`);
      const keepsOwn =
        !rate || line.stockPerUnit === null || (rate.isEarly && line.costMinor !== null);
      return keepsOwn ? line : { ...line, costMinor: costAt(rate, 1000), rate };
    }),
  });
}
