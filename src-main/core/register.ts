import type { Topic } from '../../src-shared/commands/table.ts';
import { HostedServer } from '../hosting/hosted-server.ts';
import { PrintQueue } from '../printing/print-queue.ts';
import type { Approval } from '../staff/approval.ts';
import { SyncLoop } from '../sync/sync-loop.ts';
import { hostedServerDir, storeFile } from './data-folder.ts';
import type { Environment } from './environment.ts';
import { TillDatabase } from './till-database.ts';

export interface RegisterOptions {
  dataDir: string;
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
  readonly hostedServer: HostedServer;
  readonly isDemo: boolean;
  signedInStaffId: string | null = null;
  approval: Approval | null = null;

  private constructor(database: TillDatabase, { dataDir, isDemo }: RegisterOptions) {
    this.database = database;
    this.isDemo = isDemo;
    this.sync = new SyncLoop(database);
    this.printQueue = new PrintQueue(database);
    this.hostedServer = new HostedServer(database, hostedServerDir(dataDir));
  }

  static async open(options: RegisterOptions): Promise<Register> {
    const database = await TillDatabase.open(storeFile(options.dataDir), options.environment);
    database.onChange(options.announce);
    const register = new Register(database, options);
    await register.hostedServer.resume();
    if (options.syncsInBackground) register.sync.start();
    register.printQueue.start();
    return register;
  }

  async close(): Promise<void> {
    await Promise.all([this.sync.stop(), this.printQueue.stop()]);
    await this.hostedServer.stop();
    // Queued behind any transaction that is still running.
    await this.database.db.connection().execute(async () => undefined);
    await this.database.db.destroy();
  }
}
