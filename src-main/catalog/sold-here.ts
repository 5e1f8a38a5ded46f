import { type Item, itemAt } from '../../src-shared/catalog/catalog.ts';
import type { Scan } from '../../src-shared/commands/records.ts';
import { resolveScan } from '../../src-store/catalog/scan.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { branchIdOf } from '../settings/branch.ts';

/** Items with this branch's prices. The branch is looked up only if an item has any. */
export async function asSoldHere(scope: StoreScope, items: Item[]): Promise<Item[]> {
  if (!items.some(({ branchTerms }) => branchTerms)) return items;
  const branchId = await branchIdOf(scope);
  return items.map((item) => itemAt(item, branchId));
}

export async function scanHere(scope: StoreScope, codes: readonly string[]): Promise<Scan> {
  const scan = await resolveScan(scope, codes);
  if (scan.found !== 'items') return scan;
  const items = await asSoldHere(
    scope,
    scan.matches.map(({ item }) => item),
  );
  return {
    ...scan,
    matches: scan.matches.map((match, position) => ({
      ...match,
      item: items[position] ?? match.item,
    })),
  };
}
