import { arch, release, totalmem } from 'node:os';
import { currentLanguage } from '../../src-shared/messages/translate.ts';
import type { ExportedFile } from '../../src-shared/reports/report.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { Register } from '../core/register.ts';
import { readState } from '../core/till-state.ts';
import { listPrinters } from '../printing/printers.ts';
import { outboxRows, readOperation } from '../sync/outbox.ts';
import { tillBackupsOf } from './folder-notes.ts';

import manifest from '../../package.json' with { type: 'json' };

/**
 * For whoever is asked for help. It is built from counts, codes and settings that are named here one
 * by one, so no name, amount, address, path or secret can get in.
 */
export async function diagnosticsOf(register: Register): Promise<ExportedFile> {
  const { database, backups } = register;
  const { file } = database.storeFile;
  const { country, currency, locale, timeZone } = await requireSettings(database);
  const { state, offlineCause, waitingCount, parkedCount, lastSyncedAt, clockAheadMs } =
    await register.sync.status();
  const checked = await backups.background.run('check', file);
  const now = new Date(database.environment.nowMs()).toISOString();
  const bundle = {
    madeAt: now,
    versions: {
      evertill: manifest.version,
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
    parked: (await outboxRows(database, ['parked'], 100)).map((row) => ({
      code: row.parkCode,
      type: readOperation(row)?.type,
    })),
    printers: (await listPrinters(database)).map(({ connection }) => connection.transport),
    backups: tillBackupsOf(backups.dataDir).map(({ at, reason, bytes }) => ({ at, reason, bytes })),
    isBackupFailing: backups.warning !== null,
    faults: register.faults.recent,
  };
  return {
    name: `evertill-diagnostics_${now.slice(0, 10)}.json`,
    text: JSON.stringify(bundle, null, 2),
  };
}
