import { sql } from 'kysely';
import type { Migration } from '../migration.ts';

const REPLACED = ['ordersByTime', 'ordersInKitchen', 'ordersPayable', 'ordersByCustomer'];

const INDEXES = [
  `ordersByTime on orders (storeId, placedAt, id, status, totalMinor, searchText)`,
  `ordersInKitchen on orders (storeId, inKitchen, placedAt) where inKitchen > 0`,
  `ordersPayable on orders (storeId, isPayable, placedAt, id) where isPayable = 1`,
  `ordersFlagged on orders (storeId, flagged, placedAt, id) where flagged = 1`,
  `ordersRefunded on orders (storeId, refundState, placedAt, id) where refundState > 0`,
  `ordersByCustomer on orders (storeId, customerId, placedAt, id) where customerId is not null`,
];

/**
 * Lets years of orders be counted and searched without reading their documents. The other indexes
 * hold only the few orders that they are asked for, so a plain sale writes none of them.
 */
export const orderLists: Migration = {
  name: 'till/008-order-lists',
  async up(db) {
    for (const name of REPLACED) await db.schema.dropIndex(name).execute();
    for (const index of INDEXES) await sql.raw(`create index ${index}`).execute(db);
  },
};
