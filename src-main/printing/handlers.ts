import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { inPrintLanguage, markedAsCopy, RULE } from '../../src-shared/printing/blocks.ts';
import type { Block } from '../../src-shared/printing/document.ts';
import type { Handlers } from '../commands/handler.ts';
import type { Write } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';
import { queueJob, removeJobs } from './print-jobs.ts';
import { blocksOf, isReprint } from './printouts.ts';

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
    database.write((write) => print(write, inPrintLanguage(testPage))),

  'printing.preview': ({ database }, printout) => blocksOf(database, printout),

  'printing.print': ({ database }, printout) =>
    database.write(async (write) => {
      const blocks = await blocksOf(write, printout);
      return print(write, (await isReprint(write, printout)) ? markedAsCopy(blocks) : blocks);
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

function testPage(): Block[] {
  return [
    { type: 'centred', text: t('printer.testTitle'), bold: true, large: true },
    RULE,
    { type: 'row', label: t('printer.testLeft'), amount: t('printer.testRight') },
    { type: 'row', label: '€ £ ø å é ñ ü' },
    RULE,
    { type: 'row', label: t('printer.testAdvice') },
  ];
}
