import { z } from 'zod';
import { typedTextSchema } from '../../src-shared/contracts/typed-text.ts';
import { idSchema } from '../../src-shared/contracts/values.ts';
import { changesBetween } from '../../src-shared/operations/field-changes.ts';
import { MAX_DOCUMENT_LINES, type PurchaseOrder } from '../../src-shared/stock/documents.ts';
import { STOCK_ENTRY_KINDS } from '../../src-shared/stock/stock.ts';
import { changeRecord } from '../../src-store/catalog/actions.ts';
import { findEntity, requireEntity } from '../../src-store/ledger/records.ts';
import { holdsField } from '../../src-store/ledger/search-text.ts';
import { recordStock } from '../../src-store/stock/actions.ts';
import {
  closePurchaseOrder,
  receiveStock,
  savePurchaseOrder,
} from '../../src-store/stock/buying.ts';
import { startTracking } from '../../src-store/stock/documents.ts';
import { receiveTransfer, sendTransfer } from '../../src-store/stock/transfers.ts';
import { listPage, pagingSchema, several } from '../api/paging.ts';
import { type Call, type Route, route } from '../api/route.ts';
import { parseStamped } from '../api/stamped.ts';
import { presentOne, recordRoutes } from '../catalog/record-routes.ts';
import { invalidField, notFound, worded } from '../http/failure.ts';
import { purchaseOrders, stockTransfers } from './documents.ts';
import {
  presentLevel,
  presentLevels,
  type StockLevelResource,
  stockLevelSchema,
} from './levels.ts';
import {
  quantityFrom,
  stockBranchFrom,
  stockLineFrom,
  stockLinesFrom,
  wantedLineSchema,
  wantedLinesSchema,
} from './requests.ts';

const writing = { scope: 'items:write', permission: 'editStock' } as const;
const note = typedTextSchema.default('');

const levelRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/stock-levels',
    summary: 'List the stock of each variant at each branch. A page holds whole products',
    scope: 'items:read',
    query: pagingSchema.extend({
      productId: several(idSchema),
      variantId: several(idSchema),
      branchId: several(idSchema),
    }),
    reply: stockLevelSchema,
    isList: true,
    handle(call) {
      const { productId, variantId, branchId } = call.query;
      const isWanted = (level: StockLevelResource): boolean =>
        (variantId?.includes(level.variantId) ?? true) &&
        (branchId?.includes(level.branchId) ?? true);
      return listPage(call, {
        table: 'items',
        sorts: { createdAt: 'id' },
        goneColumn: 'deleted',
        where: (row) => [
          row('tracksStock', '=', 1),
          productId && row('id', 'in', productId),
          variantId && row.or(variantId.map((id) => holdsField('id', id))),
        ],
        present: async (rows) =>
          (await presentLevels(call, parseStamped<'items'>(rows))).map((levels) =>
            levels.filter(isWanted),
          ),
      });
    },
  }),

  route({
    ...writing,
    method: 'POST',
    path: '/stock-movements',
    summary: 'Record a delivery, waste or a count, and get the level that it leaves',
    body: wantedLineSchema
      .omit({ costMinor: true })
      .extend({ kind: z.enum(STOCK_ENTRY_KINDS), branchId: idSchema.nullish(), note }),
    status: 201,
    reply: stockLevelSchema,
    async handle(call) {
      const { kind, unitCostMinor } = call.body;
      if (kind !== 'delivery' && typeof unitCostMinor === 'number')
        throw invalidField(['unitCostMinor'], 'Only a delivery has a cost');
      const { itemId, variantId, quantity } = await stockLineFrom(call, call.body);
      const place = {
        itemId,
        variantId,
        branchId: await stockBranchFrom(call, call.body.branchId),
      };
      await startTracking(call, [await requireEntity(call, 'items', itemId)]);
      await worded(
        recordStock(call, {
          ...place,
          kind,
          quantity,
          unitCostMinor: unitCostMinor ?? undefined,
          note: call.body.note,
        }),
        {
          quantity_needed: () => invalidField(['quantity'], 'Must be more than 0'),
        },
      );
      return (await presentLevel(call, place)) as StockLevelResource;
    },
  }),
];

async function requirePurchase(call: Call): Promise<PurchaseOrder> {
  const order = await findEntity(call, 'purchaseOrders', call.id);
  if (!order) throw notFound('Purchase order');
  return order;
}

