import { runSql } from '../../src-store/database/statements.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { readEntities, writeEntities } from '../../src-store/ledger/entity-rows.ts';
import type { StoreClock } from '../../src-store/sync/store-clock.ts';

/**
 * Rewrites each count whose difference is no longer the one that its entry states. A till of
 * release 1 only adds the stated changes up, so this is how it comes to the right level.
 */
export async function restateCounts(scope: StoreScope, clock: StoreClock): Promise<void> {
  const counts = await runSql<{ sourceId: string; changeThousandths: number }>(
    scope.db,
    `select "sourceId", "changeThousandths" from "stockMovements"
     where "storeId" = ? and "statedThousandths" != "changeThousandths"`,
    [scope.storeId],
  );
  const changes = new Map(counts.map((count) => [count.sourceId, count.changeThousandths]));
  const entries = await readEntities(scope, 'stockEntries', [...changes.keys()]);
  const restated = entries.map((entry) => ({
    entity: { ...entry, changeThousandths: changes.get(entry.id) ?? entry.changeThousandths },
    updatedAt: clock.next(),
  }));
  await writeEntities(scope, 'stockEntries', restated);
}
