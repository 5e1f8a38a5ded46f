import { z } from 'zod';
import type { DocumentLine } from '../../src-shared/stock/documents.ts';
import { progressOfPurchases } from '../../src-store/stock/buying.ts';
import { progressOfTransfers } from '../../src-store/stock/transfers.ts';
import type { Stamped } from '../api/stamped.ts';
import { recordBase, recordResource, recordShape } from '../catalog/record-routes.ts';

const lineShape = {
  id: z.string(),
  productId: z.string(),
  variantId: z.string(),
  name: z.string(),
  quantity: z.number(),
  costMinor: z.int().nullable().describe('For the whole quantity.'),
};

function lineResource({
  id,
  itemId,
  variantId,
  name,
  quantity,
  costMinor,
}: DocumentLine): z.output<z.ZodObject<typeof lineShape>> {
  return { id, productId: itemId, variantId, name, quantity: Number(quantity), costMinor };
}

const purchaseReplySchema = z.object({
  ...recordShape,
  number: z.string(),
  supplierId: z.string(),
  branchId: z.string(),
  status: z.enum(['OPEN', 'RECEIVED', 'CLOSED']),
  note: z.string(),
  lines: z.array(
    z.object({
      ...lineShape,
      supplierCode: z.string(),
      receivedQuantity: z.number(),
      dueQuantity: z.number(),
    }),
  ),
});

export const purchaseOrders = recordResource({
  kind: 'purchaseOrders',
  path: '/purchase-orders',
  noun: 'Purchase order',
  area: 'items',
  reply: purchaseReplySchema,
  present: async (scope, orders) =>
    (await progressOfPurchases(scope, orders)).map(({ order, state, lines }, index) => ({
      ...recordBase(orders[index] as Stamped<'purchaseOrders'>),
      number: order.name,
      supplierId: order.supplierId,
      branchId: order.branchId,
      status: state.toUpperCase(),
      note: order.note,
      lines: order.lines.map((line, position) => ({
        ...lineResource(line),
        supplierCode: line.code,
        receivedQuantity: (lines[position]?.received ?? 0) / 1000,
        dueQuantity: (lines[position]?.due ?? 0) / 1000,
      })),
    })),
});

const transferReplySchema = z.object({
  ...recordShape,
  number: z.string(),
  fromBranchId: z.string(),
  toBranchId: z.string(),
  status: z.enum(['IN_TRANSIT', 'RECEIVED']),
  receivedAt: z.string().nullable(),
  note: z.string(),
  lines: z.array(
    z.object({
      ...lineShape,
      acceptedQuantity: z.number(),
      refusedQuantity: z.number(),
      lostQuantity: z.number(),
    }),
  ),
});

export const stockTransfers = recordResource({
  kind: 'stockTransfers',
  path: '/stock-transfers',
  noun: 'Stock transfer',
  area: 'items',
  reply: transferReplySchema,
  present: async (scope, transfers) =>
    (await progressOfTransfers(scope, transfers)).map(({ transfer, receivedAt, lines }, index) => ({
      ...recordBase(transfers[index] as Stamped<'stockTransfers'>),
      number: transfer.name,
      fromBranchId: transfer.fromBranchId,
      toBranchId: transfer.toBranchId,
      status: receivedAt ? 'RECEIVED' : 'IN_TRANSIT',
      receivedAt,
      note: transfer.note,
      lines: transfer.lines.map((line, position) => {
        const { accepted = 0, refused = 0, lost = 0 } = lines[position] ?? {};
        return {
          ...lineResource(line),
          acceptedQuantity: accepted / 1000,
          refusedQuantity: refused / 1000,
          lostQuantity: lost / 1000,
        };
      }),
    })),
});
