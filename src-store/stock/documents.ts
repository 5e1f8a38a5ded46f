import type { Item, Variant } from '../../src-shared/catalog/catalog.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Entities } from '../../src-shared/operations/entities.ts';
import { edit } from '../../src-shared/operations/intents.ts';
import { lineTitle } from '../../src-shared/orders/line.ts';
import { receiptNumber } from '../../src-shared/orders/numbers.ts';
import type { DocumentLine, StockLine } from '../../src-shared/stock/documents.ts';
import { type StockEntry, variantKey } from '../../src-shared/stock/stock.ts';
import { runSql, runSqlFor } from '../database/statements.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { parseRows, readEntities } from '../ledger/entity-rows.ts';
import { requireRight } from '../ledger/rights.ts';

type DocumentKind = 'purchaseOrders' | 'stockTransfers';

/** Screens list this many, and a suggested order counts what is due on them. */
const MAX_LISTED = 300;

export interface KnownLine extends StockLine {
  item: Item;
  variant: Variant;
}

/** Looks up each line's item, and refuses a list that is empty or names a variant twice. */
export async function requireKnownLines(
  scope: StoreScope,
  lines: readonly StockLine[],
): Promise<KnownLine[]> {
  const wanted = lines.filter(({ quantity }) => quantity !== '0');
  if (wanted.length === 0) throw new Refusal('stock_lines_needed');
  if (new Set(wanted.map(variantKey)).size < wanted.length) throw new Refusal('line_listed_twice');
  const items = await readEntities(
    scope,
    'items',
    wanted.map(({ itemId }) => itemId),
  );
  return wanted.map((line) => {
    const item = items.find(({ id, deleted }) => id === line.itemId && !deleted);
    const variant = item?.variants.find(({ id }) => id === line.variantId);
    if (!item || !variant)
      throw new Refusal('stock_item_gone', { number: lines.indexOf(line) + 1 });
    return { ...line, item, variant };
  });
}

export function documentLineOf({ item, variant, ...line }: KnownLine, id: string): DocumentLine {
  const { code = '', caseSize = 1 } = item.supply?.[variant.id] ?? {};
  return {
    ...line,
    id,
    name: lineTitle({ name: item.name, variantName: variant.name }),
    code,
    caseSize,
  };
}

/** Stock that is bought or moved has to be followed from then on, or its sales would not lower it. */
export async function startTracking(context: ActionContext, items: readonly Item[]): Promise<void> {
  const untracked = new Set(items.filter(({ tracksStock }) => !tracksStock));
  if (untracked.size === 0) return;
  await requireRight(context, { permission: 'editCatalog' });
  await context.apply(
    ...[...untracked].flatMap((item) => edit('items', item, { tracksStock: true })),
  );
}

/** Each till numbers its own, so two tills that are apart never give the same number. */
export async function nextDocumentName(
  context: ActionContext,
  kind: DocumentKind,
): Promise<string> {
  const prefix = `${kind === 'purchaseOrders' ? 'PO' : 'TR'}-${await context.place.prefix()}`;
  const text = `select count(*) as "count" from "${kind}" where "storeId" = ? and "data" like ?`;
  const [row] = await runSql<{ count: number }>(context.db, text, [
    context.storeId,
    `%"name":"${prefix}-%`,
  ]);
  return receiptNumber(prefix, Number(row?.count ?? 0) + 1);
}

/** Newest first. */
export async function latestDocuments<Kind extends DocumentKind>(
  { db, storeId }: StoreScope,
  kind: Kind,
): Promise<Array<Entities[Kind]>> {
  const text = `select "data" from "${kind}" where "storeId" = ? and "deleted" = 0 order by "id" desc limit ${MAX_LISTED}`;
  return parseRows<Kind>(await runSql(db, text, [storeId]));
}

/** The stock entries of these documents, by each one's id. */
export async function entriesOfDocuments(
  { db, storeId }: StoreScope,
  documents: ReadonlyArray<{ id: string }>,
): Promise<Map<string | undefined, StockEntry[]>> {
  const text = 'select "data" from "stockEntries" where "storeId" = ? and "documentId" in (?)';
  const rows = await runSqlFor<{ data: string }>(
    db,
    text,
    [storeId],
    documents.map(({ id }) => id),
  );
  return Map.groupBy(parseRows<'stockEntries'>(rows), ({ documentId }) => documentId);
}
