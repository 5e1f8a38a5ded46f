import { z } from 'zod';
import { idSchema } from '../contracts/values.ts';
import { integrationChangeSchema, type Integrations } from '../integrations/integrations.ts';
import type { Preview } from '../printing/document.ts';
import {
  type FoundPrinter,
  printerFieldsSchema,
  type PrinterModel,
  type PrinterStatus,
} from '../printing/printer.ts';
import { type Printout, printoutSchema } from '../printing/printout.ts';
import type { Permission } from '../staff/permissions.ts';
import type { PairingCode, TillSummary } from '../sync/protocol.ts';
import type { ParkedOperation, SyncStatus } from '../sync/status.ts';
import { permissionToResume, resumptionSchema, type Trace } from '../sync/trace.ts';
import { action, NO_INPUT, returning } from './define.ts';
import { confirmationSchema, pairingSchema } from './setup.ts';

function permissionToPrint(printout: Printout): Permission {
  return printout.type === 'shift' ? 'seeTakings' : 'sell';
}

const onePrinter = z.strictObject({ printerId: idSchema });

export const printingCommands = {
  'printing.status': returning<PrinterStatus[]>()('sell', NO_INPUT),
  'printing.models': returning<PrinterModel[]>()('setUpTill', NO_INPUT),
  'printing.findPrinters': returning<FoundPrinter[]>()('setUpTill', NO_INPUT),
  'printing.savePrinter': returning<string>()(
    'setUpTill',
    printerFieldsSchema.extend({ id: idSchema.optional() }),
  ),
  'printing.removePrinter': action('setUpTill', onePrinter),
  'printing.testPage': action('setUpTill', onePrinter),
  'printing.preview': returning<Preview>()(permissionToPrint, printoutSchema),
  /** For the system's print dialog. It counts as printing, so the next one is a copy. */
  'printing.issue': returning<Preview>()(permissionToPrint, printoutSchema),
  'printing.print': action(permissionToPrint, printoutSchema),
  'printing.retry': action('sell', onePrinter),
  'printing.divert': action('sell', onePrinter.extend({ toId: idSchema })),
  'printing.clearQueue': action('sell', onePrinter),
};

const oneTill = z.strictObject({ tillId: idSchema });

export const syncCommands = {
  'sync.status': returning<SyncStatus>()('anyone', NO_INPUT),
  'sync.now': returning<SyncStatus>()('anyone', NO_INPUT),
  'sync.pair': action('manageSync', pairingSchema),
  'sync.host': action('manageSync', NO_INPUT),
  'sync.takeOver': action('own', NO_INPUT),
  'sync.disconnect': action('manageSync', confirmationSchema),
  'sync.tills': returning<TillSummary[]>()('manageSync', NO_INPUT),
  'sync.newPairingCode': returning<PairingCode>()('manageSync', NO_INPUT),
  'sync.revokeTill': action('manageSync', oneTill),
  /** Revokes the till if it is not revoked yet, and suspends all that came from it. */
  'sync.markStolen': action('manageSync', oneTill),
  'sync.traceTill': returning<Trace>()('manageSync', oneTill),
  'sync.resume': action(permissionToResume, resumptionSchema.strict()),
  'sync.integrations': returning<Integrations>()('manageIntegrations', NO_INPUT),
  /** Returns the new key or webhook secret, if it made one. */
  'sync.changeIntegrations': returning<string | null>()(
    'manageIntegrations',
    integrationChangeSchema,
  ),
  'sync.parked': returning<ParkedOperation[]>()('manageSync', NO_INPUT),
  'sync.retryParked': returning<SyncStatus>()('manageSync', NO_INPUT),
  'sync.exportParked': returning<string>()('manageSync', NO_INPUT),
  'sync.discardParked': action('manageSync', z.strictObject({ sequence: z.int() })),
};
