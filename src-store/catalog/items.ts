import { type Expression, sql, type SqlBool } from 'kysely';
import { codeKey, gtinOf } from '../../src-shared/catalog/barcodes.ts';
import type { Item } from '../../src-shared/catalog/catalog.ts';
import type { ScanMatch } from '../../src-shared/carts/item-pick.ts';
import type { ScaleLabel } from '../../src-shared/catalog/scale-labels.ts';
import { runSql } from '../database/statements.ts';
import type { StoreScope } from '../database/tables.ts';
import { parseRows, readEntities } from '../ledger/entity-rows.ts';
import { codeLookup, idsWithKey } from '../ledger/lookups.ts';
import { startsWith, wordConditions } from '../ledger/search-text.ts';
import type { IndexedItem } from './item-index.ts';
import { isOnSale, offCategoryIds } from './on-sale.ts';

export interface ItemQuery {
  search: string;
  categoryId: string | null;
  includeInactive: boolean;
  onlyStocked: boolean;
  onlyServices: boolean;
  limit: number;
}

/** A condition that matches items with this barcode or SKU, in any of its written forms. */
export function hasCode(code: string): Expression<SqlBool> {
  return sql<SqlBool>`exists (select 1 from "lookups" where "lookups"."storeId" = "items"."storeId"
    and "lookups"."key" = ${codeLookup(code)} and "lookups"."entityId" = "items"."id")`;
}

/** An item matches a search if it contains every word, or has the GTIN that was typed. */
export function itemConditions(search: string): Array<Expression<SqlBool>> {
  const words = wordConditions(search);
  if (!gtinOf(search)) return words;
  return [sql<SqlBool>`((${sql.join(words, sql` and `)}) or ${hasCode(search)})`];
}

/** Results are sorted by name, and names that start with the search come first. */
export async function searchItems(scope: StoreScope, query: ItemQuery): Promise<Item[]> {
  const { db, storeId } = scope;
  const offIds = query.includeInactive ? [] : await offCategoryIds(scope);
  const typed = query.search.trim();
  const rows = await db
    .selectFrom('items')
    .select('data')
    .where('storeId', '=', storeId)
    .where('deleted', '=', 0)
    .$if(!query.includeInactive, (items) => items.where('active', '=', 1))
    .$if(offIds.length > 0, (items) =>
      items.where(sql`coalesce("categoryId", '')`, 'not in', offIds),
    )
    .$if(query.onlyStocked, (items) => items.where('tracksStock', '=', 1))
    .$if(query.onlyServices, (items) => items.where('kind', '=', 'service'))
    .$if(query.categoryId !== null, (items) => items.where('categoryId', '=', query.categoryId))
    .where((row) => row.and(itemConditions(query.search)))
    .$if(typed !== '', (items) => items.orderBy(startsWith(typed), 'desc'))
    .orderBy('searchText')
    .limit(query.limit)
    .execute();
  return parseRows<'items'>(rows);
}

/** A page of the items on sale, in the order of their names. */
export async function namesAfter(
  scope: StoreScope,
  last: IndexedItem | undefined,
  limit: number,
): Promise<IndexedItem[]> {
  const offIds = await offCategoryIds(scope);
  const notOff = `and coalesce("categoryId", '') not in (${offIds.map(() => '?').join(', ')})`;
  return runSql(
    scope.db,
    `select "id", "searchText" from "items"
     where "storeId" = ? and ("searchText", "id") > (?, ?) and "deleted" = 0 and "active" = 1
     ${offIds.length > 0 ? notOff : ''} order by "searchText", "id" limit ?`,
    [scope.storeId, last?.searchText ?? '', last?.id ?? '', ...offIds, limit],
  );
}

/** Every variant on sale that has this barcode or SKU. */
export async function variantsWithCode(scope: StoreScope, code: string): Promise<ScanMatch[]> {
  const items = await readEntities(scope, 'items', await idsWithKey(scope, codeLookup(code)));
  const onSale: Item[] = [];
  for (const item of items) if (await isOnSale(scope, item)) onSale.push(item);
  return onSale.flatMap((item) =>
    item.variants
      .filter((variant) => [variant.sku, ...variant.barcodes].map(codeKey).includes(codeKey(code)))
      .map((variant) => ({ item, variantId: variant.id })),
  );
}

/**
 * Finds the variants that a scale label names. A shop can store the item number in several forms,
 * so the most exact is tried first.
 */
export async function variantsOnLabel(scope: StoreScope, label: ScaleLabel): Promise<ScanMatch[]> {
  for (const code of label.itemCodes) {
    const matches = await variantsWithCode(scope, code);
    if (matches.length > 0) return matches;
  }
  return [];
}
