import type { PrinterStatus } from '../../src-shared/printing/printer.ts';
import { TillDatabase } from '../core/till-database.ts';
import { countJobs } from './print-jobs.ts';
import { PrinterWorker } from './printer-worker.ts';
import { listPrinters } from './printers.ts';

/** Keeps one worker running for each of the till's printers. A sale never waits for any of them. */
export class PrintQueue {
  readonly #database: TillDatabase;
  readonly #workers = new Map<string, PrinterWorker>();
  #isRunning = false;

  constructor(database: TillDatabase) {
    this.#database = database;
    database.onChange((topics) => {
      // New jobs do not wake a failing printer, so it retries at its own pace however busy the till
      // is.
      if (topics.includes('printJobs'))
        this.#wake((worker) => worker.problem === null || worker.divertedCount > 0);
    });
  }

  async start(): Promise<void> {
    this.#isRunning = true;
    await this.refresh();
  }

  async stop(): Promise<void> {
    this.#isRunning = false;
    await Promise.all([...this.#workers.values()].map((worker) => worker.stop()));
  }

  /** Call this after the printers have changed. It also makes every printer retry now. */
  async refresh(): Promise<void> {
    const ids = (await listPrinters(this.#database)).map(({ id }) => id);
    for (const id of ids) {
      if (this.#isRunning && !this.#workers.has(id))
        this.#workers.set(id, new PrinterWorker(this.#database, id));
    }
    for (const [id, worker] of this.#workers) {
      if (ids.includes(id)) continue;
      this.#workers.delete(id);
      await worker.stop();
    }
    this.#wake(() => true);
  }

  acknowledge(printerId: string): void {
    const worker = this.#workers.get(printerId);
    if (worker) Object.assign(worker, { problem: null, divertedCount: 0 });
  }

  async status(): Promise<PrinterStatus[]> {
    const statuses: PrinterStatus[] = [];
    for (const printer of await listPrinters(this.#database)) {
      const { waiting, held } = await countJobs(this.#database, printer.id);
      const { problem = null, divertedCount = 0 } = this.#workers.get(printer.id) ?? {};
      const current = waiting + divertedCount > 0 ? problem : null;
      statuses.push({
        printer,
        waitingCount: waiting + held,
        problem: current ?? (held > 0 ? 'fault' : null),
        divertedCount,
      });
    }
    return statuses;
  }

  #wake(isWanted: (worker: PrinterWorker) => boolean): void {
    for (const worker of this.#workers.values()) if (isWanted(worker)) worker.wake();
  }
}
