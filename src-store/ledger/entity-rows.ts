import type { Entities, Entity, EntityKind } from '../../src-shared/operations/entities.ts';
import { chunksOf } from '../database/chunks.ts';
import type { Bit, EntityTable, QueryColumns, StoreScope } from '../database/tables.ts';
import { searchTextOf } from './search-text.ts';

export interface StampedEntity {
  entity: Entity;
  updatedAt: string;
}

const bit = (value: unknown): Bit => (value ? 1 : 0);

const QUERY_COLUMNS: {
  [Kind in keyof QueryColumns]: (entity: Entities[Kind]) => QueryColumns[Kind];
} = {
  items: (item) => ({
    categoryId: item.categoryId,
    active: bit(item.active),
    searchText: searchTextOf([
      item.name,
      ...item.variants.flatMap((variant) => [variant.name, variant.sku]),
    ]),
  }),
  customers: (customer) => ({
    phone: customer.phone,
    searchText: searchTextOf([customer.name, customer.phone, customer.email]),
  }),
  orders: (order) => ({
    number: order.number,
    status: order.status,
    placedAt: order.placed.at,
    customerId: order.customer?.id ?? null,
    totalMinor: order.totalMinor,
    paidMinor: order.paidMinor,
    flagged: bit(order.flags.length),
    searchText: searchTextOf([order.number, order.customer?.name ?? '']),
  }),
};

/** Every entity table has the same base columns, so one of them can stand for all in types. */
export function tableOf(kind: EntityKind): 'settings' {
  return kind as 'settings';
}

export function parseRows<Kind extends EntityKind>(
  rows: ReadonlyArray<{ data: string }>,
): Array<Entities[Kind]> {
  return rows.map((row) => JSON.parse(row.data) as Entities[Kind]);
}

/** The entities with these ids, deleted ones included. */
export async function readEntities<Kind extends EntityKind>(
  { db, storeId }: StoreScope,
  kind: Kind,
  ids: readonly string[],
): Promise<Array<Entities[Kind]>> {
  const entities: Array<Entities[Kind]> = [];
  for (const chunk of chunksOf(ids)) {
    const rows = await db
      .selectFrom(tableOf(kind))
      .select('data')
      .where('storeId', '=', storeId)
      .where('id', 'in', chunk)
      .execute();
    entities.push(...parseRows<Kind>(rows));
  }
  return entities;
}

export async function writeEntities(
  { db, storeId }: StoreScope,
  kind: EntityKind,
  entities: readonly StampedEntity[],
): Promise<void> {
  for (const chunk of chunksOf(entities)) {
    const rows = chunk.map((stamped) => rowOf(storeId, kind, stamped));
    const { storeId: _storeId, id: _id, ...replaced } = rows[0] as EntityTable;
    const columns = Object.keys(replaced) as Array<keyof typeof replaced>;
    await db
      .insertInto(tableOf(kind))
      .values(rows)
      .onConflict((conflict) =>
        conflict
          .columns(['storeId', 'id'])
          .doUpdateSet((row) =>
            Object.fromEntries(columns.map((name) => [name, row.ref(`excluded.${name}`)])),
          ),
      )
      .execute();
  }
}

/** For a till only. The server keeps deleted rows, which are its tombstones. */
export async function removeEntities(
  { db, storeId }: StoreScope,
  kind: EntityKind,
  ids: readonly string[],
): Promise<void> {
  for (const chunk of chunksOf(ids)) {
    await db
      .deleteFrom(tableOf(kind))
      .where('storeId', '=', storeId)
      .where('id', 'in', chunk)
      .execute();
  }
}

function rowOf(storeId: string, kind: EntityKind, stamped: StampedEntity): EntityTable {
  const { entity, updatedAt } = stamped;
  const columnsOf = QUERY_COLUMNS[kind as keyof QueryColumns] as
    ((entity: Entity) => object) | undefined;
  return {
    storeId,
    id: entity.id,
    updatedAt,
    deleted: bit(entity.deleted),
    ...columnsOf?.(entity),
    data: JSON.stringify(entity),
  };
}
