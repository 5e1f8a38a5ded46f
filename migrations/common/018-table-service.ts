import type { CreateTableBuilder } from 'kysely';
import type { Migration } from '../migration.ts';

export const tableService: Migration = {
  name: 'common/018-table-service',
  async up(db) {
    for (const [table, ownColumns] of [
      ['rooms', []],
      ['punches', ['personId', 'time']],
    ] as const) {
      let definition: CreateTableBuilder<string, string> = db.schema
        .createTable(table)
        .addColumn('deleted', 'integer', (column) => column.notNull())
        .addColumn('seal', 'text');
      for (const name of ['storeId', 'id', 'updatedAt', ...ownColumns, 'data'])
        definition = definition.addColumn(name, 'text', (column) => column.notNull());
      await definition.addPrimaryKeyConstraint(`${table}Key`, ['storeId', 'id']).execute();
      await db.schema
        .createIndex(`${table}ByStamp`)
        .on(table)
        .columns(['storeId', 'updatedAt'])
        .execute();
    }
    await db.schema
      .createIndex('punchesByTime')
      .on('punches')
      .columns(['storeId', 'time'])
      .execute();
  },
};
