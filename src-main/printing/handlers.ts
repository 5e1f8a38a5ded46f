import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { Block } from '../../src-shared/printing/document.ts';
import { markedAsCopy, receiptBlocks } from '../../src-shared/printing/receipt.ts';
import { requireEntity, requireSettings } from '../../src-store/ledger/records.ts';
import type { Handlers } from '../commands/handler.ts';
import type { Write } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';
import { queueJob, removeJobs } from './print-jobs.ts';

export const printingHandlers: Handlers<'printing'> = {
  'printing.status': ({ register }) => register.printQueue.status(),

  'printing.setPrinter': ({ database }, { printer }) =>
    database.write(async (write) => {
      await writeState(write, 'printer', printer);
      if (!printer) await removeJobs(write, 'all');
      write.changed('printer', 'printJobs');
      return null;
    }),

  'printing.testPage': ({ database }) =>
    database.write((write) =>
      print(write, [
        { type: 'centred', text: t('printer.testTitle'), bold: true, large: true },
        { type: 'rule' },
        { type: 'row', label: t('printer.testLeft'), amount: t('printer.testRight') },
        { type: 'row', label: '€ £ ø å é ñ ü' },
        { type: 'rule' },
        { type: 'row', label: t('printer.testAdvice') },
      ]),
    ),

  'printing.receipt': ({ database }, { orderId }) =>
    database.write(async (write) => {
      const order = await requireEntity(write, 'orders', orderId);
      const blocks = receiptBlocks(order, await requireSettings(write));
      const printer = await readState(write, 'printer');
      const hasHadOriginal = printer?.printsEverySale && order.payments.length > 0;
      return print(write, hasHadOriginal ? markedAsCopy(blocks) : blocks);
    }),

  async 'printing.retry'({ register }) {
    register.printQueue.retry();
    return null;
  },

  'printing.clearQueue': ({ database }) =>
    database.write(async (write) => {
      await removeJobs(write, 'all');
      return null;
    }),
};

async function print(write: Write, blocks: Block[]): Promise<null> {
  if (!(await readState(write, 'printer'))) throw new Refusal('no_printer');
  await queueJob(write, { blocks, opensDrawer: false });
  return null;
}
