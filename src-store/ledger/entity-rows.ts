import type { Entities, Entity, EntityKind } from '../../src-shared/operations/entities.ts';
import { chunksOf } from '../database/chunks.ts';
import type { EntityTable, StoreScope } from '../database/tables.ts';
import { writeStockMovements } from '../stock/stock.ts';
import { writeLookups } from './lookups.ts';
import { queryColumnsOf } from './query-columns.ts';

export interface StampedEntity {
  entity: Entity;
  updatedAt: string;
}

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

    const written = chunk.map((stamped) => stamped.entity);
    await writeLookups({ db, storeId }, kind, written);
    await writeStockMovements({ db, storeId }, kind, written);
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
  return {
    storeId,
    id: entity.id,
    updatedAt,
    deleted: entity.deleted ? 1 : 0,
    ...queryColumnsOf(kind, entity),
    data: JSON.stringify(entity),
  };
}
