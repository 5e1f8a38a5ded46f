import { arch, release, totalmem } from 'node:os';
import type { CheckReport } from '../../src-shared/backups/backups.ts';
import { currentLanguage } from '../../src-shared/messages/translate.ts';
import type { PrinterStatus } from '../../src-shared/printing/printer.ts';
import type { ExportedFile } from '../../src-shared/reports/report.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { tillBackupsOf } from '../backups/folder-notes.ts';
import type { Register } from './register.ts';
import type { TillLog } from '../core/till-log.ts';
import { readState } from '../core/till-state.ts';
import { VERSION } from '../core/version.ts';
import { outboxRows, readOperation } from '../core/outbox.ts';

const MAX_FAULTS = 20;

/**
 * Makes the file that a shop sends to whoever supports it. Only the counts, codes and settings
 * listed here go in, so it holds no name, amount, address, path or secret.
 */
export async function supportFileOf(register: Register, log: TillLog): Promise<ExportedFile> {
  const { database, backups } = register;
  const { file } = database.storeFile;
  const { country, currency, locale, timeZone } = await requireSettings(database);
  const { state, offlineCause, waitingCount, parkedCount, lastSyncedAt, clockAheadMs } =
    await register.sync.status();
  const [checked] = (await backups.background.run('check', { files: [file] })) as [CheckReport];
  const now = new Date(database.environment.nowMs()).toISOString();
  const printers = await register.printQueue.status();
  const entries = log.entries();
  const bundle = {
    madeAt: now,
    versions: {
      evertill: VERSION,
      node: process.versions.node,
      electron: process.versions.electron,
    },
    system: {
      platform: process.platform,
      release: release(),
      arch: arch(),
      memoryBytes: totalmem(),
    },
    process: {
      uptimeSeconds: Math.round(process.uptime()),
      memoryBytes: process.memoryUsage.rss(),
    },
    store: { country, currency, locale, timeZone, language: currentLanguage() },
    database: await backups.background.run('outline', file),
    check: { problemCount: checked.problems.length, remarkCount: checked.remarks.length },
    sync: { state, offlineCause, waitingCount, parkedCount, lastSyncedAt, clockAheadMs },
    isHosting: (await readState(database, 'hosting')) !== null,
    isServingScreens: register.screenHost.isRunning,
    parked: (await outboxRows(database, ['parked'], 100)).map((row) => ({
      code: row.parkCode,
      type: readOperation(row)?.type,
    })),
    printers: printers.map(({ printer }) => printer.connection.transport),
    printing: printers.map(printStateOf),
    backups: tillBackupsOf(backups.dataDir).map(({ at, reason, bytes }) => ({ at, reason, bytes })),
    isBackupFailing: backups.warning !== null,
    faults: entries.filter(({ event }) => event === 'fault').slice(-MAX_FAULTS),
    log: entries,
  };
  return {
    name: `evertill-diagnostics_${now.slice(0, 10)}.json`,
    text: JSON.stringify(bundle, null, 2),
  };
}

function printStateOf({ printer, ...state }: PrinterStatus): object {
  const { connection, model, language, columns, hasCutter, picturesOnly, receipts } = printer;
  const baudRate = connection.transport === 'serial' ? connection.baudRate : undefined;
  const settings = { model, language, columns, hasCutter, picturesOnly, receipts, baudRate };
  return { transport: connection.transport, ...settings, ...state };
}
