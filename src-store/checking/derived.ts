import { t } from '../../src-shared/messages/translate.ts';
import type { Entity, EntityKind } from '../../src-shared/operations/entities.ts';
import { runSql } from '../database/statements.ts';
import type { EntityTable, StoreScope } from '../database/tables.ts';
import { readEntities } from '../ledger/entity-rows.ts';
import { codeLookup, lookupKeysOf } from '../ledger/lookups.ts';
import { queryColumnsOf } from '../ledger/query-columns.ts';
import { levelKeyOf, type MovementRow } from '../ledger/stock-levels.ts';
import { movementRowsOf } from '../ledger/stock-movements.ts';
import type { Check } from './findings.ts';

// Checks what is worked out from the documents: query columns, lookups, stock movements and levels.

const CODE_PREFIX = 'code ';
/** More than this many of one fault would not be listed anyway. */
const MAX_READ = 1000;

function holdsColumns(kind: EntityKind, entity: Entity, row: EntityTable): boolean {
  const stored = new Map(Object.entries(row));
  const expected = {
    id: entity.id,
    deleted: entity.deleted ? 1 : 0,
    ...queryColumnsOf(kind, entity),
  };
  return Object.entries(expected).every(([name, value]) => stored.get(name) === value);
}

/**
 * An order keeps the keys that it once had, and they do no harm, since what they find is filtered.
 * An item may keep the spelling that release 1 gave one of its codes.
 */
async function holdsLookups(
  { db, storeId }: StoreScope,
  kind: EntityKind,
  entity: Entity,
): Promise<boolean> {
  const text =
    'select "key" from "lookups" indexed by "lookupsByEntity" where "storeId" = ? and "entityId" = ?';
  const stored = (await runSql<{ key: string }>(db, text, [storeId, entity.id])).map(
    ({ key }) => key,
  );
  const expected = lookupKeysOf(kind, entity);
  const isItsCode = (key: string): boolean =>
    expected.includes(codeLookup(JSON.parse(key.slice(CODE_PREFIX.length)) as string));
  return (
    expected.every((key) => stored.includes(key)) && (kind === 'orders' || stored.every(isItsCode))
  );
}

/** A count's change is left out, because it follows from the movements before it. */
function movementsText(rows: readonly MovementRow[]): string {
  const texts = rows.map((row) => {
    const amount = row.countedThousandths ?? row.changeThousandths;
    return [levelKeyOf(row), row.kind, row.at, amount, row.countedThousandths === null].join();
  });
  return texts.toSorted().join(' ');
}

async function holdsMovements(
  { db, storeId }: StoreScope,
  kind: EntityKind,
  entity: Entity,
): Promise<boolean> {
  const text = 'select * from "stockMovements" where "storeId" = ? and "sourceId" = ?';
  const stored = await runSql<MovementRow>(db, text, [storeId, entity.id]);
  return movementsText(stored) === movementsText(movementRowsOf(storeId, kind, entity));
}

export async function faultsInDerived(
  scope: StoreScope,
  kind: EntityKind,
  entity: Entity,
  row: EntityTable,
): Promise<Array<'columns' | 'lookups' | 'movements'>> {
  const faults: Array<'columns' | 'lookups' | 'movements'> = [];
  if (!holdsColumns(kind, entity, row)) faults.push('columns');
  const hasLookups = kind === 'orders' || kind === 'items';
  if (hasLookups && !(await holdsLookups(scope, kind, entity))) faults.push('lookups');
  const hasMovements = kind === 'orders' || kind === 'stockEntries';
  if (hasMovements && !(await holdsMovements(scope, kind, entity))) faults.push('movements');
  return faults;
}

/** A removed item leaves its codes behind, so only the keys of orders must lead somewhere. */
export async function checkLeftovers({ scope, findings }: Check): Promise<void> {
  const { db, storeId } = scope;
  const lacks = (table: string, id: string): string =>
    `not exists (select 1 from "${table}" where "storeId" = "left"."storeId" and "id" = "left"."${id}")`;
  const leftovers = await runSql<{ name: string }>(
    db,
    `select max("name") as "name" from (
       select "entityId" as "id", "entityId" as "name" from "lookups" as "left"
       where "storeId" = ? and "key" not like '${CODE_PREFIX}%' and ${lacks('orders', 'entityId')}
       union all
       select "sourceId", coalesce(nullif("note", ''), "sourceId") from "stockMovements" as "left"
       where "storeId" = ? and ${lacks('orders', 'sourceId')} and ${lacks('stockEntries', 'sourceId')})
     group by "id" limit ${MAX_READ}`,
    [storeId, storeId],
  );
  for (const { name } of leftovers) findings.problems.add(t('check.leftover', { name }));
}

/** A level is the sum of its movements, and each count brings that sum to what was counted. */
export async function checkStockLevels({ scope, findings, names }: Check): Promise<void> {
  const { db, storeId } = scope;
  const level = '"itemId", "variantId", "branchId"';
  const wrong = await runSql<{ itemId: string }>(
    db,
    `select "itemId" from (
       select ${level}, "thousandths" from "stockLevels" where "storeId" = ?
       union all select ${level}, -"changeThousandths" from "stockMovements" where "storeId" = ?)
     group by ${level} having sum("thousandths") != 0
     union
     select "itemId" from (
       select "itemId", "countedThousandths",
         sum("changeThousandths") over (partition by ${level} order by "at", "sourceId") as "then"
       from "stockMovements" where "storeId" = ?)
     where "countedThousandths" != "then" limit ${MAX_READ}`,
    [storeId, storeId, storeId],
  );
  for (const { itemId } of wrong) {
    const [item = null] = await readEntities(scope, 'items', [itemId]).catch(() => []);
    findings.problems.add(t('check.stock', { subject: names.entity('items', itemId, item) }));
  }
}
