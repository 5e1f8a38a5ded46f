import { type CreateTableBuilder, sql } from 'kysely';
import type { Migration } from '../migration.ts';

export const stockroom: Migration = {
  name: 'common/019-stockroom',
  async up(db) {
    for (const table of ['suppliers', 'purchaseOrders', 'stockTransfers']) {
      let definition: CreateTableBuilder<string, string> = db.schema
        .createTable(table)
        .addColumn('deleted', 'integer', (column) => column.notNull())
        .addColumn('seal', 'text');
      for (const name of ['storeId', 'id', 'updatedAt', 'data'])
        definition = definition.addColumn(name, 'text', (column) => column.notNull());
      await definition.addPrimaryKeyConstraint(`${table}Key`, ['storeId', 'id']).execute();
      await db.schema
        .createIndex(`${table}ByStamp`)
        .on(table)
        .columns(['storeId', 'updatedAt'])
        .execute();
    }

    await db.schema.alterTable('stockEntries').addColumn('documentId', 'text').execute();
    await sql`create index "stockEntriesByDocument" on "stockEntries" ("storeId", "documentId")
      where "documentId" is not null`.execute(db);
    // A till that is updated late has already pulled other tills' entries.
    const { rows } = await sql<{ storeId: string; id: string; data: string }>`
      select "storeId", "id", "data" from "stockEntries" where "data" like '%"documentId":%'`.execute(
      db,
    );
    for (const { storeId, id, data } of rows) {
      const { documentId = null } = JSON.parse(data) as { documentId?: string };
      await sql`update "stockEntries" set "documentId" = ${documentId}
        where "storeId" = ${storeId} and "id" = ${id}`.execute(db);
    }
  },
};
