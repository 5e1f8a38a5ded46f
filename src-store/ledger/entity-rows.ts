import { hash } from 'node:crypto';
import type { Entities, Entity, EntityKind } from '../../src-shared/operations/entities.ts';
import { chunksOf } from '../database/chunks.ts';
import { insertRows, replacing, runSqlFor } from '../database/statements.ts';
import type { EntityTable, StoreScope } from '../database/tables.ts';
import { writeLookups } from './lookups.ts';
import { queryColumnsOf } from './query-columns.ts';
import { writeStockMovements } from './stock-movements.ts';

const SEAL_LENGTH = 16;

export interface StampedEntity {
  entity: Entity;
  updatedAt: string;
}

/**
 * Every entity table has the same base columns, so the type of `settings` stands in for them all.
 */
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
  const text = `select "data" from "${kind}" where "storeId" = ? and "id" in (?)`;
  return parseRows<Kind>(await runSqlFor(db, text, [storeId], ids));
}

export async function writeEntities(
  scope: StoreScope,
  kind: EntityKind,
  entities: readonly StampedEntity[],
): Promise<void> {
  const rows = entities.map((stamped) => rowOf(scope.storeId, kind, stamped));
  if (!rows[0]) return;
  // A till's own change has no stamp. The row keeps the one that it was last pulled with.
  const columns = Object.keys(rows[0]).filter((name) => name !== 'updatedAt' || rows[0]?.updatedAt);
  await insertRows(scope.db, tableOf(kind), rows, replacing(['storeId', 'id'], columns));
  const written = entities.map((stamped) => stamped.entity);
  await writeLookups(scope, kind, written);
  await writeStockMovements(scope, kind, written);
}

/** Only a till removes rows: for an edit that it gives up, or a release 1 server's deletion. */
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

/** Shows that a document was edited by another program. It is no secret, so it can be forged. */
export function sealOf(data: string): string {
  return hash('sha256', data, 'base64url').slice(0, SEAL_LENGTH);
}

function rowOf(storeId: string, kind: EntityKind, stamped: StampedEntity): EntityTable {
  const { entity, updatedAt } = stamped;
  const data = JSON.stringify(entity);
  return {
    storeId,
    id: entity.id,
    updatedAt,
    deleted: entity.deleted ? 1 : 0,
    ...queryColumnsOf(kind, entity),
    data,
    seal: sealOf(data),
  };
}
