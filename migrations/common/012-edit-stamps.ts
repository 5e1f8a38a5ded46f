import type { Migration } from '../migration.ts';

/** Keeps when each field of a record was last edited, so that the later of two copies can be told. */
export const editStamps: Migration = {
  name: 'common/012-edit-stamps',
  async up(db) {
    await db.schema
      .createTable('editStamps')
      .addColumn('storeId', 'text', (column) => column.notNull())
      .addColumn('recordId', 'text', (column) => column.notNull())
      .addColumn('stamps', 'text', (column) => column.notNull())
      .addPrimaryKeyConstraint('editStampsKey', ['storeId', 'recordId'])
      .execute();
  },
};
