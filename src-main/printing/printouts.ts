import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Settings } from '../../src-shared/operations/entities.ts';
import { isPayable, type Order } from '../../src-shared/orders/order.ts';
import type { Tender } from '../../src-shared/orders/payment.ts';
import { inPrintLanguage } from '../../src-shared/printing/blocks.ts';
import type { Block } from '../../src-shared/printing/document.ts';
import type { Printout } from '../../src-shared/printing/printout.ts';
import { invoiceBlocks, receiptBlocks, refundBlocks } from '../../src-shared/printing/receipt.ts';
import { shiftBlocks } from '../../src-shared/printing/shift-slip.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { findEntity, requireEntity, requireSettings } from '../../src-store/ledger/records.ts';
import { reportOn } from '../../src-store/shifts/shifts.ts';
import type { Write } from '../core/till-database.ts';
import { readState } from '../core/till-state.ts';
import { queueJob } from './print-jobs.ts';

export async function blocksOf(scope: StoreScope, printout: Printout): Promise<Block[]> {
  const settings = await requireSettings(scope);
  if (printout.type === 'shift') {
    const report = await reportOn(scope, printout.shiftId);
    return inPrintLanguage(() => shiftBlocks(report, settings));
  }

  const order = await requireEntity(scope, 'orders', printout.orderId);
  const branch = await findEntity(scope, 'branches', order.branchId);
  const seller = { ...settings, address: branch?.address || settings.address };
  return inPrintLanguage(() => orderBlocks(order, printout, seller));
}

function orderBlocks(order: Order, printout: Printout, settings: Settings): Block[] {
  if (printout.type === 'receipt') return receiptBlocks(order, settings);
  const [invoice] = order.invoices;
  if (printout.type === 'invoice' && invoice) return invoiceBlocks(order, invoice, settings);
  const refund = order.refunds.find(({ id }) => 'refundId' in printout && id === printout.refundId);
  if (refund?.status === 'PROCESSED') return refundBlocks(order, refund, settings);
  throw new Refusal('record_not_found');
}

/** Does nothing on a till with no printer. */
export async function queuePrintout(write: Write, printout: Printout): Promise<void> {
  if (!(await readState(write, 'printer'))) return;
  await queueJob(write, { blocks: await blocksOf(write, printout), opensDrawer: false });
}

export async function queueDrawerPulse(write: Write): Promise<void> {
  const printer = await readState(write, 'printer');
  if (printer?.hasDrawer) await queueJob(write, { blocks: [], opensDrawer: true });
}

/** Cash opens the drawer once. The receipt waits for the payment that settles the order. */
export async function queueAfterPayment(write: Write, order: Order, tender: Tender): Promise<void> {
  const printer = await readState(write, 'printer');
  if (!printer) return;
  const opensDrawer = printer.hasDrawer && tender.kind === 'cash';
  const prints = printer.printsEverySale && !isPayable(order);
  const blocks = prints ? await blocksOf(write, { type: 'receipt', orderId: order.id }) : [];
  if (prints || opensDrawer) await queueJob(write, { blocks, opensDrawer });
}

/** Whether the till prints this by itself when it happens, so that asking for it gives a copy. */
export async function isReprint(scope: StoreScope, printout: Printout): Promise<boolean> {
  if (printout.type === 'shift')
    return (await requireEntity(scope, 'shifts', printout.shiftId)).closed !== null;
  if (printout.type !== 'receipt') return true;
  const order = await requireEntity(scope, 'orders', printout.orderId);
  return Boolean((await readState(scope, 'printer'))?.printsEverySale) && !isPayable(order);
}
