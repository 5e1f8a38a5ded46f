import type { Migration } from '../migration.ts';

export const imports: Migration = {
  name: 'till/004-imports',
  async up(db) {
    await db.schema
      .createTable('importBatches')
      .addColumn('importId', 'text', (column) => column.notNull())
      .addColumn('position', 'integer', (column) => column.notNull())
      .addColumn('body', 'text', (column) => column.notNull())
      .addPrimaryKeyConstraint('importBatchesKey', ['importId', 'position'])
      .execute();
  },
};
