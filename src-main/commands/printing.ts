import type { Happening } from '../../src-shared/audit/audit.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { documentOf } from '../../src-shared/printing/document.ts';
import {
  GENERIC_MODEL,
  GENERIC_SETTINGS,
  MAX_PRINTERS,
  type ModelSettings,
  type Printer,
} from '../../src-shared/printing/printer.ts';
import type { Printout } from '../../src-shared/printing/printout.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import type { Actor } from '../../src-store/ledger/action.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { requireRight } from '../../src-store/ledger/rights.ts';
import { recordInAuditLog } from '../actions/audit-entry.ts';
import type { Author } from '../actions/commit.ts';
import { inTillLanguage } from '../core/language.ts';
import type { Write } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';
import { findPrinters } from '../printing/finding/find-printers.ts';
import { divertJobs, queueJob, releaseHeldJobs, removeJobs } from '../printing/print-jobs.ts';
import { listPrinters, receiptPrinter } from '../printing/printers.ts';
import { documentFor, issue, queuePrintout } from '../printing/printouts.ts';
import { type Paper, previewOf } from '../printing/rendering/compose.ts';
import {
  findModel,
  GENERIC_PRINTER,
  printerModels,
  profileOf,
} from '../printing/rendering/profiles.ts';
import { testPageBlocks } from '../printing/test-page.ts';
import type { Handlers } from './handler.ts';

export const printingHandlers: Handlers<'printing'> = {
  'printing.status': ({ register }) => register.printQueue.status(),

  'printing.models': async () => printerModels(),

  'printing.findPrinters': ({ database }) => findPrinters(database.environment),

  async 'printing.savePrinter'(
    { register, database },
    { id = database.environment.newId(), ...fields },
  ) {
    await database.write(async (write) => {
      const printers = await listPrinters(write);
      const others = printers.filter((printer) => printer.id !== id);
      if (others.length >= MAX_PRINTERS)
        throw new Refusal('too_many_printers', { limit: MAX_PRINTERS });
      const fallbackId = others.find((other) => other.id === fields.fallbackId)?.id ?? null;
      const saved = { id, ...fields, ...modelSettingsOf(fields), fallbackId };
      const isNew = others.length === printers.length;
      await setPrinters(
        write,
        isNew
          ? [...printers, saved]
          : printers.map((printer) => (printer.id === id ? saved : printer)),
        id,
      );
    });
    await register.printQueue.refresh();
    return id;
  },

  async 'printing.removePrinter'({ register, database }, { printerId }) {
    await database.write(async (write) => {
      const others = (await listPrinters(write)).filter(({ id }) => id !== printerId);
      const kept = others.map((other) =>
        other.fallbackId === printerId ? { ...other, fallbackId: null } : other,
      );
      await setPrinters(write, kept, printerId);
      await removeJobs(write, { printerId });
    });
    await register.printQueue.refresh();
    return null;
  },

  async 'printing.testPage'({ register, database }, { printerId }) {
    const blocks = await testPageBlocks(database, await requirePrinter(database, printerId));
    await database.write((write) =>
      queueJob(write, printerId, { document: documentOf(blocks), opensDrawer: false }),
    );
    await register.printQueue.refresh();
    return null;
  },

  async 'printing.preview'({ database, staff }, printout) {
    await requireOwnSlip(database, staff, printout);
    return inTillLanguage(async () =>
      previewOf(await documentFor(database, printout), await paperOf(database)),
    );
  },

  async 'printing.issue'({ database, staff }, printout) {
    await requireOwnSlip(database, staff, printout);
    return previewOf(
      await database.write((write) => issue(write, printout, loggingAs(write, staff))),
      await paperOf(database),
    );
  },

  'printing.print': ({ database, staff }, printout) =>
    database.write(async (write) => {
      await requireOwnSlip(write, staff, printout);
      if (!(await queuePrintout(write, printout, loggingAs(write, staff))))
        throw new Refusal('no_printer');
      return null;
    }),

  async 'printing.retry'({ register, database }, { printerId }) {
    await database.write((write) => releaseHeldJobs(write, printerId));
    await register.printQueue.refresh();
    return null;
  },

  'printing.divert': ({ database }, { printerId, toId }) =>
    database.write(async (write) => {
      await requirePrinter(write, toId);
      await releaseHeldJobs(write, printerId);
      await divertJobs(write, await requirePrinter(write, printerId), toId, true);
      return null;
    }),

  'printing.clearQueue': ({ register, database }, { printerId }) =>
    database.write(async (write) => {
      register.printQueue.acknowledge(printerId);
      await removeJobs(write, { printerId });
      return null;
    }),
};

/**
 * Returns the model's settings with the given changes. A known model's language cannot be changed.
 */
function modelSettingsOf(given: Partial<ModelSettings> & { model: string }): ModelSettings {
  if (given.model === GENERIC_MODEL) return { ...GENERIC_SETTINGS, ...withoutUndefined(given) };
  const model = findModel(given.model);
  if (!model) throw new Refusal('unknown_printer_model', { model: given.model });
  return { ...model.settings, ...withoutUndefined(given), language: model.settings.language };
}

async function requirePrinter(scope: StoreScope, printerId: string): Promise<Printer> {
  const printer = (await listPrinters(scope)).find(({ id }) => id === printerId);
  if (!printer) throw new Refusal('no_printer');
  return printer;
}

/**
 * An edited printer may be a different machine, so the till forgets whether it reports its status.
 */
async function setPrinters(write: Write, printers: Printer[], changedId: string): Promise<void> {
  const answeringIds = (await readState(write, 'answeringPrinterIds')) ?? [];
  await writeState(write, 'printers', printers);
  await writeState(
    write,
    'answeringPrinterIds',
    answeringIds.filter((id) => id !== changedId),
  );
  write.changed('printers');
}

async function paperOf(scope: StoreScope): Promise<Paper> {
  const { logo } = await requireSettings(scope);
  const printer = (await receiptPrinter(scope)) ?? GENERIC_PRINTER;
  return { columns: printer.columns, logo, profile: profileOf(printer) };
}

function loggingAs(write: Write, author: Author): (reprint: Happening) => Promise<void> {
  return (reprint) => recordInAuditLog(write, author, reprint);
}

/** Anyone may see their own slip. Someone else's shows takings. */
async function requireOwnSlip(
  { db, storeId }: StoreScope,
  actor: Actor,
  printout: Printout,
): Promise<void> {
  if (printout.type === 'waiter' && printout.staffId !== actor.id)
    await requireRight({ db, storeId, actor }, { permission: 'seeTakings' });
}
