import type { Item } from '../../src-shared/operations/entities.ts';
import type { StoreScope } from '../database/tables.ts';
import { parseRows } from '../ledger/entity-rows.ts';
import { startsWith, wordConditions } from '../ledger/search-text.ts';

export interface ItemQuery {
  search: string;
  categoryId: string | null;
  includeInactive: boolean;
  limit: number;
}

/** By name, with the names that start with the search first. */
export async function searchItems({ db, storeId }: StoreScope, query: ItemQuery): Promise<Item[]> {
  const typed = query.search.trim();
  const rows = await db
    .selectFrom('items')
    .select('data')
    .where('storeId', '=', storeId)
    .where('deleted', '=', 0)
    .$if(!query.includeInactive, (items) => items.where('active', '=', 1))
    .$if(query.categoryId !== null, (items) => items.where('categoryId', '=', query.categoryId))
    .where((row) => row.and(wordConditions(query.search)))
    .$if(typed !== '', (items) => items.orderBy(startsWith(typed), 'desc'))
    .orderBy('searchText')
    .limit(query.limit)
    .execute();
  return parseRows<'items'>(rows);
}
