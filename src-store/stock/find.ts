import type { ScanMatch } from '../../src-shared/carts/item-pick.ts';
import { codeKey } from '../../src-shared/catalog/barcodes.ts';
import type { Item } from '../../src-shared/catalog/catalog.ts';
import { runSql } from '../database/statements.ts';
import type { StoreScope } from '../database/tables.ts';
import { parseRows, readEntities } from '../ledger/entity-rows.ts';
import { codeLookup, idsWithKey } from '../ledger/lookups.ts';

/** Goods are received whether or not they are on sale, and may carry their supplier's code. */
export async function stockWithCode(scope: StoreScope, code: string): Promise<ScanMatch[]> {
  const items = await readEntities(scope, 'items', await idsWithKey(scope, codeLookup(code)));
  const isIt = (own: string | undefined): boolean =>
    Boolean(own) && codeKey(own ?? '') === codeKey(code);
  const matchesIn = (candidates: Item[]): ScanMatch[] =>
    candidates.flatMap((item) =>
      item.variants
        .filter(
          ({ id, sku, barcodes }) =>
            !item.deleted && [sku, ...barcodes, item.supply?.[id]?.code].some(isIt),
        )
        .map(({ id }) => ({ item, variantId: id })),
    );
  const matches = matchesIn(items);
  if (matches.length > 0) return matches;
  const text = 'select "data" from "items" where "storeId" = ? and "data" like ?';
  return matchesIn(
    parseRows<'items'>(
      await runSql(scope.db, text, [scope.storeId, `%"code":${JSON.stringify(code)}%`]),
    ),
  );
}
