import { z } from 'zod';
import { idSchema } from '../contracts/values.ts';
import { printerSchema, type PrinterStatus } from '../printing/printer.ts';
import type { ParkedOperation, SyncStatus } from '../sync/status.ts';
import { action, NO_INPUT, returning } from './define.ts';
import { pairingSchema } from './setup.ts';

export const printingCommands = {
  'printing.status': returning<PrinterStatus>()('anyone', NO_INPUT),
  'printing.setPrinter': action(
    'setUpPrinter',
    z.strictObject({ printer: printerSchema.nullable() }),
  ),
  'printing.testPage': action('setUpPrinter', NO_INPUT),
  'printing.receipt': action('sell', z.strictObject({ orderId: idSchema })),
  'printing.retry': action('sell', NO_INPUT),
  'printing.clearQueue': action('sell', NO_INPUT),
};

export const syncCommands = {
  'sync.status': returning<SyncStatus>()('anyone', NO_INPUT),
  'sync.now': returning<SyncStatus>()('anyone', NO_INPUT),
  'sync.pair': action('manageSync', pairingSchema),
  'sync.parked': returning<ParkedOperation[]>()('manageSync', NO_INPUT),
  'sync.retryParked': returning<SyncStatus>()('manageSync', NO_INPUT),
  'sync.exportParked': returning<string>()('manageSync', NO_INPUT),
  'sync.discardParked': action('manageSync', z.strictObject({ sequence: z.int() })),
};
