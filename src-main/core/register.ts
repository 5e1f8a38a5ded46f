import type { Topic } from '../../src-shared/commands/table.ts';
import { PrintQueue } from '../printing/print-queue.ts';
import { SyncLoop } from '../sync/sync-loop.ts';
import type { Environment } from './environment.ts';
import { TillDatabase } from './till-database.ts';

export interface RegisterOptions {
  file: string;
  isDemo: boolean;
  environment: Environment;
  /** False leaves syncing to the `sync.now` command. */
  syncsInBackground: boolean;
  announce(topics: Topic[]): void;
}

/** One open database with its background work: the real store's, or the demo's. */
export class Register {
  readonly database: TillDatabase;
  readonly sync: SyncLoop;
  readonly printQueue: PrintQueue;
  readonly isDemo: boolean;
  signedInStaffId: string | null = null;

  private constructor(database: TillDatabase, isDemo: boolean) {
    this.database = database;
    this.isDemo = isDemo;
    this.sync = new SyncLoop(database);
    this.printQueue = new PrintQueue(database);
  }

  static async open(options: RegisterOptions): Promise<Register> {
    const database = await TillDatabase.open(options.file, options.environment);
    database.onChange(options.announce);
    const register = new Register(database, options.isDemo);
    if (options.syncsInBackground) register.sync.start();
    register.printQueue.start();
    return register;
  }

  async close(): Promise<void> {
    await Promise.all([this.sync.stop(), this.printQueue.stop()]);
    // Queued behind any transaction that is still running.
    await this.database.db.connection().execute(async () => undefined);
    await this.database.db.destroy();
  }
}
