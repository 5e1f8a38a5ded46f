// Payments and refunds live inside their order. This index lets the API list them by themselves.
import { z } from 'zod';
import { idSchema } from '../../src-shared/contracts/values.ts';
import { natureOf, type Operation, partsOf } from '../../src-shared/operations/operation.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { insertRows, replacing } from '../../src-store/database/statements.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import { readEntities } from '../../src-store/ledger/entity-rows.ts';
import type { StoreClock } from '../../src-store/sync/store-clock.ts';
import { listPage, oneEach, type Page, pagingSchema, several } from '../api/paging.ts';
import type { Call } from '../api/route.ts';
import { spanConditions, spanShape } from '../api/time-span.ts';
import { notFound } from '../http/failure.ts';

type PartRow = Tables['orderParts'];

/** The payments and refunds that an operation made or changed. */
function partRowsOf(
  operation: Operation,
  order: Order | undefined,
): Array<Omit<PartRow, 'storeId' | 'updatedAt'>> {
  const { entityId: orderId, at } = operation;
  const parts = partsOf(operation);
  const isRecovered = natureOf(operation) === 'recovered';
  const added = parts.payments.map(({ id }) => ({ id, at }));
  const payments = isRecovered ? (order?.payments ?? []) : added;
  const refunds = order?.refunds.filter(({ id }) => isRecovered || id === parts.refundId) ?? [];
  return [
    ...payments.map(({ id, at: createdAt }) => ({
      kind: 'payment' as const,
      id,
      orderId,
      status: 'COMPLETED',
      createdAt,
    })),
    ...refunds.map(({ id, status, steps }) => ({
      kind: 'refund' as const,
      id,
      orderId,
      status,
      createdAt: steps[0]?.at ?? at,
    })),
  ];
}

export async function indexParts(
  scope: StoreScope,
  clock: StoreClock,
  applied: readonly Operation[],
): Promise<void> {
  const isReadFromOrder = (operation: Operation): boolean =>
    partsOf(operation).refundId !== null || natureOf(operation) === 'recovered';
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
    replacing(['storeId', 'kind', 'id'], ['status', 'updatedAt']),
  );
}

export const partQuery = pagingSchema.extend({ orderId: several(idSchema), ...spanShape });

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

export async function listParts<Row>(
  call: Call<z.output<typeof partQuery> & { status?: string[] }>,
  kind: PartRow['kind'],
  present: (part: Part) => Row,
): Promise<Page<Row>> {
  const { orderId, status } = call.query;
  const span = await spanConditions(call, 'createdAt', call.query);
  return listPage(call, {
    table: 'orderParts',
    sorts: { createdAt: 'createdAt' },
    isNewestFirst: true,
    where: (row) => [
      ...span,
      row('kind', '=', kind),
      orderId && row('orderId', 'in', orderId),
      status && row('status', 'in', status),
    ],
    present: async (rows) => oneEach((await withOrders(call, rows)).map(present)),
  });
}
