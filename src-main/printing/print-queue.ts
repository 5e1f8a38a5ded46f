import { markedAsCopy } from '../../src-shared/printing/blocks.ts';
import type { Printer, PrinterStatus } from '../../src-shared/printing/printer.ts';
import { backOffMs, Sleeper } from '../core/sleeper.ts';
import type { TillDatabase } from '../core/till-database.ts';
import { readState } from '../core/till-state.ts';
import { encodeEscPos } from './escpos.ts';
import { connectToPrinter, sendToPrinter } from './network-printer.ts';
import {
  countJobs,
  type JobContent,
  markJob,
  nextJob,
  type PrintJob,
  removeJobs,
} from './print-jobs.ts';

const IDLE_MS = 60_000;
/** After this long the cashier may have walked away, so the drawer stays shut. */
const DRAWER_DEADLINE_MS = 30_000;

/** Prints stored jobs in order, in the background. A sale never waits for it. */
export class PrintQueue {
  readonly #database: TillDatabase;
  readonly #sleeper = new Sleeper();
  readonly #stopping = new AbortController();
  #running: Promise<void> = Promise.resolve();
  #failureCount = 0;

  constructor(database: TillDatabase) {
    this.#database = database;
    database.onChange((topics) => {
      if (topics.includes('printJobs')) this.retry();
    });
  }

  start(): void {
    this.#running = this.#run();
  }

  stop(): Promise<void> {
    this.#stopping.abort();
    this.#sleeper.wake();
    return this.#running;
  }

  retry(): void {
    this.#sleeper.wake();
  }

  async status(): Promise<PrinterStatus> {
    const waitingCount = await countJobs(this.#database);
    const printer = await readState(this.#database, 'printer');
    return { printer, waitingCount, isFailing: waitingCount > 0 && this.#failureCount > 0 };
  }

  async #run(): Promise<void> {
    while (!this.#stopping.signal.aborted) {
      try {
        const hasPrinted = await this.#printNext();
        this.#setFailureCount(0);
        if (!hasPrinted) await this.#sleeper.sleep(IDLE_MS);
      } catch {
        this.#setFailureCount(this.#failureCount + 1);
        const random = this.#database.environment.random();
        await this.#sleeper.sleep(backOffMs(this.#failureCount, random));
      }
    }
  }

  #setFailureCount(count: number): void {
    const wasFailing = this.#failureCount > 0;
    this.#failureCount = count;
    if (wasFailing !== count > 0) this.#database.announce(['printer']);
  }

  async #printNext(): Promise<boolean> {
    const printer = await readState(this.#database, 'printer');
    const job = await nextJob(this.#database);
    if (!printer || !job) return false;

    if (job.content) await this.#print(job, job.content, printer);
    else await this.#database.write((write) => markJob(write, job.id, 'unreadable'));
    return true;
  }

  async #print(job: PrintJob, content: JobContent, printer: Printer): Promise<void> {
    const socket = await connectToPrinter(printer, this.#stopping.signal);
    try {
      const bytes = encodeEscPos(this.#asOfNow(job, content), printer);
      // Stored first: if the till dies while sending, the next start knows that it may have printed.
      const isWanted = await this.#database.write((write) => markJob(write, job.id, 'sending'));
      if (isWanted) await sendToPrinter(socket, bytes);
    } finally {
      socket.destroy();
    }
    await this.#database.write((write) => removeJobs(write, job.id));
  }

  #asOfNow(job: PrintJob, { blocks, opensDrawer }: JobContent): JobContent {
    if (job.wasStarted) {
      return { blocks: blocks.length > 0 ? markedAsCopy(blocks) : [], opensDrawer: false };
    }
    const ageMs = this.#database.environment.nowMs() - Date.parse(job.createdAt);
    return { blocks, opensDrawer: opensDrawer && Math.abs(ageMs) < DRAWER_DEADLINE_MS };
  }
}
