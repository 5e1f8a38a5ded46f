// Payments and refunds live inside their order. This index lets the API list them by themselves.
import { type Expression, sql } from 'kysely';
import { z } from 'zod';
import { idSchema } from '../../src-shared/contracts/values.ts';
import { natureOf, type Operation, partsOf } from '../../src-shared/operations/operation.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { actOf } from '../../src-shared/staff/act.ts';
import { insertRows, replacing } from '../../src-store/database/statements.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import { readEntities } from '../../src-store/ledger/entity-rows.ts';
import type { StoreClock } from '../../src-store/sync/store-clock.ts';
import { listPage, oneEach, type Page, pagingSchema, several } from '../api/paging.ts';
import type { Call } from '../api/route.ts';
import { spanConditions, spanShape } from '../api/time-span.ts';
import { notFound } from '../http/failure.ts';
import { archivedShape, includesArchived } from './archived.ts';
import { noteEditors } from './editors.ts';
import { handlerOf, refundHandlerOf } from './handlers.ts';

type PartRow = Tables['orderParts'];

const HANDLER_COLUMNS = ['tillId', 'shiftId', 'staffId'] as const;

/** The payments and refunds that an operation made or changed. */
function partRowsOf(
  operation: Operation,
  order: Order | undefined,
): Array<Omit<PartRow, 'storeId' | 'updatedAt'>> {
  const { entityId: orderId, at } = operation;
  const parts = partsOf(operation);
  const isRecovered = natureOf(operation) === 'recovered';
  const added = parts.payments.map((tender) => ({ ...tender, ...actOf(operation) }));
  const corrected = order?.payments.filter(({ id }) => id === parts.correctedPaymentId) ?? [];
  const payments = isRecovered ? (order?.payments ?? []) : [...added, ...corrected];
  const refunds = order?.refunds.filter(({ id }) => isRecovered || id === parts.refundId) ?? [];
  return [
    ...payments.map((payment) => ({
      kind: 'payment' as const,
      id: payment.id,
      orderId,
      status: 'COMPLETED',
      createdAt: payment.at,
      paidOutAt: null,
      ...handlerOf(payment),
    })),
    ...refunds.map((refund) => ({
      kind: 'refund' as const,
      id: refund.id,
      orderId,
      status: refund.status,
      createdAt: refund.steps[0]?.at ?? at,
      paidOutAt: refund.payouts[0]?.at ?? null,
      ...refundHandlerOf(refund),
    })),
  ];
}

export async function indexParts(
  scope: StoreScope,
  clock: StoreClock,
  applied: readonly Operation[],
): Promise<void> {
  const isReadFromOrder = (operation: Operation): boolean => {
    const { refundId, correctedPaymentId } = partsOf(operation);
    return (refundId ?? correctedPaymentId) !== null || natureOf(operation) === 'recovered';
  };
  const read = await readEntities(
    scope,
    'orders',
    applied.filter(isReadFromOrder).map(({ entityId }) => entityId),
  );
  const orders = new Map(read.map((order) => [order.id, order]));
  const parts = applied.flatMap((operation) =>
    partRowsOf(operation, orders.get(operation.entityId)),
  );
  const distinct = [...new Map(parts.map((part) => [part.kind + part.id, part])).values()];
  const rows = distinct.map((part) => ({
    ...part,
    storeId: scope.storeId,
    updatedAt: clock.next(),
  }));
  await insertRows(
    scope.db,
    'orderParts',
    rows,
    replacing(['storeId', 'kind', 'id'], ['status', 'updatedAt', 'paidOutAt', ...HANDLER_COLUMNS]),
  );
  await noteEditors(scope, applied);
}

export const partQuery = pagingSchema.extend({
  orderId: several(idSchema),
  tillId: several(idSchema),
  shiftId: several(idSchema),
  staffId: several(idSchema),
  ...spanShape,
  ...archivedShape,
});

export interface Part {
  id: string;
  order: Order;
  updatedAt: string;
}

async function withOrders(scope: StoreScope, rows: readonly PartRow[]): Promise<Part[]> {
  const orders = await readEntities(
    scope,
    'orders',
    rows.map(({ orderId }) => orderId),
  );
  return rows.map(({ id, orderId, updatedAt }) => ({
    id,
    updatedAt,
    order: orders.find((order) => order.id === orderId) as Order,
  }));
}

export async function requirePart(
  scope: StoreScope,
  kind: PartRow['kind'],
  id: string,
): Promise<Part> {
  const rows = await scope.db
    .selectFrom('orderParts')
    .selectAll()
    .where('storeId', '=', scope.storeId)
    .where('kind', '=', kind)
    .where('id', '=', id)
    .execute();
  const [part] = await withOrders(scope, rows);
  if (!part) throw notFound(kind === 'refund' ? 'Refund' : 'Transaction');
  return part;
}

function archivedOrderIds({ storeId }: StoreScope): Expression<string> {
  return sql`(select "id" from "orders" where "storeId" = ${storeId} and "archived" = 1)`;
}

export async function listParts<Row>(
  call: Call<z.output<typeof partQuery> & { status?: string[] }>,
  kind: PartRow['kind'],
  present: (part: Part) => Row,
): Promise<Page<Row>> {
  const { query } = call;
  // The till's reports count a refund on the day that it is paid out.
  const bookedAt = kind === 'refund' ? sql`coalesce("paidOutAt", "createdAt")` : undefined;
  const span = await spanConditions(call, 'createdAt', query, bookedAt);
  const columns = ['orderId', 'status', ...HANDLER_COLUMNS] as const;
  return listPage(call, {
    table: 'orderParts',
    sorts: { createdAt: 'createdAt' },
    isNewestFirst: true,
    where: (row) => [
      ...span,
      row('kind', '=', kind),
      ...columns.map((column) => query[column] && row(column, 'in', query[column])),
      includesArchived(query) === false && row('orderId', 'not in', archivedOrderIds(call)),
    ],
    present: async (rows) => oneEach((await withOrders(call, rows)).map(present)),
  });
}
