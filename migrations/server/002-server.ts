import type { Kysely } from 'kysely';
import type { Migration } from '../migration.ts';

const PULLED_TABLES = [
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
  'orders',
  'shifts',
  'stockEntries',
  'auditEntries',
];

export const server: Migration = {
  name: 'server/002-server',
  async up(db) {
    await createAccessTables(db);
    await createOperationTables(db);
    await createOnceOnlyTables(db);
    for (const table of PULLED_TABLES) {
      await db.schema
        .createIndex(`${table}ByStamp`)
        .on(table)
        .columns(['storeId', 'updatedAt'])
        .execute();
    }
  },
};

async function createAccessTables(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable('apiKeys')
    .addColumn('keyHash', 'text', (column) => column.primaryKey())
    .addColumn('id', 'text', (column) => column.notNull())
    .addColumn('storeId', 'text', (column) => column.notNull())
    .addColumn('name', 'text', (column) => column.notNull())
    .addColumn('role', 'text', (column) => column.notNull())
    .addColumn('scopes', 'text', (column) => column.notNull())
    .addColumn('createdAt', 'text', (column) => column.notNull())
    .execute();

  await db.schema
    .createTable('pairingCodes')
    .addColumn('codeHash', 'text', (column) => column.primaryKey())
    .addColumn('storeId', 'text', (column) => column.notNull())
    .addColumn('expiresAt', 'text', (column) => column.notNull())
    .execute();

  await db.schema
    .createTable('tills')
    .addColumn('storeId', 'text', (column) => column.notNull())
    .addColumn('id', 'text', (column) => column.notNull())
    .addColumn('name', 'text', (column) => column.notNull())
    .addColumn('prefix', 'text', (column) => column.notNull())
    .addColumn('tokenHash', 'text', (column) => column.notNull().unique())
    .addColumn('pairedAt', 'text', (column) => column.notNull())
    .addColumn('revokedAt', 'text')
    .addColumn('lastPushAt', 'text')
    .addColumn('lastSequence', 'integer', (column) => column.notNull())
    .addColumn('lastReceipt', 'integer', (column) => column.notNull())
    .addPrimaryKeyConstraint('tillsKey', ['storeId', 'id'])
    .addUniqueConstraint('tillsPrefix', ['storeId', 'prefix'])
    .execute();
}

async function createOperationTables(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable('storeClocks')
    .addColumn('storeId', 'text', (column) => column.primaryKey())
    .addColumn('stamp', 'text', (column) => column.notNull())
    .addColumn('lastOperationId', 'text', (column) => column.notNull())
    .addColumn('lastOperationStamp', 'text', (column) => column.notNull())
    .addColumn('lastReceipt', 'integer', (column) => column.notNull())
    .execute();

  await db.schema
    .createTable('operations')
    .addColumn('storeId', 'text', (column) => column.notNull())
    .addColumn('id', 'text', (column) => column.notNull())
    .addColumn('tillId', 'text', (column) => column.notNull())
    .addColumn('hash', 'text', (column) => column.notNull())
    .addColumn('stamp', 'text', (column) => column.notNull())
    .addColumn('editedId', 'text')
    .addColumn('firstStamp', 'text', (column) => column.notNull())
    .addColumn('body', 'text', (column) => column.notNull())
    .addPrimaryKeyConstraint('operationsKey', ['storeId', 'id'])
    .execute();
  await db.schema
    .createIndex('operationsByEdited')
    .on('operations')
    .columns(['storeId', 'editedId'])
    .where('editedId', 'is not', null)
    .execute();

  await db.schema
    .createTable('parkedOperations')
    .addColumn('storeId', 'text', (column) => column.notNull())
    .addColumn('hash', 'text', (column) => column.notNull())
    .addColumn('tillId', 'text', (column) => column.notNull())
    .addColumn('code', 'text', (column) => column.notNull())
    .addColumn('receivedAt', 'text', (column) => column.notNull())
    .addColumn('body', 'text', (column) => column.notNull())
    .addPrimaryKeyConstraint('parkedOperationsKey', ['storeId', 'hash'])
    .execute();
}

async function createOnceOnlyTables(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable('idempotencyKeys')
    .addColumn('storeId', 'text', (column) => column.notNull())
    .addColumn('key', 'text', (column) => column.notNull())
    .addColumn('requestHash', 'text', (column) => column.notNull())
    .addColumn('createdAt', 'text', (column) => column.notNull())
    .addColumn('body', 'text', (column) => column.notNull())
    .addPrimaryKeyConstraint('idempotencyKeysKey', ['storeId', 'key'])
    .execute();

  await db.schema
    .createTable('claims')
    .addColumn('storeId', 'text', (column) => column.notNull())
    .addColumn('key', 'text', (column) => column.notNull())
    .addColumn('tillId', 'text', (column) => column.notNull())
    .addPrimaryKeyConstraint('claimsKey', ['storeId', 'key'])
    .execute();
}
