import { existsSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { Background } from '../src-main/background/background.ts';
import { claimIfFree, demoDir, storeFile } from '../src-main/core/data-folder.ts';
import { REAL_ENVIRONMENT } from '../src-main/core/environment.ts';
import { TillDatabase } from '../src-main/core/till-database.ts';
import { readState } from '../src-main/core/till-state.ts';
import {
  acceptImport,
  applyNextBatch,
  destinationOf,
  isUnfinished,
} from '../src-main/import/import-queue.ts';
import type { FileRequest, ImportOutcome, ImportRequest } from '../src-main/import/jobs.ts';
import { setupPhaseOf } from '../src-main/setup/phase.ts';
import { serverFile } from '../src-server/open-database.ts';
import { applyAsServer } from '../src-server/ledger/apply-as-server.ts';
import type { Intent } from '../src-shared/operations/operation.ts';
import type { StoreScope } from '../src-store/database/tables.ts';
import { listRecords, requireSettings } from '../src-store/ledger/records.ts';
import { usingStore } from './server-storage.ts';
import type * as importJobs from '../src-main/import/jobs.ts';

interface Target {
  background: Background<typeof importJobs>;
  request: FileRequest;
  data: string;
  store?: string;
  currency?: string;
  dryRun?: boolean;
}

const WAIT_MS = 100;
const MAX_IDLE_WAITS = 300;

function examineInto(
  { background, request }: Target,
  into: ImportRequest['into'],
): Promise<ImportOutcome> {
  return background.run('examineFile', { ...request, into });
}

/** Imports into whichever store the folder holds. A dry run needs none. */
export async function importInto(target: Target): Promise<ImportOutcome> {
  for (const dir of [target.data, demoDir(target.data)].filter((each) =>
    existsSync(storeFile(each)),
  )) {
    const database = await TillDatabase.open(storeFile(dir), REAL_ENVIRONMENT);
    try {
      if ((await setupPhaseOf(database)) === null) return await intoTill(database, target);
    } finally {
      await database.db.destroy();
    }
  }
  if (existsSync(serverFile(target.data))) return intoServer(target);
  if (target.dryRun) return examineInto(target, { currency: target.currency });
  throw new Error(
    `there is no store in ${target.data}; set one up with "evertill till" or "evertill server init", or use --dry-run`,
  );
}

async function requireCurrency(scope: StoreScope, named: string | undefined): Promise<void> {
  const { currency } = await requireSettings(scope);
  if (named && named !== currency)
    throw new Error(`the store’s currency is ${currency}, not ${named}`);
}

async function intoTill(database: TillDatabase, target: Target): Promise<ImportOutcome> {
  await requireCurrency(database, target.currency);
  if (target.dryRun) return examineInto(target, await destinationOf(database));
  const owner = (await listRecords(database, 'staff')).find(
    ({ role, active }) => role === 'owner' && active,
  );
  if (!owner) throw new Error('the store has no owner to import as');
  const actor = { id: owner.id, name: owner.name };
  await finishImport(database, target.data);
  const release = claimIfFree(target.data);
  if (release) await database.db.destroy();
  if (release)
    return target.background
      .run('importAtOnce', { ...target.request, file: database.storeFile.file, actor })
      .finally(release);
  const outcome = await acceptImport(database, actor, (into) => examineInto(target, into));
  await finishImport(database, target.data);
  return outcome;
}

/** A running till applies the import itself, between its sales. */
async function finishImport(database: TillDatabase, dataDir: string): Promise<void> {
  let [doneCount, idleWaits] = [0, 0];
  for (
    let state = await readState(database, 'import');
    isUnfinished(state);
    state = await readState(database, 'import')
  ) {
    idleWaits = state.doneCount > doneCount ? 0 : idleWaits + 1;
    doneCount = state.doneCount;
    if (idleWaits > MAX_IDLE_WAITS)
      throw new Error(
        'an import is waiting for the running till, which shows why under Manage, Import and export',
      );
    const release = claimIfFree(dataDir);
    await (release ? applyNextBatch(database).finally(release) : delay(WAIT_MS));
  }
}

function intoServer(target: Target): Promise<ImportOutcome> {
  return usingStore(target, async (scope, context) => {
    await requireCurrency(scope, target.currency);
    const branchId = (await listRecords(scope, 'branches')).find(({ isMain }) => isMain)?.id ?? '';
    const outcome = await examineInto(target, {
      file: serverFile(target.data),
      storeId: scope.storeId,
      branchId,
    });
    await context.db.transaction().execute(async (db) => {
      for (const batch of outcome.batches)
        await applyAsServer(context, { ...scope, db }, JSON.parse(batch) as Intent[]);
    });
    return outcome;
  });
}