function receiptRoute(path: string, summary: string, isReturn: boolean): Route {
  return route({
    ...writing,
    method: 'POST',
    path,
    summary,
    body: z.object({ lines: wantedLinesSchema, note }),
    status: 201,
    reply: purchaseOrders.reply,
    async handle(call) {
      const { id: purchaseOrderId, branchId, supplierId } = await requirePurchase(call);
      const lines = await stockLinesFrom(call, call.body.lines);
      await receiveStock(call, {
        deliveryId: call.newId(),
        purchaseOrderId,
        branchId,
        supplierId,
        isReturn,
        lines,
        note: call.body.note,
      });
      return presentOne(call, purchaseOrders, purchaseOrderId);
    },
  });
}

const purchaseRoutes: Route[] = [
  ...recordRoutes(purchaseOrders),
  route({
    ...writing,
    method: 'POST',
    path: '/purchase-orders',
    summary: 'Make a purchase order',
    body: z.object({
      supplierId: idSchema,
      branchId: idSchema.nullish(),
      lines: wantedLinesSchema,
      note,
    }),
    status: 201,
    reply: purchaseOrders.reply,
    async handle(call) {
      const { supplierId, ...body } = call.body;
      if (!(await findEntity(call, 'suppliers', supplierId)))
        throw invalidField(['supplierId'], `${supplierId} was not found`);
      const [branchId, lines] = [
        await stockBranchFrom(call, body.branchId),
        await stockLinesFrom(call, body.lines),
      ];
      return presentOne(
        call,
        purchaseOrders,
        await savePurchaseOrder(call, { supplierId, branchId, lines, note: body.note }),
      );
    },
  }),
  route({
    ...writing,
    method: 'PATCH',
    path: '/purchase-orders/:id',
    summary: 'Change a purchase order’s lines or note, or close it',
    body: z
      .object({ lines: wantedLinesSchema, note: typedTextSchema, isClosed: z.boolean() })
      .partial(),
    reply: purchaseOrders.reply,
    async handle(call) {
      const { id, supplierId, branchId, ...order } = await requirePurchase(call);
      const { lines: wanted, note: newNote = order.note, isClosed } = call.body;
      if (wanted)
        await savePurchaseOrder(call, {
          id,
          supplierId,
          branchId,
          lines: await stockLinesFrom(call, wanted),
          note: newNote,
        });
      else
        await changeRecord(call, {
          kind: 'purchaseOrders',
          id,
          changes: changesBetween({ note: order.note }, { note: newNote }),
        });
      if (isClosed !== undefined && isClosed !== order.isClosed)
        await closePurchaseOrder(call, { id, isClosed });
      return presentOne(call, purchaseOrders, id);
    },
  }),
  receiptRoute(
    '/purchase-orders/:id/receipts',
    'Receive some, all or more of a purchase order',
    false,
  ),
  receiptRoute('/purchase-orders/:id/returns', 'Send goods back to the supplier', true),
];

const transferRoutes: Route[] = [
  ...recordRoutes(stockTransfers),
  route({
    ...writing,
    method: 'POST',
    path: '/stock-transfers',
    summary: 'Send stock to another branch',
    body: z.object({
      fromBranchId: idSchema,
      toBranchId: idSchema,
      lines: wantedLinesSchema,
      note,
    }),
    status: 201,
    reply: stockTransfers.reply,
    async handle(call) {
      const id = await sendTransfer(call, {
        fromBranchId: await stockBranchFrom(call, call.body.fromBranchId, 'fromBranchId'),
        toBranchId: await stockBranchFrom(call, call.body.toBranchId, 'toBranchId'),
        lines: await stockLinesFrom(call, call.body.lines),
        note: call.body.note,
      });
      return presentOne(call, stockTransfers, id);
    },
  }),
  route({
    ...writing,
    method: 'POST',
    path: '/stock-transfers/:id/receipts',
    summary: 'Receive a transfer. A line that is not listed is accepted whole',
    body: z.object({
      lines: z
        .array(
          z.object({
            lineId: idSchema,
            acceptedQuantity: z.number().min(0),
            refusedQuantity: z.number().min(0).default(0),
          }),
        )
        .max(MAX_DOCUMENT_LINES)
        .default([]),
    }),
    status: 201,
    reply: stockTransfers.reply,
    async handle(call) {
      if (!(await findEntity(call, 'stockTransfers', call.id))) throw notFound('Stock transfer');
      const lines = call.body.lines.map(({ lineId, acceptedQuantity, refusedQuantity }, index) => ({
        lineId,
        accepted: quantityFrom(acceptedQuantity, ['lines', index, 'acceptedQuantity']),
        refused: quantityFrom(refusedQuantity, ['lines', index, 'refusedQuantity']),
      }));
      await receiveTransfer(call, { id: call.id, lines });
      return presentOne(call, stockTransfers, call.id);
    },
  }),
];

export const stockRoutes: Route[] = [...levelRoutes, ...purchaseRoutes, ...transferRoutes];
