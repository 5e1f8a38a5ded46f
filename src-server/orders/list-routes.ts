import { z } from 'zod';
import { idSchema } from '../../src-shared/contracts/values.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { FULFILLMENT_TYPES, type Order, ORDER_SOURCES } from '../../src-shared/orders/order.ts';
import { PAYMENT_STATUSES } from '../../src-shared/orders/payment-status.ts';
import { ORDER_STATUSES } from '../../src-shared/orders/status.ts';
import { listPage, oneEach, type Page, pagingSchema, several } from '../api/paging.ts';
import { type Call, type Route, route } from '../api/route.ts';
import { parseStamped, type Stamped } from '../api/stamped.ts';
import { spanConditions, spanShape } from '../api/time-span.ts';
import { archivedShape, includesArchived } from './archived.ts';
import { ordersFor } from './order-answers.ts';
import {
  discountsOf,
  feesOf,
  itemsOf,
  lineTaxesOf,
  lineTaxId,
  redemptionsOf,
} from './order-parts.ts';
import {
  lineTaxSchema,
  orderDiscountSchema,
  orderLineSchema,
  orderSchema,
  redemptionSchema,
} from './order-schemas.ts';
import { statsRoute } from './stats-route.ts';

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
  ...archivedShape,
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
    goneColumn: includesArchived(query) ? undefined : 'archived',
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

/**
 * Makes a route that lists one kind of part, such as discounts, across orders. Pages and totals
 * count orders, so that an order's rows are never split between pages. Each row has its order's
 * `updatedAt`. `idsOn` returns the ids of the rows that are deleted when a line is voided.
 */
function flatList<Reply extends z.ZodObject>(
  name: string,
  reply: Reply,
  partsOf: (order: Order) => Array<z.output<Reply>>,
  idsOn: (line: Line) => string[],
): Route {
  const rowsOf = (
    order: Stamped<'orders'>,
    withDeletions: boolean,
  ): Array<Record<string, unknown>> => {
    const { id: orderId, updatedAt } = order;
    const voided = withDeletions ? order.lines.filter(({ quantity }) => quantity === '0') : [];
    return [
      ...partsOf(order).map((part) => ({ ...part, updatedAt })),
      ...voided.flatMap(idsOn).map((id) => ({ id, orderId, deleted: true, updatedAt })),
    ];
  };
  const stamped: z.ZodType = reply.extend({ updatedAt: z.string().describe('That of its order.') });
  return route({
    ...listing,
    path: `/order-${name}`,
    summary: `List the ${name} of a page of orders`,
    reply: stamped,
    handle(call) {
      const withDeletions = call.query.updated_after !== undefined;
      return listOrders(call, async (orders) =>
        orders.map((order) => rowsOf(order, withDeletions)),
      );
    },
  });
}

export const orderListRoutes: Route[] = [
  route({
    ...listing,
    path: '/orders',
    summary: 'List orders',
    reply: orderSchema,
    handle: (call) => listOrders(call, async (orders) => oneEach(await ordersFor(call, orders))),
  }),
  statsRoute,
  flatList(
    'lines',
    orderLineSchema,
    (order) => [...itemsOf(order), ...feesOf(order)],
    (line) => [line.id],
  ),
  flatList('taxes', lineTaxSchema, lineTaxesOf, (line) =>
    line.taxIds.map((taxId) => lineTaxId(line.id, taxId)),
  ),
  flatList('discounts', orderDiscountSchema, discountsOf, (line) =>
    line.discounts.map(({ id }) => id),
  ),
  // A voided line's redemption stays listed, with a quantity of 0.
  flatList('redemptions', redemptionSchema, redemptionsOf, () => []),
];
