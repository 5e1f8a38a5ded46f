import { setImmediate as yieldToCommands } from 'node:timers/promises';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type {
  ImportChoices,
  ImportPreview,
  ImportProgress,
} from '../../src-shared/import/import.ts';
import type { Person } from '../../src-shared/staff/act.ts';
import { refusalOf } from '../../src-store/database/storage-refusal.ts';
import { Background } from '../background/background.ts';
import { Sleeper } from '../core/sleeper.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState } from '../core/till-state.ts';
import { acceptImport, applyNextBatch, destinationOf, isUnfinished } from './import-queue.ts';
import type { ImportOutcome, ImportRequest } from './jobs.ts';
import type * as importJobs from './jobs.ts';

/** How often to look for an import that the command line accepted, or to retry one that failed. */
const CHECK_MS = 1000;

/** Holds the file that is being previewed, and applies an accepted import in the background. */
export class Importer {
  readonly #database: TillDatabase;
  readonly #background = new Background<typeof importJobs>('import');
  readonly #sleeper = new Sleeper();
  #bytes: Uint8Array | null = null;
  #running: Promise<void> = Promise.resolve();
  #isStopped = false;
  #holdUp: string | null = null;

  constructor(database: TillDatabase) {
    this.#database = database;
  }

  start(): void {
    this.#running = this.#run();
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#sleeper.wake();
    await Promise.all([this.#running, this.#background.close()]);
  }

  open(bytes: Uint8Array): void {
    this.#bytes = bytes;
  }

  async preview(choices: ImportChoices): Promise<ImportPreview> {
    return (await this.#examine({ choices, into: await destinationOf(this.#database) })).preview;
  }

  async accept(actor: Person, choices: ImportChoices): Promise<ImportPreview> {
    const { preview } = await acceptImport(this.#database, actor, (into) =>
      this.#examine({ choices, into, wantsBatches: true }),
    );
    if (preview.problems[0])
      throw new Refusal('import_stopped', { problem: preview.problems[0].message });
    this.#bytes = null;
    this.#sleeper.wake();
    return preview;
  }

  async progress(): Promise<ImportProgress | null> {
    const state = await readState(this.#database, 'import');
    return (
      state && {
        id: state.id,
        batchCount: state.batchCount,
        doneCount: state.doneCount,
        holdUp: this.#holdUp,
      }
    );
  }

  #examine(request: Omit<ImportRequest, 'bytes'>): Promise<ImportOutcome> {
    if (!this.#bytes) throw new Refusal('no_file_open');
    return this.#background.run('examineFile', { ...request, bytes: this.#bytes });
  }

  async #run(): Promise<void> {
    while (!this.#isStopped)
      await ((await this.#step()) ? yieldToCommands() : this.#sleeper.sleep(CHECK_MS));
  }

  async #step(): Promise<boolean> {
    try {
      const hasMore =
        isUnfinished(await readState(this.#database, 'import')) &&
        (await applyNextBatch(this.#database));
      this.#holdUp = null;
      return hasMore;
    } catch (error) {
      if (this.#holdUp === null && !refusalOf(error)) this.#database.environment.report(error);
      this.#holdUp = (refusalOf(error) ?? new Refusal('unexpected')).message;
      this.#database.announce(['import']);
      return false;
    }
  }
}
