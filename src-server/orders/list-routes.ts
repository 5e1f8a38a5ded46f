import { z } from 'zod';
import { idSchema } from '../../src-shared/contracts/values.ts';
import { shareMinor, sumMinor } from '../../src-shared/money/minor.ts';
import { FULFILLMENT_TYPES, ORDER_SOURCES } from '../../src-shared/orders/order.ts';
import { PAYMENT_STATUSES } from '../../src-shared/orders/payment-status.ts';
import { ORDER_STATUSES, type OrderStatus } from '../../src-shared/orders/status.ts';
import { dayBounds } from '../../src-shared/settings/store-calendar.ts';
import { storeDay } from '../../src-shared/settings/store-time.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { listPage, oneEach, type Page, pagingSchema, several } from '../api/paging.ts';
import { type Call, type Route, route } from '../api/route.ts';
import { parseStamped, type Stamped } from '../api/stamped.ts';
import { spanConditions, spanShape } from '../api/time-span.ts';
import { nowOf } from '../server-context.ts';
import { discountsOf, feesOf, itemsOf, lineTaxesOf, redemptionsOf } from './order-parts.ts';
import { presentOrders } from './order-resource.ts';
import {
  lineTaxSchema,
  orderDiscountSchema,
  orderLineSchema,
  orderSchema,
  redemptionSchema,
} from './order-schemas.ts';

const orderQuery = pagingSchema.extend({
  ids: several(idSchema),
  orderIds: several(idSchema),
  orderNumber: several(idSchema),
  status: several(z.enum(ORDER_STATUSES)),
  fulfillmentType: several(z.enum(FULFILLMENT_TYPES)),
  paymentStatus: several(z.enum(PAYMENT_STATUSES)),
  source: several(z.enum(ORDER_SOURCES)),
  customerId: several(idSchema),
  branchId: several(idSchema),
  ...spanShape,
});
const SAME_NAME_COLUMNS = [
  'status',
  'fulfillmentType',
  'paymentStatus',
  'source',
  'customerId',
  'branchId',
] as const;

async function listOrders<Row>(
  call: Call<z.output<typeof orderQuery>>,
  present: (orders: Array<Stamped<'orders'>>) => Promise<Row[][]>,
): Promise<Page<Row>> {
  const { query } = call;
  const span = await spanConditions(call, 'placedAt', query);
  return listPage(call, {
    table: 'orders',
    sorts: { createdAt: 'placedAt', totalMinor: 'totalMinor', status: 'status', orderId: 'number' },
    isNewestFirst: true,
    goneColumn: 'archived',
    where: (row) => [
      ...span,
      ...[query.ids, query.orderIds].map((ids) => ids && row('id', 'in', ids)),
      query.orderNumber && row('number', 'in', query.orderNumber),
      ...SAME_NAME_COLUMNS.map((column) => query[column] && row(column, 'in', query[column])),
    ],
    present: (rows) => present(parseStamped<'orders'>(rows)),
  });
}

const listing = { method: 'GET', scope: 'orders:read', query: orderQuery, isList: true } as const;

/** Its pages and totals count orders, so that no order's rows are split between two pages. */
function flatList<Reply extends z.ZodType>(
  name: string,
  reply: Reply,
  partsOf: (order: Stamped<'orders'>) => Array<z.output<Reply>>,
): Route {
  return route({
    ...listing,
    path: `/order-${name}`,
    summary: `List the ${name} of a page of orders`,
    reply,
    handle: (call) => listOrders(call, async (orders) => orders.map(partsOf)),
  });
}

const stats = route({
  method: 'GET',
  path: '/orders/stats',
  summary: 'Count orders and revenue',
  scope: 'orders:read',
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
    const all = await tallyByStatus(call, null);
    const today = await tallyByStatus(
      call,
      dayBounds(storeDay(nowOf(call.context), timeZone), timeZone),
    );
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

function tallyByStatus({ db, storeId }: Call, span: [string, string] | null): Promise<Tally[]> {
  const orders = db.selectFrom('orders').where('storeId', '=', storeId);
  return (span ? orders.where('placedAt', '>=', span[0]).where('placedAt', '<', span[1]) : orders)
    .select((row) => [
      'status' as const,
      row.fn.countAll<number>().as('count'),
      row.fn.sum<number>('revenueMinor').as('revenueMinor'),
    ])
    .groupBy('status')
    .execute();
}

export const orderListRoutes: Route[] = [
  route({
    ...listing,
    path: '/orders',
    summary: 'List orders',
    reply: orderSchema,
    handle: (call) =>
      listOrders(call, async (orders) => oneEach(await presentOrders(call, orders))),
  }),
  stats,
  flatList('lines', orderLineSchema, (order) => [...itemsOf(order), ...feesOf(order)]),
  flatList('taxes', lineTaxSchema, lineTaxesOf),
  flatList('discounts', orderDiscountSchema, discountsOf),
  flatList('redemptions', redemptionSchema, redemptionsOf),
];
