import { accountHoldersOf } from '../../src-shared/accounts/account.ts';
import type { Happening } from '../../src-shared/audit/audit.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { isOpenBill } from '../../src-shared/orders/appointment.ts';
import { movesCash } from '../../src-shared/orders/money-moves.ts';
import { isPayable, type Order } from '../../src-shared/orders/order.ts';
import type { Tender } from '../../src-shared/orders/payment.ts';
import { withRemarks } from '../../src-shared/printing/blocks.ts';
import { type Block, documentOf, type PrintDocument } from '../../src-shared/printing/document.ts';
import { accountBlocks } from '../../src-shared/printing/line-facts.ts';
import type { Printout } from '../../src-shared/printing/printout.ts';
import {
  giftReceiptBlocks,
  invoiceBlocks,
  receiptBlocks,
} from '../../src-shared/printing/receipt.ts';
import { refundBlocks } from '../../src-shared/printing/refund-slip.ts';
import { shiftBlocks } from '../../src-shared/printing/shift-slip.ts';
import { waiterSlipBlocks } from '../../src-shared/printing/waiter-slip.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';
import { shiftTitle } from '../../src-shared/shifts/shift.ts';
import type { Act } from '../../src-shared/staff/act.ts';
import { readAccount } from '../../src-store/accounts/accounts.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requireEntity, requireSettings } from '../../src-store/ledger/records.ts';
import { sellerFor } from '../../src-store/ledger/seller.ts';
import { waiterSlipOf } from '../../src-store/reports/waiter-slip.ts';
import { reportOn } from '../../src-store/shifts/shifts.ts';
import { inTillLanguage } from '../core/language.ts';
import type { Write } from '../core/till-database.ts';
import { requireState } from '../core/till-state.ts';
import { closingHeadOf } from '../shifts/closing-head.ts';
import { queueJob } from './print-jobs.ts';
import { drawerPrinter, receiptPrinter } from './printers.ts';

/** Is told of a copy, in the words of the audit log. */
type CopyListener = (reprint: Happening) => Promise<void>;

const NOTHING: PrintDocument = { blocks: [], isRightToLeft: false };

export async function documentFor(
  scope: StoreScope & Pick<Write, 'environment'>,
  printout: Printout,
): Promise<PrintDocument> {
  const settings = await requireSettings(scope);
  if (printout.type === 'waiter') {
    const now = new Date(scope.environment.nowMs()).toISOString();
    return documentOf(waiterSlipBlocks(await waiterSlipOf(scope, printout, now), settings));
  }
  if (printout.type === 'shift') {
    const head = await closingHeadOf(scope, printout.shiftId);
    return documentOf(shiftBlocks(await reportOn(scope, printout.shiftId), settings, head));
  }

  const order = await requireEntity(scope, 'orders', printout.orderId);
  const [holderId] = accountHoldersOf(order);
  const standing = holderId ? accountBlocks(await readAccount(scope, holderId), settings) : [];
  return documentOf(
    orderBlocks(order, printout, { ...settings, ...(await sellerFor(scope, order)) }, standing),
  );
}

function orderBlocks(
  order: Order,
  printout: Printout,
  settings: Settings,
  standing: Block[],
): Block[] {
  if (printout.type === 'receipt') return receiptBlocks(order, settings, standing);
  if (printout.type === 'gift') return giftReceiptBlocks(order, settings);
  const [invoice] = order.invoices;
  if (printout.type === 'invoice' && invoice) return invoiceBlocks(order, invoice, settings);
  const refund = order.refunds.find(({ id }) => 'refundId' in printout && id === printout.refundId);
  if (refund?.status === 'PROCESSED') return refundBlocks(order, refund, settings, standing);
  throw new Refusal('record_not_found');
}

/**
 * Returns who made the document final. Returns null for a document that is never marked as a copy:
 * an open bill, an X report, a waiter's slip or a gift receipt.
 */
