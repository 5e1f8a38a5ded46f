import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Entities, EntityKind, RecordKind } from '../../src-shared/operations/entities.ts';
import { type Settings, SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { runSql, TEXT_VALUE } from '../database/statements.ts';
import type { StoreScope } from '../database/tables.ts';
import { parseRows, readEntities } from './entity-rows.ts';

export async function findEntity<Kind extends EntityKind>(
  scope: StoreScope,
  kind: Kind,
  id: string,
): Promise<Entities[Kind] | null> {
  const [entity] = await readEntities(scope, kind, [id]);
  return entity && !entity.deleted ? entity : null;
}

export async function requireEntity<Kind extends EntityKind>(
  scope: StoreScope,
  kind: Kind,
  id: string,
): Promise<Entities[Kind]> {
  const entity = await findEntity(scope, kind, id);
  if (!entity) throw new Refusal(kind === 'orders' ? 'order_not_found' : 'record_not_found');
  return entity;
}

export function requireSettings(scope: StoreScope): Promise<Settings> {
  return requireEntity(scope, 'settings', SETTINGS_ID);
}

/**
 * Lists every record of a kind, by sort order if the kind has one and otherwise oldest first. Use
 * it only for kinds that a store has few of.
 */
export async function listRecords<Kind extends RecordKind>(
  { db, storeId }: StoreScope,
  kind: Kind,
): Promise<Array<Entities[Kind]>> {
  const text = `select "data" from "${kind}" where "storeId" = ${TEXT_VALUE} and "deleted" = 0
    order by "id"`;
  const rows = await runSql<{ data: string }>(db, text, [storeId]);
  return parseRows<Kind>(rows).toSorted((left, right) => sortOrderOf(left) - sortOrderOf(right));
}

function sortOrderOf(record: Entities[RecordKind]): number {
  return 'sortOrder' in record ? record.sortOrder : 0;
}
