import { sql } from 'kysely';
import type { Migration } from '../migration.ts';

const HISTORY = ['shifts', 'stockEntries', 'creditEntries', 'orders', 'auditEntries'];
const RECORDS = [
  'settings',
  'branches',
  'paymentMethods',
  'staff',
  'taxes',
  'discounts',
  'fees',
  'customFields',
  'categories',
  'stations',
  'optionGroups',
  'items',
  'customers',
];

/** The links of earlier operations are added when the till next opens its database. */
export const chain: Migration = {
  name: 'till/013-chain',
  async up(db) {
    await db.schema
      .createTable('chain')
      .addColumn('outboxSequence', 'integer', (column) => column.primaryKey())
      .addColumn('tillId', 'text', (column) => column.notNull())
      .addColumn('sequence', 'integer', (column) => column.notNull())
      .addColumn('link', 'text', (column) => column.notNull())
      .addColumn('bodyHash', 'text')
      .addColumn('signature', 'text')
      .execute();
    await db.schema
      .createIndex('chainByTill')
      .on('chain')
      .columns(['tillId', 'sequence'])
      .unique()
      .execute();

    await sql`create table "unconfirmed" ("kind" text not null, "id" text not null,
      primary key ("kind", "id")) without rowid`.execute(db);
    // Release 1 marked the rows of a recovery that was under way with an empty stamp.
    for (const kind of [...RECORDS, ...HISTORY]) {
      await sql`insert into "unconfirmed" select ${kind}, "id" from ${sql.table(kind)}
        where exists (select 1 from "tillState" where "key" = 'isRecovering')
        and "updatedAt" = ''`.execute(db);
    }
  },
};
