import type { Printer } from '../../src-shared/printing/printer.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';
import type { Channel } from './transports/channel.ts';
import { openDevice } from './transports/device.ts';
import { openNetwork } from './transports/network.ts';
import { openSerial } from './transports/serial.ts';
import { openSystemQueue } from './transports/system-queue.ts';

export async function listPrinters(scope: StoreScope): Promise<Printer[]> {
  return (await readState(scope, 'printers')) ?? [];
}

export async function receiptPrinter(scope: StoreScope): Promise<Printer | undefined> {
  return (await listPrinters(scope)).find((printer) => printer.receipts !== 'never');
}

export async function drawerPrinter(scope: StoreScope): Promise<Printer | undefined> {
  return (await listPrinters(scope)).find((printer) => printer.hasDrawer);
}

export async function openChannel(
  database: TillDatabase,
  printer: Printer,
  signal: AbortSignal,
): Promise<Channel> {
  const { connection } = printer;
  const { printerTimeoutMs: timeoutMs } = database.environment;
  if (connection.transport === 'device') return openDevice(connection.devicePath, timeoutMs);
  if (connection.transport === 'serial') return openSerial(connection, timeoutMs);
  if (connection.transport === 'system') return openSystemQueue(connection.queueName, timeoutMs);

  const answering = async (scope: StoreScope): Promise<string[]> =>
    (await readState(scope, 'answeringPrinterIds')) ?? [];
  return openNetwork(connection, {
    canAskStatus: printer.language === 'esc-pos',
    isKnownToAnswer: (await answering(database)).includes(printer.id),
    onFirstAnswer: () =>
      database.write(async (write) =>
        writeState(write, 'answeringPrinterIds', [...(await answering(write)), printer.id]),
      ),
    timeoutMs,
    signal,
  });
}
