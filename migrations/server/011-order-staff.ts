import { type Kysely, sql } from 'kysely';
import type { Migration } from '../migration.ts';

const PARTS_PER_STATEMENT = 500;
const PART_COLUMNS = ['tillId', 'shiftId', 'staffId', 'paidOutAt'];

/** As much of a stored order as this reads. */
interface Handling {
  id: string;
  tillId: string;
  shiftId?: string;
  staffId: string | null;
  at: string;
}
interface StoredOrder {
  payments: Handling[];
  refunds: Array<{ id: string; steps: Handling[]; payouts: Handling[] }>;
}
interface Part {
  storeId: string;
  kind: string;
  id: string;
  data: string;
}

/** Lets the API say, and filter by, who handled each payment and refund and who last changed an order. */
export const orderStaff: Migration = {
  name: 'server/011-order-staff',
  async up(db) {
    for (const column of PART_COLUMNS)
      await db.schema.alterTable('orderParts').addColumn(column, 'text').execute();
    await fillParts(db);
    await sql`create index "orderPartsByShift" on "orderParts" ("storeId", "shiftId")
      where "shiftId" is not null`.execute(db);

    await db.schema
      .createTable('orderEditors')
      .addColumn('storeId', 'text', (column) => column.notNull())
      .addColumn('orderId', 'text', (column) => column.notNull())
      .addColumn('staffId', 'text')
      .addPrimaryKeyConstraint('orderEditorsKey', ['storeId', 'orderId'])
      .execute();

    // From now on an order's customer needs customers:read. Keys that already read it go on doing so.
    await db.schema.alterTable('apiKeys').addColumn('readsOrderCustomers', 'integer').execute();
    await db.schema.alterTable('webhooks').addColumn('hidesCustomers', 'integer').execute();
    await sql`update "apiKeys" set "readsOrderCustomers" = 1
      where "scopes" like '%"orders:read"%'`.execute(db);
  },
};

function valuesOf({ storeId, kind, id, data }: Part): Array<string | null> {
  const order = JSON.parse(data) as StoredOrder;
  const refund = kind === 'refund' ? order.refunds.find((each) => each.id === id) : undefined;
  const payout = refund?.payouts[0];
  const handling = payout ?? refund?.steps[0] ?? order.payments.find((each) => each.id === id);
  const { tillId = 'server', shiftId = 'none', staffId = null } = handling ?? {};
  return [
    storeId,
    kind,
    id,
    tillId === 'server' ? null : tillId,
    shiftId === 'none' ? null : shiftId,
    staffId,
    payout?.at ?? null,
  ];
}

async function fillParts(db: Kysely<unknown>): Promise<void> {
  let after = ['', '', ''];
  for (;;) {
    const { rows } = await sql<Part>`
      select part."storeId", part."kind", part."id", "orders"."data" from "orderParts" as part
      join "orders" on "orders"."storeId" = part."storeId" and "orders"."id" = part."orderId"
      where (part."storeId", part."kind", part."id") > (${sql.join(after)})
      order by part."storeId", part."kind", part."id" limit ${PARTS_PER_STATEMENT}`.execute(db);
    const last = rows.at(-1);
    if (!last) return;
    const values = rows.map((row) => sql`(${sql.join(valuesOf(row))})`);
    // Both databases name the columns of a list of values column1, column2 and so on.
    await sql`update "orderParts"
      set "tillId" = column4, "shiftId" = column5, "staffId" = column6, "paidOutAt" = column7
      from (values ${sql.join(values)}) as given
      where "storeId" = column1 and "kind" = column2 and "id" = column3`.execute(db);
    after = [last.storeId, last.kind, last.id];
  }
}
