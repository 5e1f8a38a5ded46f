import { isCategoryOnSale, type Item } from '../../src-shared/catalog/catalog.ts';
import type { StoreScope } from '../database/tables.ts';
import { findEntity, listRecords } from '../ledger/records.ts';

// An item is on sale if it is active itself, and its category has not been switched off.

export async function offCategoryIds(scope: StoreScope): Promise<string[]> {
  const categories = await listRecords(scope, 'categories');
  return categories.filter((category) => !isCategoryOnSale(category)).map(({ id }) => id);
}

export async function isOnSale(scope: StoreScope, item: Item): Promise<boolean> {
  if (item.deleted || !item.active) return false;
  const category = item.categoryId && (await findEntity(scope, 'categories', item.categoryId));
  return !category || isCategoryOnSale(category);
}
