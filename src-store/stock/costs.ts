import { setImmediate } from 'node:timers/promises';
import type { Item, Variant } from '../../src-shared/catalog/catalog.ts';
import {
  type CostedLevel,
  type Costing,
  costingOf,
  isCostedArrival,
} from '../../src-shared/stock/costing.ts';
import type { Stocked, StockEntry } from '../../src-shared/stock/stock.ts';
import { chunksOf } from '../database/chunks.ts';
import { runSql, runSqlFor } from '../database/statements.ts';
import type { StoreScope } from '../database/tables.ts';
import { readEntities } from '../ledger/entity-rows.ts';
import { byTime, levelKeyOf, type MovementRow } from '../ledger/stock-levels.ts';

const ITEMS_AT_A_TIME = 100;

function costingFor(
  variant: Variant,
  rows: readonly MovementRow[],
  entries: ReadonlyMap<string, StockEntry>,
): Costing {
  const movements = rows.map(({ storeId: _storeId, statedThousandths: _stated, ...row }) => ({
    ...row,
    statedMinor: entries.get(row.sourceId)?.costMinor ?? null,
  }));
  const first = movements.find(isCostedArrival);
  return costingOf(
    movements,
    first ? (entries.get(first.sourceId)?.listedCostMinor ?? null) : variant.costMinor,
  );
}

/** The levels of these items that have ever moved, as they stood just before `until`. */
export async function costedLevels(
  scope: StoreScope,
  items: readonly Item[],
  { branchId, until = '9' }: { branchId: string | null; until?: string },
): Promise<CostedLevel[]> {
  const found = await runSqlFor<MovementRow>(
    scope.db,
    'select * from "stockMovements" where "storeId" = ? and "at" < ? and "itemId" in (?)',
    [scope.storeId, until],
    items.map(({ id }) => id),
  );
  const rows = found.filter((row) => row.branchId === (branchId ?? row.branchId)).toSorted(byTime);
  const entryIds = rows
    .filter(({ kind }) => kind !== 'sale' && kind !== 'return')
    .map(({ sourceId }) => sourceId);
  const entries = new Map(
    (await readEntities(scope, 'stockEntries', entryIds)).map((entry) => [entry.id, entry]),
  );
  const byId = new Map(items.map((item) => [item.id, item]));

  return [...Map.groupBy(rows, levelKeyOf).values()].flatMap((own) => {
    const [first] = own as [MovementRow];
    const item = byId.get(first.itemId);
    const variant = item?.variants.find(({ id }) => id === first.variantId);
    return item && variant
      ? { item, variant, branchId: first.branchId, ...costingFor(variant, own, entries) }
      : [];
  });
}

/** Every level in the store, a few items at a time. `onlyDelivered` leaves out items that never had a delivery. */
export async function* allCostedLevels(
  scope: StoreScope,
  wanted: { branchId: string | null; until?: string; onlyDelivered?: boolean },
): AsyncGenerator<CostedLevel> {
  const text = wanted.onlyDelivered
    ? `select distinct "itemId" from "stockMovements" where "storeId" = ? and "kind" in ('delivery', 'transferIn')`
    : 'select distinct "itemId" from "stockLevels" where "storeId" = ?';
  const ids = (await runSql<{ itemId: string }>(scope.db, text, [scope.storeId])).map(
    ({ itemId }) => itemId,
  );
  for (const chunk of chunksOf(ids, ITEMS_AT_A_TIME)) {
    // SQLite answers without waiting, so a long report would otherwise hold up every other request.
    await setImmediate();
    yield* await costedLevels(scope, await readEntities(scope, 'items', chunk), wanted);
  }
}

export async function costingAt(
  scope: StoreScope,
  { itemId, variantId, branchId }: Stocked & { branchId: string },
): Promise<Costing> {
  const items = await readEntities(scope, 'items', [itemId]);
  const level = (await costedLevels(scope, items, { branchId })).find(
    ({ variant }) => variant.id === variantId,
  );
  const { movements, thousandths, valueMinor, averageMinor } =
    level ??
    costingOf([], items[0]?.variants.find(({ id }) => id === variantId)?.costMinor ?? null);
  return { movements, thousandths, valueMinor, averageMinor };
}
