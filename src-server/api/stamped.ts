import type { Entities, EntityKind } from '../../src-shared/operations/entities.ts';
import { chunksOf } from '../../src-store/database/chunks.ts';
import type { EntityTable, StoreScope } from '../../src-store/database/tables.ts';
import { tableOf } from '../../src-store/ledger/entity-rows.ts';

export type Stamped<Kind extends EntityKind> = Entities[Kind] & { updatedAt: string };

export function parseStamped<Kind extends EntityKind>(
  rows: ReadonlyArray<Pick<EntityTable, 'data' | 'updatedAt'>>,
): Array<Stamped<Kind>> {
  return rows.map(({ data, updatedAt }) => ({
    ...(JSON.parse(data) as Entities[Kind]),
    updatedAt,
  }));
}

/** The entities with these ids, deleted ones included. */
export async function readStamped<Kind extends EntityKind>(
  { db, storeId }: StoreScope,
  kind: Kind,
  ids: readonly string[],
): Promise<Array<Stamped<Kind>>> {
  const found: Array<Stamped<Kind>> = [];
  for (const chunk of chunksOf([...new Set(ids)])) {
    const rows = await db
      .selectFrom(tableOf(kind))
      .select(['data', 'updatedAt'])
      .where('storeId', '=', storeId)
      .where('id', 'in', chunk)
      .execute();
    found.push(...parseStamped<Kind>(rows));
  }
  return found;
}
