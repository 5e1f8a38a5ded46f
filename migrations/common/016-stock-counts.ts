import { type Kysely, sql } from 'kysely';
import type { Order } from '../../src-shared/orders/order.ts';
import {
  movementOfEntry,
  movementsOfOrder,
  type StockEntry,
} from '../../src-shared/stock/stock.ts';
import type { Migration } from '../migration.ts';

const PAGE_SIZE = 500;

interface Row {
  storeId: string;
  id: string;
  data: string;
}

/** Lets a count hold what was counted. No level changes, unless a newer till has already counted. */
export const stockCounts: Migration = {
  name: 'common/016-stock-counts',
  async up(db) {
    for (const column of ['countedThousandths', 'statedThousandths'])
      await db.schema.alterTable('stockMovements').addColumn(column, 'bigint').execute();
    await sql`create index "stockCounts" on "stockMovements" ("storeId", "itemId", "at")
      where "countedThousandths" is not null`.execute(db);
    await sql`create index "stockCountsToRestate" on "stockMovements" ("storeId")
      where "statedThousandths" != "changeThousandths"`.execute(db);
    await redateOrders(db);
    await settleCountsOfNewerTills(db);
  },
};

/**
 * Later rounds and voids were dated when their order was placed. They need their own dates, or this
 * device would put them on another side of a count than the other devices do.
 */
async function redateOrders(db: Kysely<unknown>): Promise<void> {
  let last: Pick<Row, 'storeId' | 'id'> | undefined = { storeId: '', id: '' };
  while (last) {
    const { rows }: { rows: Row[] } = await sql<Row>`
      select "storeId", "id", "data" from "orders"
      where ("storeId", "id") > (${last.storeId}, ${last.id})
        and exists (select 1 from "stockMovements"
          where "storeId" = "orders"."storeId" and "sourceId" = "orders"."id")
        and ("data" not like '%"addedAt":{}%' or "data" not like '%"voids":[]%'
          or "refundState" > 0 or "status" = 'CANCELLED')
      order by "storeId", "id" limit ${PAGE_SIZE}`.execute(db);
    for (const row of rows) await rewriteMovements(db, row);
    last = rows[PAGE_SIZE - 1];
  }
}

async function rewriteMovements(db: Kysely<unknown>, { storeId, id, data }: Row): Promise<void> {
  await sql`delete from "stockMovements"
    where "storeId" = ${storeId} and "sourceId" = ${id}`.execute(db);
  for (const movement of movementsOfOrder(JSON.parse(data) as Order)) {
    const { itemId, variantId, branchId, kind, at, note, changeThousandths } = movement;
    const values = [storeId, id, itemId, variantId, branchId, kind, at, note, changeThousandths];
    await sql`insert into "stockMovements" ("storeId", "sourceId", "itemId", "variantId",
      "branchId", "kind", "at", "note", "changeThousandths")
      values (${sql.join(values)})`.execute(db);
  }
}

/** A shop upgrades one device at a time, so this one may hold counts that it took for plain changes. */
async function settleCountsOfNewerTills(db: Kysely<unknown>): Promise<void> {
  const { rows } = await sql<Row>`
    select "entry"."storeId", "id", "data" from "stockEntries" as "entry"
    join "stockMovements" as "movement"
      on "movement"."storeId" = "entry"."storeId" and "sourceId" = "id"
    where "id" like '%counted%' order by "at", "id"`.execute(db);
  for (const { storeId, id, data } of rows) {
    const count = movementOfEntry(JSON.parse(data) as StockEntry);
    if (count.countedThousandths === null) continue;
    const isSameLevel = sql`"storeId" = ${storeId} and "itemId" = ${count.itemId}
      and "variantId" = ${count.variantId} and "branchId" = ${count.branchId}`;
    const earlier = await sql<{ thousandths: number }>`
      select coalesce(sum("changeThousandths"), 0) as "thousandths" from "stockMovements"
      where ${isSameLevel} and ("at", "sourceId") < (${count.at}, ${id})`.execute(db);
    const change = count.countedThousandths - (earlier.rows[0]?.thousandths ?? 0);
    await sql`update "stockMovements" set "changeThousandths" = ${change},
      "countedThousandths" = ${count.countedThousandths},
      "statedThousandths" = ${count.changeThousandths}
      where "storeId" = ${storeId} and "sourceId" = ${id}`.execute(db);
    await sql`update "stockLevels"
      set "thousandths" = "thousandths" + ${change - count.changeThousandths}
      where ${isSameLevel}`.execute(db);
  }
}
