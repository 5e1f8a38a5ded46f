import { t } from '../../src-shared/messages/translate.ts';
import { withRemarks } from '../../src-shared/printing/blocks.ts';
import type { Printer, PrinterProblem } from '../../src-shared/printing/printer.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { backOffMs, Sleeper } from '../core/sleeper.ts';
import { TillDatabase } from '../core/till-database.ts';
import { faultDetailsOf } from '../core/till-log.ts';
import {
  changeJob,
  divertJobs,
  type JobContent,
  type PrintJob,
  removeJobs,
  waitingJobs,
} from './print-jobs.ts';
import { listPrinters, openChannel } from './printers.ts';
import { compose } from './rendering/compose.ts';
import { encode } from './rendering/encode.ts';
import { profileOf } from './rendering/profiles.ts';
import { PrinterFailure } from './transports/channel.ts';

const IDLE_MS = 60_000;
/** Retries stay frequent, because a kitchen cannot wait long once its printer is back. */
const MAX_RETRY_MS = 5000;
/** After this long the cashier may have walked away, so the drawer stays shut. */
const DRAWER_DEADLINE_MS = 15_000;
const FAILURES_BEFORE_FALLBACK = 2;
/**
 * A job that keeps failing partway is held for the cashier, or its retries could use up the roll.
 */
const MAX_SENDS = 3;

/**
 * Prints one printer's jobs, in order. Each printer has its own worker, so none waits for another.
 */
export class PrinterWorker {
  problem: PrinterProblem | null = null;
  divertedCount = 0;
  readonly #database: TillDatabase;
  readonly #printerId: string;
  readonly #sleeper = new Sleeper();
  readonly #stopping = new AbortController();
  readonly #running: Promise<void>;
  #failureCount = 0;

  constructor(database: TillDatabase, printerId: string) {
    this.#database = database;
    this.#printerId = printerId;
    this.#running = this.#run();
  }

  wake(): void {
    this.#sleeper.wake();
  }

  stop(): Promise<void> {
    this.#stopping.abort();
    this.wake();
    return this.#running;
  }

  async #run(): Promise<void> {
    const { random, report } = this.#database.environment;
    while (!this.#stopping.signal.aborted) {
      try {
        if (!(await this.#printNext())) await this.#sleeper.sleep(IDLE_MS);
      } catch (error) {
        if (this.#stopping.signal.aborted) return;
        await this.#noteFailure(error).catch(report);
        await this.#sleeper.sleep(Math.min(MAX_RETRY_MS, backOffMs(this.#failureCount, random())));
      }
    }
  }

  async #printer(): Promise<Printer | undefined> {
    return (await listPrinters(this.#database)).find(({ id }) => id === this.#printerId);
  }

  async #noteFailure(error: unknown): Promise<void> {
    this.#failureCount += 1;
    const problem = error instanceof PrinterFailure ? error.problem : 'unreachable';
    const isNew = problem !== this.problem;
    this.problem = problem;
    const printer = await this.#printer();
    if (isNew) {
      const transport = printer?.connection.transport ?? null;
      this.#database.environment.log('printer', { problem, transport, ...faultDetailsOf(error) });
    }
    const fallbackId = printer?.fallbackId;
    if (printer && fallbackId && this.#failureCount >= FAILURES_BEFORE_FALLBACK) {
      this.divertedCount += await this.#database.write((write) =>
        divertJobs(write, printer, fallbackId, false),
      );
    }
    this.#database.announce(['printers']);
  }

  async #printNext(): Promise<boolean> {
    const printer = await this.#printer();
    const [job] = await waitingJobs(this.#database, this.#printerId, 1);
    if (!printer || !job) return false;

    const { id, content, sendCount } = job;
    if (!content || sendCount >= MAX_SENDS) {
      await this.#change(id, { state: 'held' });
      this.#database.announce(['printers']);
      return true;
    }
    const isPointless = content.document.blocks.length === 0 && !this.#opensDrawer(job);
    if (!isPointless) await this.#print(job, content, printer);
    await this.#database.write((write) => removeJobs(write, { id, printerId: printer.id }));
    return true;
  }

  async #print(
    job: PrintJob,
    { document, divertedFrom }: JobContent,
    printer: Printer,
  ): Promise<void> {
    const remarks = [
      job.sendCount > 0 && t('receipt.copy'),
      divertedFrom && t('printer.meantFor', { name: divertedFrom }),
    ];
    const { logo } = await requireSettings(this.#database);
    const strips = await compose(withRemarks(document, remarks), {
      columns: printer.columns,
      logo,
      profile: profileOf(printer),
    });

    const channel = await openChannel(this.#database, printer, this.#stopping.signal);
    try {
      const bytes = encode(strips, this.#opensDrawer(job), printer);
      // The count is stored before sending. If the till dies meanwhile, the next start knows that
      // the job may have printed.
      if (!(await this.#change(job.id, { sendCount: job.sendCount + 1 }))) return;
      await channel.send(bytes);
    } catch (error) {
      if (error instanceof PrinterFailure && error.isUntouched)
        await this.#change(job.id, { sendCount: job.sendCount });
      throw error;
    } finally {
      await channel.close().catch(() => undefined);
    }
    this.#failureCount = 0;
    this.problem = null;
    this.divertedCount = 0;
  }

  #change(id: number, change: { state: 'held' } | { sendCount: number }): Promise<boolean> {
    return this.#database.write((write) =>
      changeJob(write, { id, printerId: this.#printerId }, change),
    );
  }

  #opensDrawer({ content, sendCount, createdAt }: PrintJob): boolean {
    const ageMs = this.#database.environment.nowMs() - Date.parse(createdAt);
    return content?.opensDrawer === true && sendCount === 0 && Math.abs(ageMs) < DRAWER_DEADLINE_MS;
  }
}
