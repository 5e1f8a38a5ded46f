import { type Item, itemAt } from '../../src-shared/catalog/catalog.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { shareMinor, sumMinor } from '../../src-shared/money/minor.ts';
import { fromThousandths, toThousandths } from '../../src-shared/money/quantity.ts';
import { edit } from '../../src-shared/operations/intents.ts';
import { DAY_MS } from '../../src-shared/settings/durations.ts';
import {
  COVERED_DAYS,
  MAX_DOCUMENT_LINES,
  type PurchaseOrder,
  type PurchaseProgress,
  purchaseProgress,
  type StockLine,
  suggestedOrder,
  usualCostMinor,
} from '../../src-shared/stock/documents.ts';
import { costFieldsOf, levelOf, type Stocked, variantKey } from '../../src-shared/stock/stock.ts';
import { createRecord } from '../catalog/actions.ts';
import { runSql, runSqlFor } from '../database/statements.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { parseRows } from '../ledger/entity-rows.ts';
import { findEntity, requireEntity } from '../ledger/records.ts';
import {
  documentLineOf,
  entriesOfDocuments,
  type KnownLine,
  latestDocuments,
  nextDocumentName,
  requireKnownLines,
  startTracking,
} from './documents.ts';
import { stockLevels } from './stock.ts';

const MAX_NOTE_LENGTH = 200;

export async function progressOfPurchases(
  scope: StoreScope,
  orders: readonly PurchaseOrder[],
): Promise<PurchaseProgress[]> {
  const entries = await entriesOfDocuments(scope, orders);
  return orders.map((order) => purchaseProgress(order, entries.get(order.id) ?? []));
}

export async function listPurchases(scope: StoreScope): Promise<PurchaseProgress[]> {
  return progressOfPurchases(scope, await latestDocuments(scope, 'purchaseOrders'));
}

function withUsualCost(line: KnownLine): KnownLine {
  const usualMinor = usualCostMinor(line.item, line.variantId, toThousandths(line.quantity));
  return { ...line, costMinor: line.costMinor ?? usualMinor };
}

/** Makes an order, or changes one's lines and note. Returns its id. */
export async function savePurchaseOrder(
  context: ActionContext,
  input: CheckedInputOf<'purchases.save'>,
): Promise<string> {
  const { id, supplierId, branchId, note } = input;
  const present = id === undefined ? null : await requireEntity(context, 'purchaseOrders', id);
  const idOf = (line: StockLine): string =>
    present?.lines.find((each) => variantKey(each) === variantKey(line))?.id ?? context.newId();
  const lines = (await requireKnownLines(context, input.lines)).map((line) =>
    documentLineOf(withUsualCost(line), idOf(line)),
  );
  if (present) {
    await context.apply(...edit('purchaseOrders', present, { lines, note }));
    return present.id;
  }
  const name = await nextDocumentName(context, 'purchaseOrders');
  return createRecord(context, 'purchaseOrders', {
    name,
    supplierId,
    branchId,
    orderedAt: context.now,
    lines,
    note,
  });
}

export async function closePurchaseOrder(
  context: ActionContext,
  { id, isClosed }: CheckedInputOf<'purchases.close'>,
): Promise<void> {
  await context.apply(
    ...edit('purchaseOrders', await requireEntity(context, 'purchaseOrders', id), { isClosed }),
  );
}

