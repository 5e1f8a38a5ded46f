import { sql } from 'kysely';
import type { Migration } from '../migration.ts';

/** Lists the stores whose sales were made before anything checked their dates. */
export const uncheckedDates: Migration = {
  name: 'common/015-unchecked-dates',
  async up(db) {
    await db.schema
      .createTable('uncheckedDates')
      .addColumn('storeId', 'text', (column) => column.primaryKey())
      .execute();
    await sql`insert into "uncheckedDates" select distinct "storeId" from "orders"`.execute(db);
  },
};
