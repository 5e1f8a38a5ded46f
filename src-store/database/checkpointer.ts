import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type Sqlite from 'better-sqlite3';

const WORKER_FILE = join(
  import.meta.dirname,
  import.meta.filename.endsWith('.ts') ? 'checkpoint-worker.ts' : 'checkpoint-worker.js',
);
const LARGE_COMMIT_ROWS = 150;
/** The thread starts after this many large commits in a row. A shorter run is not worth it. */
const RUN_LENGTH = 4;
const IDLE_MS = 2000;
/**
 * How large the write-ahead log may grow, without and with the thread, before a commit copies it
 * into the database itself.
 */
const LOG_BYTES = { alone: 4 * 1024 * 1024, helped: 24 * 1024 * 1024 };

/**
 * While a history is synced or imported, another thread copies the write-ahead log into the
 * database. A commit is durable once it is in the log, so nothing depends on that thread.
 */
export class Checkpointer {
  readonly #connection: Sqlite.Database;
  readonly #countChanges: Sqlite.Statement<[], number>;
  #changeCount = 0;
  #largeCommitCount = 0;
  #idleTimer: NodeJS.Timeout | undefined;
  #worker: Worker | null = null;
  #ended: Promise<unknown> = Promise.resolve();

  constructor(connection: Sqlite.Database) {
    this.#connection = connection;
    this.#countChanges = connection.prepare<[], number>('select total_changes()').pluck();
    this.#limitLog(LOG_BYTES.alone);
  }

  afterCommit(): void {
    const before = this.#changeCount;
    this.#changeCount = this.#countChanges.get() ?? 0;
    if (this.#changeCount - before < LARGE_COMMIT_ROWS) return;

    clearTimeout(this.#idleTimer);
    this.#idleTimer = setTimeout(() => void this.stop(), IDLE_MS).unref();
    this.#largeCommitCount += 1;
    if (this.#largeCommitCount === RUN_LENGTH) this.#start();
    this.#tell('checkpoint');
  }

  /** Resolves once the thread has let go of the file. */
  async stop(): Promise<void> {
    clearTimeout(this.#idleTimer);
    this.#largeCommitCount = 0;
    if (this.#worker) this.#limitLog(LOG_BYTES.alone);
    this.#tell('stop');
    this.#worker = null;
    await this.#ended;
  }

  #start(): void {
    const worker = new Worker(WORKER_FILE, { execArgv: [], workerData: this.#connection.name });
    // The thread's errors can be ignored. The next commit meets the same cause, such as a full
    // disk, and reports it.
    worker.on('error', () => undefined);
    const exit = new Promise((resolve) => worker.once('exit', resolve));
    this.#ended = this.#ended.then(() => exit);
    this.#worker = worker;
    this.#limitLog(LOG_BYTES.helped);
  }

  #tell(message: 'checkpoint' | 'stop'): void {
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a thread has none
    this.#worker?.postMessage(message);
  }

  #limitLog(bytes: number): void {
    const pageBytes = this.#connection.pragma('page_size', { simple: true }) as number;
    this.#connection.pragma(`wal_autocheckpoint = ${bytes / pageBytes}`);
    this.#connection.pragma(`journal_size_limit = ${bytes * 1.25}`);
  }
}