/** Takes in a delivery, or sends goods back. A line with no cost has its order's, or else its usual one. */
export async function receiveStock(
  context: ActionContext,
  input: CheckedInputOf<'purchases.receive'>,
): Promise<void> {
  const { deliveryId, purchaseOrderId, isReturn } = input;
  if (await findEntity(context, 'stockEntries', `${deliveryId}_0`)) return;
  const order =
    purchaseOrderId === null
      ? null
      : await requireEntity(context, 'purchaseOrders', purchaseOrderId);
  const { id: branchId } = await requireEntity(
    context,
    'branches',
    order?.branchId ?? input.branchId,
  );
  const supplierId = order?.supplierId ?? input.supplierId;
  const supplier = supplierId === null ? null : await findEntity(context, 'suppliers', supplierId);
  const lines = await requireKnownLines(context, input.lines);
  await startTracking(
    context,
    lines.map(({ item }) => item),
  );

  const note = [order?.name, supplier?.name, input.note]
    .filter(Boolean)
    .join(' · ')
    .slice(0, MAX_NOTE_LENGTH);
  const entries = lines.map((line, position) => {
    const thousandths = toThousandths(line.quantity);
    const ordered = order?.lines.find((each) => variantKey(each) === variantKey(line));
    const orderedMinor =
      typeof ordered?.costMinor === 'number'
        ? shareMinor(ordered.costMinor, thousandths, toThousandths(ordered.quantity))
        : null;
    const costMinor = line.costMinor ?? orderedMinor ?? withUsualCost(line).costMinor;
    return {
      id: `${deliveryId}_${position}`,
      kind: isReturn ? ('supplierReturn' as const) : ('delivery' as const),
      branchId,
      itemId: line.itemId,
      variantId: line.variantId,
      changeThousandths: isReturn ? -thousandths : thousandths,
      note,
      ...costFieldsOf(line.variant, costMinor),
      ...withoutUndefined({ supplierId: supplier?.id, documentId: order?.id }),
    };
  });
  await context.apply({
    type: 'stock.recordAll',
    entityId: `${deliveryId}_0`,
    payload: { entries },
  });
}

/** What to order of a supplier's items, from recent sales, reorder points and what is still due. */
export async function suggestOrder(
  scope: StoreScope,
  { supplierId, branchId, now }: { supplierId: string; branchId: string; now: string },
): Promise<Array<StockLine & { item: Item }>> {
  const { db, storeId } = scope;
  const text = 'select "data" from "items" where "storeId" = ? and "deleted" = 0 and "data" like ?';
  const items = parseRows<'items'>(
    await runSql(db, text, [storeId, `%"supplierId":"${supplierId}"%`]),
  );
  const itemIds = items.map(({ id }) => id);
  const levels = await stockLevels(scope, branchId, itemIds);
  const since = new Date(Date.parse(now) - 2 * COVERED_DAYS * DAY_MS).toISOString();
  const sales = await runSqlFor<Stocked & { changeThousandths: number }>(
    db,
    `select "itemId", "variantId", "changeThousandths" from "stockMovements"
     where "storeId" = ? and "branchId" = ? and "at" >= ? and "kind" in ('sale', 'return') and "itemId" in (?)`,
    [storeId, branchId, since],
    itemIds,
  );
  const sold = Map.groupBy(sales, variantKey);
  const open = (await listPurchases(scope)).filter(
    ({ state, order }) => state === 'open' && order.branchId === branchId,
  );
  const due = Map.groupBy(
    open.flatMap(({ order, lines }) =>
      order.lines.map((line, position) => ({ ...line, due: lines[position]?.due ?? 0 })),
    ),
    variantKey,
  );

  const lines = items
    .filter((item) => itemAt(item, branchId).active)
    .flatMap((item) =>
      item.variants.flatMap(({ id: variantId }) => {
        const supply = item.supply?.[variantId];
        if (supply?.supplierId !== supplierId) return [];
        const of = { itemId: item.id, variantId };
        const stock = {
          held: levelOf(levels, of),
          onOrder: sumMinor(due.get(variantKey(of)) ?? [], (line) => line.due),
          sold: -sumMinor(sold.get(variantKey(of)) ?? [], (sale) => sale.changeThousandths),
          reorderPoint: toThousandths(item.lowStock),
        };
        const thousandths = suggestedOrder(stock, supply.caseSize);
        return thousandths > 0
          ? { ...of, item, quantity: fromThousandths(thousandths), costMinor: null }
          : [];
      }),
    );
  return lines.slice(0, MAX_DOCUMENT_LINES);
}
