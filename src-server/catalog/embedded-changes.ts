// The API shows an item with its option groups, providers, stock and custom fields' names, a staff
// member with their services, and a customer with custom fields' names. When one of those parts
// changes, each record that shows it gets a new stamp of its own from the store's clock. So
// `updated_after` finds the record, and no two records share a stamp for a page to end between.
import { sql } from 'kysely';
import { isBookable } from '../../src-shared/appointments/services.ts';
import type { Item } from '../../src-shared/catalog/catalog.ts';
import type { Customer } from '../../src-shared/customers/customer.ts';
import type { Entities, EntityKind } from '../../src-shared/operations/entities.ts';
import { type Operation, subjectOf } from '../../src-shared/operations/operation.ts';
import type { Stocked } from '../../src-shared/stock/stock.ts';
import { chunksOf } from '../../src-store/database/chunks.ts';
import { runSql, runSqlFor } from '../../src-store/database/statements.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import { parseRows, readEntities, tableOf } from '../../src-store/ledger/entity-rows.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import type { Submission } from '../../src-store/sync/submission.ts';

type Holder = 'items' | 'staff' | 'customers' | 'purchaseOrders' | 'stockTransfers';

const SCANNED_ROWS = 500;

/**
 * The data that a batch's entities contribute to other records. It is read before and after the
 * batch, to find what changed.
 */
export interface EmbeddedParts {
  orderAndEntryIds: string[];
  itemIds: string[];
  /** How much those orders and stock entries have moved each level, by "item variant branch time". */
  movedThousandths: Map<string, number>;
  /** Which of those items are services. */
  serviceIds: string[];
}

async function readParts(
  { db, storeId }: StoreScope,
  { orderAndEntryIds, itemIds }: Pick<EmbeddedParts, 'orderAndEntryIds' | 'itemIds'>,
): Promise<EmbeddedParts> {
  const movements = await runSqlFor<Tables['stockMovements']>(
    db,
    `select "itemId", "variantId", "branchId", "at", "changeThousandths" from "stockMovements"
     where "storeId" = ? and "sourceId" in (?)`,
    [storeId],
    orderAndEntryIds,
  );
  const movedThousandths = new Map<string, number>();
  for (const { itemId, variantId, branchId, at, changeThousandths } of movements) {
    const level = `${itemId} ${variantId} ${branchId} ${at}`;
    movedThousandths.set(level, (movedThousandths.get(level) ?? 0) + changeThousandths);
  }
  const items = await runSqlFor<{ id: string; kind: string }>(
    db,
    'select "id", "kind" from "items" where "storeId" = ? and "id" in (?)',
    [storeId],
    itemIds,
  );
  const serviceIds = items.filter(({ kind }) => kind === 'service').map(({ id }) => id);
  return { orderAndEntryIds, itemIds, movedThousandths, serviceIds };
}

export function embeddedPartsBefore(
  scope: StoreScope,
  submissions: readonly Submission[],
): Promise<EmbeddedParts> {
  const effects = submissions.flatMap(({ reading }) =>
    'effects' in reading ? reading.effects : [],
  );
  const idsOf = (...kinds: EntityKind[]): string[] => [
    ...new Set(effects.filter(({ kind }) => kinds.includes(kind)).map(({ id }) => id)),
  ];
  return readParts(scope, {
    orderAndEntryIds: idsOf('orders', 'stockEntries'),
    itemIds: idsOf('items'),
  });
}

/**
 * Finds the items whose stock really moved. An order is rewritten at each change of status, which
 * usually moves no stock.
 */
function itemsWithOtherStock(before: EmbeddedParts, after: EmbeddedParts): string[] {
  const levels = [...before.movedThousandths.keys(), ...after.movedThousandths.keys()];
  return levels
    .filter((level) => before.movedThousandths.get(level) !== after.movedThousandths.get(level))
    .map((level) => level.slice(0, level.indexOf(' ')));
}

/** Reads a page at a time, since a catalog with photos may not fit in memory. */
async function idsWhere<Kind extends Holder>(
  { db, storeId }: StoreScope,
  kind: Kind,
  isWanted: (record: Entities[Kind]) => boolean,
): Promise<string[]> {
  const text = `select "data" from "${kind}"
    where "storeId" = ? and "id" > ? and "deleted" = 0 order by "id" limit ${SCANNED_ROWS}`;
  const ids: string[] = [];
  let lastId: string | undefined = '';
  while (lastId !== undefined) {
    const page: Array<Entities[Kind]> = parseRows<Kind>(await runSql(db, text, [storeId, lastId]));
    ids.push(...page.filter(isWanted).map(({ id }) => id));
    lastId = page[SCANNED_ROWS - 1]?.id;
  }
  return ids;
}

