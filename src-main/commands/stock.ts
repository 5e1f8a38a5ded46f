import type { BranchStock } from '../../src-shared/commands/stock.ts';
import { csvOf } from '../../src-shared/export/csv.ts';
import { purchaseTable } from '../../src-shared/reports/purchase-table.ts';
import { listRecords, requireEntity, requireSettings } from '../../src-store/ledger/records.ts';
import { recordStock, recostDelivery } from '../../src-store/stock/actions.ts';
import {
  closePurchaseOrder,
  listPurchases,
  receiveStock,
  savePurchaseOrder,
  suggestOrder,
} from '../../src-store/stock/buying.ts';
import { costingAt } from '../../src-store/stock/costs.ts';
import { latestDocuments } from '../../src-store/stock/documents.ts';
import { stockWithCode } from '../../src-store/stock/find.ts';
import { stockLevels } from '../../src-store/stock/stock.ts';
import {
  progressOfTransfers,
  receiveTransfer,
  sendTransfer,
} from '../../src-store/stock/transfers.ts';
import { branchIdOf } from '../settings/branch.ts';
import { answering, type Handlers, nowOn, running } from './handler.ts';

const MAX_LISTED_MOVEMENTS = 50;

export const stockHandlers: Handlers<'stock' | 'purchases' | 'transfers'> = {
  async 'stock.levels'({ database }, { itemIds, branchId }) {
    return stockLevels(database, branchId ?? (await branchIdOf(database)), itemIds);
  },

  async 'stock.movements'({ database }, of) {
    const { movements } = await costingAt(database, of);
    const shown = movements.filter(
      (movement) => movement.changeThousandths !== 0 || movement.countedThousandths !== null,
    );
    return shown.slice(-MAX_LISTED_MOVEMENTS).toReversed();
  },

  async 'stock.everywhere'({ database }, of) {
    const stocks: BranchStock[] = [];
    for (const { id: branchId } of await listRecords(database, 'branches')) {
      const { movements: _movements, ...costing } = await costingAt(database, { ...of, branchId });
      stocks.push({ ...costing, branchId });
    }
    return stocks;
  },

  'stock.find': ({ database }, { code }) => stockWithCode(database, code),
  'stock.recost': running(recostDelivery),

  'stock.record': running(recordStock),

  'purchases.list': ({ database }) => listPurchases(database),
  'purchases.suggest': ({ database }, wanted) =>
    suggestOrder(database, { ...wanted, now: nowOn(database) }),
  'purchases.save': answering(savePurchaseOrder),
  'purchases.close': running(closePurchaseOrder),
  'purchases.receive': running(receiveStock),

  async 'purchases.export'({ database }, { id }) {
    const order = await requireEntity(database, 'purchaseOrders', id);
    return {
      name: `${order.name}.csv`,
      text: csvOf(purchaseTable(order), await requireSettings(database)),
    };
  },

  'transfers.list': async ({ database }) =>
    progressOfTransfers(database, await latestDocuments(database, 'stockTransfers')),
  'transfers.send': answering(sendTransfer),
  'transfers.receive': running(receiveTransfer),
};
