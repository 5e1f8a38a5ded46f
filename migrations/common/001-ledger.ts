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
      'discounts',
      'fees',
      'customFields',
      'categories',
      'stations',
      'optionGroups',
      'stockEntries',
    ].map((name) => entityTable(db, name));

    const items = entityTable(db, 'items')
      .addColumn('kind', 'text', (column) => column.notNull())
      .addColumn('categoryId', 'text')
      .addColumn('active', 'integer', (column) => column.notNull())
      .addColumn('tracksStock', 'integer', (column) => column.notNull())
      .addColumn('searchText', 'text', (column) => column.notNull());

    const customers = entityTable(db, 'customers')
      .addColumn('phone', 'text', (column) => column.notNull())
      .addColumn('searchText', 'text', (column) => column.notNull());

    const orders = entityTable(db, 'orders')
      .addColumn('number', 'text', (column) => column.notNull())
      .addColumn('status', 'text', (column) => column.notNull())
      .addColumn('placedAt', 'text', (column) => column.notNull())
      .addColumn('branchId', 'text', (column) => column.notNull())
      .addColumn('customerId', 'text')
      .addColumn('totalMinor', 'bigint', (column) => column.notNull())
      .addColumn('paidMinor', 'bigint', (column) => column.notNull())
      .addColumn('revenueMinor', 'bigint', (column) => column.notNull())
      .addColumn('fulfillmentType', 'text', (column) => column.notNull())
      .addColumn('source', 'text', (column) => column.notNull())
      .addColumn('paymentStatus', 'text', (column) => column.notNull())
      .addColumn('archived', 'integer', (column) => column.notNull())
      .addColumn('flagged', 'integer', (column) => column.notNull())
      .addColumn('inKitchen', 'integer', (column) => column.notNull())
      .addColumn('isPayable', 'integer', (column) => column.notNull())
      .addColumn('refundState', 'integer', (column) => column.notNull())
      .addColumn('searchText', 'text', (column) => column.notNull());

    const shifts = entityTable(db, 'shifts')
      .addColumn('tillId', 'text', (column) => column.notNull())
      .addColumn('openedAt', 'text', (column) => column.notNull())
      .addColumn('closingCounter', 'integer');

    const auditEntries = entityTable(db, 'auditEntries').addColumn('at', 'text', (column) =>
      column.notNull(),
    );

    // The document comes last, so that SQLite reads the other columns without paging through it.
    for (const table of [...plainTables, items, customers, orders, shifts, auditEntries]) {
      await table.addColumn('data', 'text', (column) => column.notNull()).execute();
    }

    await createDerivedTables(db);

    const indexes: Array<[name: string, table: string, columns: string[]]> = [
      ['itemsByCategory', 'items', ['categoryId', 'searchText']],
      ['itemsByName', 'items', ['searchText']],
      ['customersByPhone', 'customers', ['phone']],
      ['ordersByTime', 'orders', ['placedAt']],
      ['ordersInKitchen', 'orders', ['inKitchen', 'placedAt']],
      ['ordersPayable', 'orders', ['isPayable', 'placedAt']],
      ['ordersByNumber', 'orders', ['number']],
      ['ordersByCustomer', 'orders', ['customerId']],
      ['shiftsByTill', 'shifts', ['tillId', 'closingCounter']],
      ['auditEntriesByTime', 'auditEntries', ['at']],
      ['lookupsByEntity', 'lookups', ['entityId']],
      ['stockMovementsBySource', 'stockMovements', ['sourceId']],
      ['stockMovementsByItem', 'stockMovements', ['itemId', 'variantId', 'branchId', 'at']],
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

/** Tables that are worked out from the documents as those are written, and are never synced. */
async function createDerivedTables(db: Kysely<unknown>): Promise<void> {
  const withText = (name: string, columns: string[]): CreateTableBuilder<string, string> =>
    ['storeId', ...columns].reduce(
      (table, column) => table.addColumn(column, 'text', (definition) => definition.notNull()),
      db.schema.createTable(name) as CreateTableBuilder<string, string>,
    );
  const stocked = ['itemId', 'variantId', 'branchId'];

  await withText('lookups', ['key', 'entityId'])
    .addPrimaryKeyConstraint('lookupsKey', ['storeId', 'key', 'entityId'])
    .execute();
  await withText('stockMovements', ['sourceId', ...stocked, 'kind', 'at', 'note'])
    .addColumn('changeThousandths', 'bigint', (column) => column.notNull())
    .execute();
  await withText('stockLevels', stocked)
    .addColumn('thousandths', 'bigint', (column) => column.notNull())
    .addPrimaryKeyConstraint('stockLevelsKey', ['storeId', ...stocked])
    .execute();
}
