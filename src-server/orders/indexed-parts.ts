// Payments and refunds live inside their order. This index lets the API list them by themselves.
import { z } from 'zod';
import { idSchema } from '../../src-shared/contracts/values.ts';
import type { Operation } from '../../src-shared/operations/operation.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { chunksOf } from '../../src-store/database/chunks.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import { readEntities } from '../../src-store/ledger/entity-rows.ts';
import type { StoreClock } from '../../src-store/sync/store-clock.ts';
import { listPage, oneEach, type Page, pagingSchema, several } from '../api/paging.ts';
import type { Call } from '../api/route.ts';
import { spanConditions, spanShape } from '../api/time-span.ts';
import { notFound } from '../http/failure.ts';

type PartRow = Tables['orderParts'];

export function refundIdOf({ payload }: Operation): string | null {
  if ('refund' in payload) return payload.refund.id;
  return 'refundId' in payload ? payload.refundId : null;
}

export async function indexParts(
  scope: StoreScope,
  clock: StoreClock,
  applied: readonly Operation[],
): Promise<void> {
  const refunding = applied.filter((operation) => refundIdOf(operation) !== null);
  const orders = await readEntities(
    scope,
    'orders',
    refunding.map(({ entityId }) => entityId),
  );
  const parts = applied.flatMap((operation): Array<Omit<PartRow, 'storeId' | 'updatedAt'>> => {
    const { entityId: orderId, at: createdAt, payload } = operation;
    if ('addition' in payload)
      return payload.addition.payments.map(({ id }) => ({
        kind: 'payment',
        id,
        orderId,
        status: 'COMPLETED',
        createdAt,
      }));
    const refundId = refundIdOf(operation);
    const refund =
      refundId &&
      orders.find(({ id }) => id === orderId)?.refunds.find(({ id }) => id === refundId);
    return refund
      ? [
          {
            kind: 'refund',
            id: refund.id,
            orderId,
            status: refund.status,
            createdAt: refund.steps[0]?.at ?? createdAt,
          },
        ]
      : [];
  });

  const distinct = [...new Map(parts.map((part) => [part.kind + part.id, part])).values()];
  for (const chunk of chunksOf(distinct)) {
    await scope.db
      .insertInto('orderParts')
      .values(chunk.map((part) => ({ ...part, storeId: scope.storeId, updatedAt: clock.next() })))
      .onConflict((conflict) =>
        conflict.columns(['storeId', 'kind', 'id']).doUpdateSet((row) => ({
          status: row.ref('excluded.status'),
          updatedAt: row.ref('excluded.updatedAt'),
        })),
      )
      .execute();
  }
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