async function issuerOf(scope: StoreScope, printout: Printout): Promise<Act | null> {
  if (printout.type === 'gift' || printout.type === 'waiter') return null;
  if (printout.type === 'shift')
    return (await requireEntity(scope, 'shifts', printout.shiftId)).closed;
  const order = await requireEntity(scope, 'orders', printout.orderId);
  if (printout.type === 'invoice') return order.invoices[0] ?? null;
  if (printout.type === 'receipt')
    return isOpenBill(order) ? null : (order.payments.at(-1) ?? null);
  return order.refunds.find(({ id }) => id === printout.refundId)?.payouts[0] ?? null;
}

/**
 * The original is the first print on the till that issued the document. Every other print is marked
 * as a copy.
 */
export function issue(
  write: Write,
  printout: Printout,
  onCopy?: CopyListener,
): Promise<PrintDocument> {
  return inTillLanguage(() => issuedDocument(write, printout, onCopy));
}

async function issuedDocument(
  write: Write,
  printout: Printout,
  onCopy?: CopyListener,
): Promise<PrintDocument> {
  const document = await documentFor(write, printout);
  const issuer = await issuerOf(write, printout);
  if (!issuer || printout.type === 'waiter') return document;

  const { tillId } = await requireState(write, 'identity');
  const key = Object.values(printout).toSorted().join(' ');
  const first = await write.db
    .insertInto('printedOriginals')
    .values({ key })
    .onConflict((conflict) => conflict.doNothing())
    .executeTakeFirst();
  const isOriginal = issuer.tillId === tillId && first.numInsertedOrUpdatedRows === 1n;
  if (isOriginal) return document;
  if (onCopy) await onCopy(await reprintOf(write, printout));
  return withRemarks(document, [t('receipt.copy')]);
}

async function reprintOf(
  scope: StoreScope,
  printout: Exclude<Printout, { type: 'waiter' }>,
): Promise<Happening> {
  if (printout.type === 'shift') {
    const shift = await requireEntity(scope, 'shifts', printout.shiftId);
    return { kind: 'reprint', subject: shiftTitle(shift) };
  }
  const {
    id: orderId,
    refunds,
    totalMinor,
  } = await requireEntity(scope, 'orders', printout.orderId);
  const refund = refunds.find(({ id }) => 'refundId' in printout && id === printout.refundId);
  const title = printout.type === 'invoice' ? 'invoice.title' : 'receipt.title';
  const subject = t(refund ? 'refund.slip' : title);
  return { kind: 'reprint', orderId, subject, amountMinor: refund?.amountMinor ?? totalMinor };
}

/** Returns false if the till has no receipt printer. */
export async function queuePrintout(
  write: Write,
  printout: Printout,
  onCopy?: CopyListener,
): Promise<boolean> {
  const printer = await receiptPrinter(write);
  if (printer)
    await queueJob(write, printer.id, {
      document: await issue(write, printout, onCopy),
      opensDrawer: false,
    });
  return printer !== undefined;
}

export async function queueDrawerPulse(write: Write): Promise<void> {
  const printer = await drawerPrinter(write);
  if (printer) await queueJob(write, printer.id, { document: NOTHING, opensDrawer: true });
}

/**
 * A cash payment opens the drawer once. The receipt prints after the payment that settles the
 * order, or after a deposit.
 */
export async function queueAfterPayment(write: Write, order: Order, tender: Tender): Promise<void> {
  const printer = await receiptPrinter(write);
  const prints = printer?.receipts === 'everySale' && (!isPayable(order) || tender.isDeposit);
  const opensDrawer = movesCash(tender) && !tender.isAtTable;
  if (opensDrawer && !(prints && printer.hasDrawer)) await queueDrawerPulse(write);
  if (!prints) return;
  const document = await issue(write, { type: 'receipt', orderId: order.id });
  await queueJob(write, printer.id, { document, opensDrawer: opensDrawer && printer.hasDrawer });
}