async function bookableIds({ db, storeId }: StoreScope): Promise<string[]> {
  const text = `select "data" from "items" where "storeId" = ? and "kind" = 'service' and "deleted" = 0`;
  const services = parseRows<'items'>(await runSql(db, text, [storeId]));
  return services.filter(isBookable).map(({ id }) => id);
}

async function restamp(
  { db, storeId }: StoreScope,
  clock: StoreClock,
  kind: Holder,
  ids: readonly string[],
): Promise<void> {
  for (const chunk of chunksOf([...new Set(ids)])) {
    const stamps = chunk.map((id) => sql`when ${id} then ${clock.next()}`);
    await db
      .updateTable(tableOf(kind))
      .set({ updatedAt: sql<string>`case "id" ${sql.join(stamps, sql` `)} end` })
      .where('storeId', '=', storeId)
      .where('id', 'in', chunk)
      .where('deleted', '=', 0)
      .execute();
  }
}

export type StockFall = Stocked & { branchId: string; thousandths: number };

function stockFalls(before: EmbeddedParts, after: EmbeddedParts): StockFall[] {
  const falls = new Map<string, StockFall>();
  for (const [parts, sign] of [
    [before, 1],
    [after, -1],
  ] as const) {
    for (const [level, moved] of parts.movedThousandths) {
      const [itemId = '', variantId = '', branchId = ''] = level.split(' ');
      const key = `${itemId} ${variantId} ${branchId}`;
      falls.set(key, {
        itemId,
        variantId,
        branchId,
        thousandths: (falls.get(key)?.thousandths ?? 0) + sign * moved,
      });
    }
  }
  return [...falls.values()].filter(({ thousandths }) => thousandths > 0);
}

/**
 * Call it in the transaction that applied the operations, and save the clock afterwards. Returns the
 * levels that they lowered.
 */
export async function restampEmbedders(
  scope: StoreScope,
  clock: StoreClock,
  before: EmbeddedParts,
  applied: readonly Operation[],
): Promise<StockFall[]> {
  const after = await readParts(scope, before);
  // Creations are skipped, because no record can show a new option group or custom field yet.
  const edits = applied.filter(({ type }) => type !== 'record.create');
  const editedIds = (kind: EntityKind): Set<string> =>
    new Set(edits.filter((edit) => subjectOf(edit) === kind).map(({ entityId }) => entityId));
  const [groupIds, fieldIds] = [editedIds('optionGroups'), editedIds('customFields')];
  const showsField = ({ customValues }: Item | Customer): boolean =>
    Object.entries(customValues).some(([id, text]) => text !== '' && fieldIds.has(id));
  const showsEdit = (item: Item): boolean =>
    item.optionGroupIds.some((id) => groupIds.has(id)) || showsField(item);
  const hasStaffChanged = applied.some((operation) => subjectOf(operation) === 'staff');

  const recostedIds = applied
    .filter(({ type }) => type === 'stock.recost')
    .map(({ entityId }) => entityId);
  const documentIds = applied.flatMap((operation) =>
    operation.type === 'stock.recordAll' ? (operation.payload.entries[0]?.documentId ?? []) : [],
  );
  for (const kind of ['purchaseOrders', 'stockTransfers'] as const)
    await restamp(scope, clock, kind, documentIds);
  await restamp(scope, clock, 'items', [
    ...(await readEntities(scope, 'stockEntries', recostedIds)).map(({ itemId }) => itemId),
    ...itemsWithOtherStock(before, after),
    ...(groupIds.size + fieldIds.size > 0 ? await idsWhere(scope, 'items', showsEdit) : []),
    ...(hasStaffChanged ? await bookableIds(scope) : []),
  ]);
  if (fieldIds.size > 0)
    await restamp(scope, clock, 'customers', await idsWhere(scope, 'customers', showsField));
  if (before.serviceIds.length + after.serviceIds.length > 0)
    await restamp(scope, clock, 'staff', await idsWhere(scope, 'staff', ({ active }) => active));
  return stockFalls(before, after);
}
