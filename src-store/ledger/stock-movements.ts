import type { Entity, EntityKind } from '../../src-shared/operations/entities.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import {
  movementOfEntry,
  movementsOfOrder,
  type StockEntry,
  type StockMovement,
} from '../../src-shared/stock/stock.ts';
import { insertRows, runSqlFor } from '../database/statements.ts';
import type { StoreScope } from '../database/tables.ts';
import { levelKeyOf, type MovementRow, settleCounts, spreadChanges } from './stock-levels.ts';

function movementsOf(kind: EntityKind, entity: Entity): StockMovement[] {
  if (kind === 'orders') return movementsOfOrder(entity as Order);
  return kind === 'stockEntries' ? [movementOfEntry(entity as StockEntry)] : [];
}

/** An entity's movements, with the change that a count states and not the one worked out for it. */
export function movementRowsOf(storeId: string, kind: EntityKind, entity: Entity): MovementRow[] {
  return movementsOf(kind, entity).map((movement) => ({
    ...movement,
    storeId,
    sourceId: entity.id,
    note: movement.note.replace(/\p{Cc}/gu, ' '),
    statedThousandths: movement.countedThousandths === null ? null : movement.changeThousandths,
  }));
}

function momentOf(row: MovementRow): string {
  return `${row.sourceId} ${row.at} ${levelKeyOf(row)}`;
}

/** What has changed at each moment. Most writes of an order, such as a new status, change nothing. */
function differences(before: readonly MovementRow[], after: readonly MovementRow[]): MovementRow[] {
  const undone = before.map((row) => ({ ...row, changeThousandths: -row.changeThousandths }));
  const moments = [...Map.groupBy([...undone, ...after], momentOf).values()];
  return moments.flatMap((rows) => {
    const changeThousandths = rows.reduce((total, row) => total + row.changeThousandths, 0);
    const isUnchanged = changeThousandths === 0 && rows.length > 1;
    return isUnchanged ? [] : { ...(rows[0] as MovementRow), changeThousandths };
  });
}

const isCount = (row: MovementRow): boolean => row.countedThousandths !== null;

/** Replaces the movements of some orders or entries, and keeps the levels and counts in step. */
export async function writeStockMovements(
  scope: StoreScope,
  kind: EntityKind,
  entities: readonly Entity[],
): Promise<void> {
  const { db, storeId } = scope;
  const stated = entities.flatMap((entity) => movementRowsOf(storeId, kind, entity));
  if (stated.length === 0) return;

  const replaced = await runSqlFor<MovementRow>(
    db,
    'delete from "stockMovements" where "storeId" = ? and "sourceId" in (?) returning *',
    [storeId],
    [...new Set(stated.map((row) => row.sourceId))],
  );
  // A count that is written again keeps the change that has been worked out for it here.
  const settled = new Map(replaced.filter(isCount).map((row) => [momentOf(row), row]));
  const rows = stated.map((row) => {
    const { changeThousandths } = settled.get(momentOf(row)) ?? row;
    return { ...row, changeThousandths };
  });
  await insertRows(db, 'stockMovements', rows);
  await spreadChanges(scope, differences(replaced, rows));

  const newCounts = rows.filter((row) => isCount(row) && !settled.has(momentOf(row)));
  await settleCounts(
    scope,
    newCounts.map(({ sourceId }) => sourceId),
  );
}
