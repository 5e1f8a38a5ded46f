import { type Expression, sql, type SqlBool } from 'kysely';
import { z } from 'zod';
import { shareMinor, sumMinor } from '../../src-shared/money/minor.ts';
import { ORDER_STATUSES, type OrderStatus } from '../../src-shared/orders/status.ts';
import { storeDay } from '../../src-shared/settings/store-time.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { type Call, route } from '../api/route.ts';
import { businessDayShape, spanConditions } from '../api/time-span.ts';
import { nowOf } from '../server-context.ts';
import { archivedShape, includesArchived } from './archived.ts';

export const statsRoute = route({
  method: 'GET',
  path: '/orders/stats',
  summary: 'Count orders and revenue',
  scope: 'orders:read',
  query: z.object({ ...businessDayShape, ...archivedShape }),
  reply: z.object({
    totalOrders: z.int(),
    todayOrders: z.int(),
    pendingOrders: z.int().describe('Received or confirmed.'),
    totalRevenueMinor: z
      .int()
      .describe('Totals less refunds, without cancelled or refunded orders.'),
    todayRevenueMinor: z.int(),
    averageOrderMinor: z.int(),
    statusBreakdown: z.record(z.enum(ORDER_STATUSES), z.int()),
  }),
  async handle(call) {
    const { timeZone } = await requireSettings(call);
    const { query } = call;
    const standing = includesArchived(query) === false ? [sql<SqlBool>`"archived" = 0`] : [];
    const asked = [...standing, ...(await spanConditions(call, 'placedAt', query))];
    const all = await tallyByStatus(call, asked);
    // If the request names one business day, the figures for "today" are for that day.
    const day = storeDay(nowOf(call.context), timeZone);
    const isToday = await spanConditions(call, 'placedAt', { from: day, to: day });
    const today = query.businessDay ? all : await tallyByStatus(call, [...asked, ...isToday]);
    const countOf = (wanted: OrderStatus): number =>
      all.find(({ status }) => status === wanted)?.count ?? 0;
    const totalRevenueMinor = sumMinor(earning(all), (row) => row.revenueMinor);
    return {
      totalOrders: sumMinor(all, (row) => row.count),
      todayOrders: sumMinor(today, (row) => row.count),
      pendingOrders: countOf('RECEIVED') + countOf('CONFIRMED'),
      totalRevenueMinor,
      todayRevenueMinor: sumMinor(earning(today), (row) => row.revenueMinor),
      averageOrderMinor: shareMinor(
        totalRevenueMinor,
        1,
        sumMinor(earning(all), (row) => row.count),
      ),
      statusBreakdown: Object.fromEntries(
        ORDER_STATUSES.map((status) => [status, countOf(status)]),
      ) as Record<OrderStatus, number>,
    };
  },
});

interface Tally {
  status: OrderStatus;
  count: number;
  revenueMinor: number;
}

function earning(tallies: Tally[]): Tally[] {
  return tallies.filter(({ status }) => status !== 'CANCELLED' && status !== 'REFUNDED');
}

function tallyByStatus(
  { db, storeId }: Call,
  conditions: Array<Expression<SqlBool>>,
): Promise<Tally[]> {
  return db
    .selectFrom('orders')
    .where('storeId', '=', storeId)
    .where((row) => row.and(conditions))
    .select((row) => [
      'status' as const,
      row.fn.countAll<number>().as('count'),
      row.fn.sum<number>('revenueMinor').as('revenueMinor'),
    ])
    .groupBy('status')
    .execute();
}
