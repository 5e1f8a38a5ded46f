import type { Entity, EntityKind } from '../../src-shared/operations/entities.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import {
  movementsOfEntry,
  movementsOfOrder,
  type StockEntry,
  type StockMovement,
} from '../../src-shared/stock/stock.ts';
import { insertRows, runSqlFor } from '../database/statements.ts';
import type { StoreScope, Tables } from '../database/tables.ts';

type MovementRow = Tables['stockMovements'];

function movementsOf(kind: EntityKind, entity: Entity): StockMovement[] {
  if (kind === 'orders') return movementsOfOrder(entity as Order);
  return kind === 'stockEntries' ? movementsOfEntry(entity as StockEntry) : [];
}

/** Replaces the movements of some orders or entries, and moves the levels by the difference. */
export async function writeStockMovements(
  scope: StoreScope,
  kind: EntityKind,
  entities: readonly Entity[],
): Promise<void> {
  const { db, storeId } = scope;
  const rows = entities.flatMap((entity) =>
    movementsOf(kind, entity).map((movement) => ({
      ...movement,
      storeId,
      sourceId: entity.id,
      note: movement.note.replace(/\p{Cc}/gu, ' '),
    })),
  );
  if (rows.length === 0) return;

  const replaced = await runSqlFor<MovementRow>(
    db,
    'delete from "stockMovements" where "storeId" = ? and "sourceId" in (?) returning *',
    [storeId],
    [...new Set(rows.map((row) => row.sourceId))],
  );
  await insertRows(db, 'stockMovements', rows);
  const undone = replaced.map((row) => ({ ...row, changeThousandths: -row.changeThousandths }));
  await moveLevels(scope, [...undone, ...rows]);
}

async function moveLevels({ db }: StoreScope, movements: readonly MovementRow[]): Promise<void> {
  const groups = Map.groupBy(movements, (row) => `${row.itemId} ${row.variantId} ${row.branchId}`);
  const changes = [...groups.values()].map((group) => {
    const { storeId, itemId, variantId, branchId } = group[0] as MovementRow;
    const thousandths = group.reduce((total, row) => total + row.changeThousandths, 0);
    return { storeId, itemId, variantId, branchId, thousandths };
  });
  await insertRows(
    db,
    'stockLevels',
    changes,
    `on conflict ("storeId", "itemId", "variantId", "branchId")
    do update set "thousandths" = "stockLevels"."thousandths" + excluded."thousandths"`,
  );
}
