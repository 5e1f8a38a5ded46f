import { sql } from 'kysely';
import type { Migration } from '../migration.ts';

/** Lets the server see who else is at a table. It holds only the bills that are open. */
export const openBills: Migration = {
  name: 'server/018-open-bills',
  async up(db) {
    await sql`create index "ordersOpen" on "orders" ("storeId", "branchId") where "isPayable" = 1`.execute(
      db,
    );
  },
};
