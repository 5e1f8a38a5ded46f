import type { CreateTableBuilder, Kysely } from 'kysely';
import type { Migration } from '../migration.ts';

function entityTable(db: Kysely<unknown>, name: string): CreateTableBuilder<string, string> {
  return db.schema
    .createTable(name)
    .addColumn('storeId', 'text', (column) => column.notNull())
    .addColumn('id', 'text', (column) => column.notNull())
    .addColumn('updatedAt', 'text', (column) => column.notNull())
    .addColumn('deleted', 'integer', (column) => column.notNull())
    .addPrimaryKeyConstraint(`${name}Key`, ['storeId', 'id']);
}

export const ledger: Migration = {
  name: 'common/001-ledger',
  async up(db) {
    const plainTables = [
      'settings',
      'branches',
      'paymentMethods',
      'staff',
      'taxes',
      'categories',
      'optionGroups',
    ].map((name) => entityTable(db, name));

    const items = entityTable(db, 'items')
      .addColumn('categoryId', 'text')
      .addColumn('active', 'integer', (column) => column.notNull())
      .addColumn('searchText', 'text', (column) => column.notNull());

    const customers = entityTable(db, 'customers')
      .addColumn('phone', 'text', (column) => column.notNull())
      .addColumn('searchText', 'text', (column) => column.notNull());

    const orders = entityTable(db, 'orders')
      .addColumn('number', 'text', (column) => column.notNull())
      .addColumn('status', 'text', (column) => column.notNull())
      .addColumn('placedAt', 'text', (column) => column.notNull())
      .addColumn('customerId', 'text')
      .addColumn('totalMinor', 'bigint', (column) => column.notNull())
      .addColumn('paidMinor', 'bigint', (column) => column.notNull())
      .addColumn('flagged', 'integer', (column) => column.notNull())
      .addColumn('searchText', 'text', (column) => column.notNull());

    // The document comes last, so that SQLite reads the other columns without paging through it.
    for (const table of [...plainTables, items, customers, orders]) {
      await table.addColumn('data', 'text', (column) => column.notNull()).execute();
    }

    const indexes: Array<[name: string, table: string, columns: string[]]> = [
      ['itemsByCategory', 'items', ['categoryId', 'searchText']],
      ['itemsByName', 'items', ['searchText']],
      ['customersByPhone', 'customers', ['phone']],
      ['ordersByTime', 'orders', ['placedAt']],
      ['ordersByStatus', 'orders', ['status', 'placedAt']],
      ['ordersByNumber', 'orders', ['number']],
      ['ordersByCustomer', 'orders', ['customerId']],
    ];
    for (const [name, table, columns] of indexes) {
      await db.schema
        .createIndex(name)
        .on(table)
        .columns(['storeId', ...columns])
        .execute();
    }
  },
};
