import type { Migration } from '../migration.ts';

export const appointments: Migration = {
  name: 'common/007-appointments',
  async up(db) {
    await db.schema.alterTable('orders').addColumn('startsAt', 'text').execute();
    await db.schema
      .createIndex('ordersByStart')
      .on('orders')
      .columns(['storeId', 'startsAt'])
      .where('startsAt', 'is not', null)
      .execute();
    await db.schema
      .createTable('creditEntries')
      .addColumn('storeId', 'text', (column) => column.notNull())
      .addColumn('id', 'text', (column) => column.notNull())
      .addColumn('updatedAt', 'text', (column) => column.notNull())
      .addColumn('deleted', 'integer', (column) => column.notNull())
      .addColumn('customerId', 'text', (column) => column.notNull())
      .addColumn('at', 'text', (column) => column.notNull())
      .addColumn('data', 'text', (column) => column.notNull())
      .addPrimaryKeyConstraint('creditEntriesKey', ['storeId', 'id'])
      .execute();
    for (const [name, column] of [
      ['Customer', 'customerId'],
      ['Stamp', 'updatedAt'],
    ] as const)
      await db.schema
        .createIndex(`creditEntriesBy${name}`)
        .on('creditEntries')
        .columns(['storeId', column])
        .execute();
  },
};
