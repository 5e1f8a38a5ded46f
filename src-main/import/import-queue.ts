import { setImmediate as yieldToCommands } from 'node:timers/promises';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { RECORD_KINDS } from '../../src-shared/operations/entities.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';
import type { Person } from '../../src-shared/staff/act.ts';
import { chunksOf } from '../../src-store/database/chunks.ts';
import { commitWhatFits } from '../actions/commit.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState, type State, writeState } from '../core/till-state.ts';
import { branchIdOf } from '../settings/branch.ts';
import type { ImportOutcome, ImportRequest } from './jobs.ts';

// Importing a large file in one transaction would hold up every sale. So an import has three steps.
// Its operations are stored in a queue, then the import is accepted in one transaction, and then it
// is applied a batch at a time. After a crash, an import that was not accepted has changed nothing,
// and an accepted one carries on at the next start.

const BATCHES_PER_WRITE = 8;

type Examine = (into: ImportRequest['into']) => Promise<ImportOutcome>;

export function isUnfinished(state: State<'import'> | null): state is State<'import'> {
  return state !== null && state.doneCount < state.batchCount;
}

/** Works out what a file would do to this till's store, and accepts it if there are no problems. */
export async function acceptImport(
  database: TillDatabase,
  actor: Person,
  examineInto: Examine,
): Promise<ImportOutcome> {
  const previous = await readState(database, 'import');
  const previousId = previous?.id;
  if (isUnfinished(previous)) throw new Refusal('import_running');
  const outcome = await examineInto(await destinationOf(database));
  if (outcome.preview.problems.length > 0) return outcome;

  const importId = database.environment.newId();
  const rows = outcome.batches.map((body, position) => ({ importId, position, body }));
  try {
    for (const chunk of chunksOf(rows, BATCHES_PER_WRITE)) {
      await database.write(({ db }) => db.insertInto('importBatches').values(chunk).execute());
      await yieldToCommands();
    }
    await database.write(async (write) => {
      // If another import was accepted meanwhile, this one was planned on data that is out of date.
      if ((await readState(write, 'import'))?.id !== previousId)
        throw new Refusal('import_running');
      await write.db.deleteFrom('importBatches').where('importId', '!=', importId).execute();
      await writeState(write, 'import', {
        id: importId,
        actor,
        batchCount: rows.length,
        doneCount: 0,
      });
      write.changed('import');
    });
  } catch (error) {
    await database.db
      .deleteFrom('importBatches')
      .where('importId', '=', importId)
      .execute()
      .catch(() => undefined);
    throw error;
  }
  return outcome;
}

export async function destinationOf(database: TillDatabase): Promise<ImportRequest['into']> {
  return { ...database.storeFile, branchId: await branchIdOf(database) };
}

/** Returns false when there is nothing left to apply. */
export function applyNextBatch(database: TillDatabase): Promise<boolean> {
  return database.write(async (write) => {
    const state = await readState(write, 'import');
    if (!isUnfinished(state)) return false;
    const { body } = await write.db
      .deleteFrom('importBatches')
      .where('importId', '=', state.id)
      .where('position', '=', state.doneCount)
      .returning('body')
      .executeTakeFirstOrThrow();
    // Change notices are held back, so that the screens and the sync are told once, at the end.
    const quietly = { ...write, changed: (): void => undefined };
    // An item that someone deletes meanwhile stays deleted, and the other items are still imported.
    await commitWhatFits(quietly, state.actor, JSON.parse(body) as Intent[]);
    const advanced = { ...state, doneCount: state.doneCount + 1 };
    await writeState(write, 'import', advanced);
    write.changed('import');
    if (!isUnfinished(advanced)) write.changed('outbox', 'stockEntries', ...RECORD_KINDS);
    return isUnfinished(advanced);
  });
}
