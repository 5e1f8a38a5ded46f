import type { Migration } from '../migration.ts';

export const RECORD_TABLES = [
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
const HISTORY_TABLES = ['shifts', 'stockEntries', 'creditEntries', 'orders', 'auditEntries'];

/** A row gets its seal when it is next written, so that years of orders need not be rewritten. */
export const seals: Migration = {
  name: 'common/017-seals',
  async up(db) {
    for (const table of [...RECORD_TABLES, ...HISTORY_TABLES])
      await db.schema.alterTable(table).addColumn('seal', 'text').execute();
  },
};
