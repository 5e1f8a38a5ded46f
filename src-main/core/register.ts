import type { Topic } from '../../src-shared/commands/table.ts';
import { setLanguage } from '../../src-shared/messages/translate.ts';
import { HostedServer } from '../hosting/hosted-server.ts';
import { ScreenHost } from '../kitchen/screen-host.ts';
import { PrintQueue } from '../printing/print-queue.ts';
import type { Approval } from '../staff/approval.ts';
import { SyncLoop } from '../sync/sync-loop.ts';
import { hostedServerDir, storeFile } from './data-folder.ts';
import type { Environment } from './environment.ts';
import { TillDatabase } from './till-database.ts';
import { readState } from './till-state.ts';

export interface RegisterOptions {
  dataDir: string;
  pageDir: string;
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
  readonly screenHost: ScreenHost;
  readonly isDemo: boolean;
  signedInStaffId: string | null = null;
  approval: Approval | null = null;

  private constructor(database: TillDatabase, { dataDir, pageDir, isDemo }: RegisterOptions) {
    this.database = database;
    this.isDemo = isDemo;
    this.sync = new SyncLoop(database);
    this.printQueue = new PrintQueue(database);
    this.hostedServer = new HostedServer(database, hostedServerDir(dataDir));
    this.screenHost = new ScreenHost(database, pageDir);
  }

  static async open(options: RegisterOptions): Promise<Register> {
    const database = await TillDatabase.open(storeFile(options.dataDir), options.environment);
    database.onChange(options.announce);
    const language = await readState(database, 'language');
    if (language) setLanguage(language);
    const register = new Register(database, options);
    await register.hostedServer.resume();
    await register.screenHost.resume();
    if (options.syncsInBackground) register.sync.start();
    await register.printQueue.start();
    return register;
  }

  async close(): Promise<void> {
    await Promise.all([this.sync.stop(), this.printQueue.stop()]);
    await this.hostedServer.stop();
    await this.screenHost.stop();
    // Queued behind any transaction that is still running.
    await this.database.db.connection().execute(async () => undefined);
    await this.database.db.destroy();
  }
}
