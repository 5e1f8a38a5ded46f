import { sql } from 'kysely';
import type { Migration } from '../migration.ts';

// Only a till asks for these. PostgreSQL also refuses an item whose words are too long to index.
const TILLS_OWN = ['ordersInKitchen', 'ordersPayable', 'itemsByName'];
const REPLACED = ['ordersByTime', 'ordersByCustomer', 'itemsByCategory'];

const INDEXES = [
  `"ordersByTime" on "orders" ("storeId", "placedAt", "id", "archived", "status", "paymentStatus",
    "source", "fulfillmentType", "startsAt", "revenueMinor")`,
  `"ordersByCustomer" on "orders" ("storeId", "customerId", "placedAt", "id")
    where "customerId" is not null`,
  `"itemsByCategory" on "items" ("storeId", "categoryId")`,
];

/** Lets the API count and filter years of orders without reading their documents. */
export const apiLists: Migration = {
  name: 'server/008-api-lists',
  async up(db) {
    for (const name of [...TILLS_OWN, ...REPLACED]) await db.schema.dropIndex(name).execute();
    for (const index of INDEXES) await sql.raw(`create index ${index}`).execute(db);
  },
};
