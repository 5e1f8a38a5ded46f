import type { Migration } from '../migration.ts';

export const till: Migration = {
  name: 'till/002-till',
  async up(db) {
    await db.schema
      .createTable('tillState')
      .addColumn('key', 'text', (column) => column.primaryKey())
      .addColumn('value', 'text', (column) => column.notNull())
      .execute();

    await db.schema
      .createTable('outbox')
      .addColumn('sequence', 'integer', (column) => column.primaryKey())
      .addColumn('state', 'text', (column) => column.notNull())
      .addColumn('parkCode', 'text')
      .addColumn('parkDetail', 'text')
      .addColumn('firstStamp', 'text')
      .addColumn('body', 'text', (column) => column.notNull())
      .execute();
    await db.schema.createIndex('outboxByState').on('outbox').column('state').execute();

    await db.schema
      .createTable('printJobs')
      .addColumn('id', 'integer', (column) => column.primaryKey().autoIncrement())
      .addColumn('state', 'text', (column) => column.notNull())
      .addColumn('printerId', 'text', (column) => column.notNull())
      .addColumn('claimKey', 'text')
      .addColumn('sendCount', 'integer', (column) => column.notNull())
      .addColumn('createdAt', 'text', (column) => column.notNull())
      .addColumn('body', 'text', (column) => column.notNull())
      .execute();

    await db.schema
      .createTable('printedOriginals')
      .addColumn('key', 'text', (column) => column.primaryKey())
      .execute();
  },
};
