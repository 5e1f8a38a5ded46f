import { sql } from 'kysely';
import type { Migration } from '../migration.ts';

const NEW_COLUMNS = {
  apiKeys: ['madeBy', 'sourceTillIds', 'suspendedAt'],
  pairingCodes: ['madeBy', 'sourceTillIds'],
  tills: ['madeBy', 'sourceTillIds', 'suspendedAt', 'suspendedFor', 'stolenAt'],
  webhooks: ['madeBy', 'sourceTillIds', 'suspendedAt', 'repointedBy'],
};

/** Records who made each way into a store, so that all that a stolen till made can be suspended. */
export const accessOrigins: Migration = {
  name: 'server/010-access-origins',
  async up(db) {
    for (const [table, columns] of Object.entries(NEW_COLUMNS)) {
      for (const column of columns)
        await db.schema.alterTable(table).addColumn(column, 'text').execute();
    }
    // This finds a till's changes to staff without reading years of its sales.
    await sql`create index "operationsOnStaff" on "operations" ("storeId", "tillId")
      where "body" like '%"kind":"staff"%' or "body" like '%"type":"store.setUp"%'`.execute(db);
  },
};
